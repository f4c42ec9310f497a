// The I/O pins that the design leaves to the placer, and the slots that are open to them.
import { CellKind, type Design, type Placement, type Rect, copyPlacement } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { rowsBox } from "../design/rows.js";
import { UnplaceableError } from "../errors.js";
import { indicesWhere, sequence } from "../math/lists.js";
import { Random } from "../math/random.js";

export type Slots = NonNullable<Design["pinSlots"]>;

/** A design without slots has none: its pins then stay unplaced, and pull on nothing. */
export function findLoosePins({ cells, given, pinSlots }: Design): Int32Array {
  if (!pinSlots) return new Int32Array(0);
  return indicesWhere(cells.count, (cell) => cells.kind[cell] === CellKind.Terminal && Number.isNaN(given.x[cell]));
}

/** The slots that the other loose pins leave to these. Throws if they are too few. */
export function freeSlots(design: Design, placement: Placement, pins: Int32Array): Slots {
  const { x, y } = design.pinSlots!;
  const isMoving = new Set(pins);
  const others = findLoosePins(design).filter((pin) => !isMoving.has(pin) && !Number.isNaN(placement.x[pin]));
  const distance = (slot: number, toX: number, toY: number): number =>
    Math.abs(x[slot] - toX) + Math.abs(y[slot] - toY);
  let spacing = Infinity;
  for (let slot = 1; slot < x.length; slot++) spacing = Math.min(spacing, distance(slot, x[slot - 1], y[slot - 1]));
  const free = indicesWhere(x.length, (slot) =>
    others.every((pin) => distance(slot, placement.x[pin], placement.y[pin]) >= spacing - TOLERANCE),
  );
  if (free.length < pins.length) {
    throw new UnplaceableError(
      `${pins.length} I/O pins have no position, and the die's edge has room for ${free.length}: that is too few by ` +
        `${pins.length - free.length}; enlarge the die, or place some pins in the input`,
    );
  }
  return { x: Float64Array.from(free, (slot) => x[slot]), y: Float64Array.from(free, (slot) => y[slot]) };
}

/** The loose pins that have a position, but outside the die or on another pin. */
export function misplacedPins(design: Design, { x, y }: Placement, loosePins: Int32Array): Int32Array {
  if (loosePins.length === 0) return loosePins;
  const { cells, given, die = [rowsBox(design.rows)] } = design;
  const terminals = indicesWhere(cells.count, (cell) => cells.kind[cell] === CellKind.Terminal);
  const taken = new Set(Array.from(terminals, (cell) => `${given.x[cell]} ${given.y[cell]}`));
  return loosePins.filter((pin) => {
    const holds = (rect: Rect): boolean =>
      Math.max(rect.x - x[pin], x[pin] - rect.x - rect.width, rect.y - y[pin], y[pin] - rect.y - rect.height) <=
      TOLERANCE;
    const point = `${x[pin]} ${y[pin]}`;
    const isMisplaced = !Number.isNaN(x[pin] + y[pin]) && (taken.has(point) || !die.some(holds));
    taken.add(point);
    return isMisplaced;
  });
}

export function scatterPins(design: Design, placement: Placement, pins: Int32Array, seed: number): Placement {
  const slots = freeSlots(design, placement, pins);
  const order = new Random(seed).shuffle(sequence(slots.x.length));
  const scattered = copyPlacement(placement);
  pins.forEach((pin, index) => {
    scattered.x[pin] = slots.x[order[index]];
    scattered.y[pin] = slots.y[order[index]];
  });
  return scattered;
}
