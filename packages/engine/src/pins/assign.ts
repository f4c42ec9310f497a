// Gives I/O pins the slots that make their wires shortest: first a section of the die's edge, then a slot in it.
import { type Design, type Placement, copyPlacement } from "../design/design.js";
import type { AxisWeights } from "../design/wirelength.js";
import { clamp, sequence } from "../math/lists.js";
import { auction } from "./auction.js";
import { PinCosts } from "./costs.js";
import { type Slots, freeSlots } from "./slots.js";

/** Enough to tell a pin roughly where it belongs, and few enough for it to weigh them all. */
const MAX_SECTIONS = 256;
/** A bid raises a price by at least a share of a section's length. Many pins take larger steps, to end sooner. */
const LEAST_BID = { perPin: 1 / 4000, low: 0.01, high: 0.25 };
/** Pins trade slots with this many neighbours, for at most this many passes. */
const SWAP_REACH = 8;
const MAX_SWAP_PASSES = 8;

type SlotCost = (pin: number, slot: number) => number;

/** The best slots for pins that keep their order, each within `reach` of its guess. The guesses must rise. */
function bestInOrder(order: Int32Array, guess: Int32Array, reach: number, count: number, cost: SlotCost): Int32Array {
  const band = 2 * reach + 1;
  // For each pin and each slot of its band: the slot at or before it that gives the least total so far.
  const choice = new Int32Array(order.length * band);
  let [before, totals] = [new Float64Array(band), new Float64Array(band)];
  order.forEach((pin, rank) => {
    let [least, best] = [Infinity, -1];
    for (let i = 0, slot = guess[rank] - reach; i < band; i++, slot++) {
      const previous = rank === 0 ? 0 : before[Math.min(slot - 1 - (guess[rank - 1] - reach), band - 1)];
      const total = slot >= 0 && slot < count ? previous + cost(pin, slot) : Infinity;
      if (total < least) [least, best] = [total, slot];
      totals[i] = least;
      choice[rank * band + i] = best;
    }
    [before, totals] = [totals, before];
  });
  const slots = new Int32Array(order.length);
  for (let rank = order.length - 1, limit = Infinity; rank >= 0; limit = slots[rank--] - 1)
    slots[rank] = choice[rank * band + clamp(limit - (guess[rank] - reach), 0, band - 1)];
  return slots;
}

/** Exchanges pins in `order` where that shortens their wires. Returns whether it did. */
function swapNeighbours(order: Int32Array, slots: Int32Array, cost: SlotCost): boolean {
  let hasSwapped = false;
  for (let i = 0; i < order.length; i++) {
    for (let j = i + 1; j < Math.min(i + 1 + SWAP_REACH, order.length); j++) {
      const [a, b] = [order[i], order[j]];
      if (cost(a, slots[j]) + cost(b, slots[i]) >= cost(a, slots[i]) + cost(b, slots[j])) continue;
      [order[i], order[j]] = [b, a];
      hasSwapped = true;
    }
  }
  return hasSwapped;
}

function edgeLength({ x, y }: Slots): number {
  let length = 0;
  for (let i = 1; i < x.length; i++) length += Math.abs(x[i] - x[i - 1]) + Math.abs(y[i] - y[i - 1]);
  return length;
}

/** The placement with new slots for these pins. All else stays. */
export function assignPins(design: Design, placement: Placement, pins: Int32Array, weights: AxisWeights): Placement {
  const slots = freeSlots(design, placement, pins);
  const count = slots.x.length;
  const costs = new PinCosts(design, placement, pins, weights);
  const cost: SlotCost = (pin, slot) => costs.at(pin, slots.x[slot], slots.y[slot]);

  const sections = Math.min(count, MAX_SECTIONS);
  const first = sequence(sections + 1).map((section) => Math.floor((section * count) / sections));
  const sectionOf = auction(
    pins.length,
    first.subarray(1).map((end, section) => end - first[section]),
    (pin, section) => cost(pin, (first[section] + first[section + 1]) >> 1),
    (clamp(LEAST_BID.perPin * pins.length, LEAST_BID.low, LEAST_BID.high) * edgeLength(slots) * costs.unit) /
      sections || 1,
  );
  const slope = Float64Array.from(sectionOf, (at, pin) => cost(pin, first[at]) - cost(pin, first[at + 1] - 1));
  const order = sequence(pins.length).sort((a, b) => sectionOf[a] - sectionOf[b] || slope[a] - slope[b]);
  let slotOf: Int32Array = new Int32Array(pins.length);
  order.forEach((pin, rank) => (slotOf[rank] = Math.max(first[sectionOf[pin]], rank > 0 ? slotOf[rank - 1] + 1 : 0)));
  const reach = 2 * Math.ceil(count / sections);
  for (let pass = 0; pass < MAX_SWAP_PASSES; pass++) {
    slotOf = bestInOrder(order, slotOf, reach, count, cost);
    if (!swapNeighbours(order, slotOf, cost)) break;
  }

  const assigned = copyPlacement(placement);
  order.forEach((pin, rank) => {
    assigned.x[pins[pin]] = slots.x[slotOf[rank]];
    assigned.y[pins[pin]] = slots.y[slotOf[rank]];
  });
  return assigned;
}
