import { expect, test } from "vitest";
import { checkPlacement, hpwl, place, randomPlacement } from "../../dist/index.js";
import { Random } from "../../dist/math/random.js";
import { assignPins } from "../../dist/pins/assign.js";
import { chain, seeds, times } from "../placing/designs";
import { floorplan, gate, loosePin, pad } from "./floorplans";

/** Pin i is wired to the point i. */
function pinsTo(points, more) {
  const cells = [...points.map(loosePin), ...points.map(([x, y]) => pad(x, y))];
  const design = floorplan({ cells, nets: points.map((_, i) => [i, points.length + i]), ...more });
  return { design, placement: assignPins(design, design.given, Int32Array.from(points.keys()), {}) };
}

function slotsOf({ pinSlots }, { x, y }, pins) {
  const slots = new Map(Array.from(pinSlots.x, (at, slot) => [`${at} ${pinSlots.y[slot]}`, slot]));
  return pins.map((pin) => slots.get(`${x[pin]} ${y[pin]}`));
}

function expectOwnSlots(design, placement, pins) {
  const slots = slotsOf(design, placement, pins);
  expect(slots).not.toContain(undefined);
  expect(new Set(slots).size).toBe(pins.length);
}

/** By trying every way, slot by slot, over the sets of pins that have one. */
function leastLength(points, { x, y }) {
  let least = times(1 << points.length, (set) => (set ? Infinity : 0));
  for (const slot of x.keys()) {
    const lengths = points.map(([toX, toY]) => Math.abs(toX - x[slot]) + Math.abs(toY - y[slot]));
    least = least.map((total, set, before) =>
      Math.min(
        total,
        ...lengths.map((length, pin) => (set & (1 << pin) ? before[set ^ (1 << pin)] + length : Infinity)),
      ),
    );
  }
  return least.at(-1);
}

test.each(seeds(10))("a crowd of pins is within a hundredth of the best assignment, seed %i", (seed) => {
  const random = new Random(seed);
  const points = times(8, () => [20 + random.below(30), 15 + random.below(30)]);
  const { design, placement } = pinsTo(points, { slotSpacing: seed % 2 ? 24 : 6 });
  expectOwnSlots(design, placement, [...points.keys()]);
  expect(hpwl(design, placement)).toBeLessThanOrEqual(1.01 * leastLength(points, design.pinSlots));
});

test("a thousand pins each get the slot beside their own point", () => {
  const points = times(1000, (i) => [100 + 4 * ((i * 7) % 1000), 3]);
  const { design, placement } = pinsTo(points, { sites: 2100, rowCount: 40, slotSpacing: 2 });
  expect(hpwl(design, placement)).toBe(3 * 1000);
});

test("pins may take every slot, and one more is refused", () => {
  const crowd = (count) =>
    pinsTo(
      times(count, () => [30, 40]),
      { slotSpacing: 1.5 },
    );
  const { design, placement } = crowd(316);
  expectOwnSlots(
    design,
    placement,
    times(316, (i) => i),
  );
  expect(() => crowd(317)).toThrow(/317 I\/O pins have no position, and the die's edge has room for 316/);
});

test("two pins that are wired only to each other end side by side", async () => {
  const design = floorplan({ cells: [loosePin(), loosePin(), gate()], nets: [[0, 1]], slotSpacing: 4 });
  expect((await place(design, { effort: 1 })).hpwl).toBeLessThanOrEqual(8);
});

test.each([{}, { schedule: "classic", coolingRate: 0.5 }, { start: "given" }])(
  "pins end on slots, with %j",
  async (options) => {
    const pins = times(12, (i) => 60 + i);
    const cells = [...times(60, () => gate()), ...pins.map(loosePin)];
    const design = floorplan({
      rowCount: 6,
      sites: 30,
      cells,
      nets: [...chain(60), ...pins.map((pin, i) => [pin, 5 * i])],
      slotSpacing: 4,
    });
    const start = randomPlacement(design);
    expectOwnSlots(design, start, pins);
    for (const pin of pins) start.x[pin] = start.y[pin] = NaN;
    const { placement } = await place(design, { effort: 1, ...options, ...(options.start && { start }) });
    expectOwnSlots(design, placement, pins);
    expect(checkPlacement(design, placement).faults).toEqual([]);
    const toNearestEdge = (cell) =>
      Math.min(placement.x[cell], placement.y[cell], 60 - placement.x[cell], 60 - placement.y[cell]);
    const excess = pins.map((pin, i) => {
      const length = Math.abs(placement.x[pin] - placement.x[5 * i]) + Math.abs(placement.y[pin] - placement.y[5 * i]);
      return length - toNearestEdge(5 * i);
    });
    expect(Math.max(...excess)).toBeLessThanOrEqual(16);
  },
);
