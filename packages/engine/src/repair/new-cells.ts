// First positions for the cells that have none: where their nets are shortest.
import { type Design, type Placement, copyPlacement, pinX, pinY } from "../design/design.js";
import { rowsBox } from "../design/rows.js";
import { type Groups, groupBy } from "../math/lists.js";

/** Later passes let a chain of new cells settle between its two ends. */
const PASSES = 4;
/** Of a larger net only this many pins are looked at, which is enough to tell its box. */
const MAX_PINS = 256;

/** Each cell's pins, and each pin's net. */
export interface Connections {
  pinsOf: Groups;
  netOf: Int32Array;
}

export function connectionsOf({ cells, nets, pins }: Design): Connections {
  const netOf = new Int32Array(pins.cell.length);
  for (let net = 0; net < nets.count; net++) netOf.fill(net, nets.firstPin[net], nets.firstPin[net + 1]);
  return { pinsOf: groupBy(pins.cell, cells.count), netOf };
}

/** The stretch of one axis in which a cell's corner adds nothing to a net. */
export interface Span {
  low: number;
  high: number;
  weight: number;
}

/** For each of the cell's nets that has another pin with a position. */
export function spansOf(
  design: Design,
  placement: Placement,
  links: Connections,
  cell: number,
  axis: "x" | "y",
): Span[] {
  const { nets, pins } = design;
  const { first, items } = links.pinsOf;
  const positionOf = axis === "x" ? pinX : pinY;
  const spans: Span[] = [];
  for (const own of items.subarray(first[cell], first[cell + 1])) {
    const net = links.netOf[own];
    const [from, to] = [nets.firstPin[net], nets.firstPin[net + 1]];
    let [low, high] = [Infinity, -Infinity];
    for (let pin = from; pin < to; pin += Math.ceil((to - from) / MAX_PINS)) {
      const at = pins.cell[pin] === cell ? NaN : positionOf(design, placement, pin);
      if (at < low) low = at;
      if (at > high) high = at;
    }
    const placed = positionOf(design, placement, own) - placement[axis][cell];
    const offset = Number.isNaN(placed) ? (axis === "x" ? pins.dx : pins.dy)[own] : placed;
    if (low <= high) spans.push({ low: low - offset, high: high - offset, weight: nets.weight[net] });
  }
  return spans;
}

/** The middle of the weighted medians of the spans' ends. */
function bestPosition(spans: Span[]): number {
  const ends = spans.flatMap(({ low, high, weight }) => [low, high].map((at) => ({ at, weight })));
  const half = spans.reduce((total, { weight }) => total + weight, 0);
  const median = (direction: number): number => {
    let passed = 0;
    ends.sort((a, b) => direction * (a.at - b.at));
    return (ends.find(({ weight }) => (passed += weight) >= half) ?? ends[0]).at;
  };
  return (median(1) + median(-1)) / 2;
}

/** Cells that no net ties to a placed one go to the middle of the rows. */
export function besideTheirNets(design: Design, start: Placement, newCells: Int32Array): Placement {
  const placement = copyPlacement(start);
  if (newCells.length === 0) return placement;
  const links = connectionsOf(design);
  for (const cell of newCells) placement.x[cell] = placement.y[cell] = NaN;
  const settle = (cell: number): boolean => {
    const [across, up] = (["x", "y"] as const).map((axis) => spansOf(design, placement, links, cell, axis));
    if (across.length > 0) [placement.x[cell], placement.y[cell]] = [bestPosition(across), bestPosition(up)];
    return across.length > 0;
  };
  // Outwards from the placed cells, net by net.
  const queue = Array.from(newCells).filter(settle);
  const isFollowed = new Uint8Array(design.nets.count);
  const isNew = new Set(newCells);
  for (const cell of queue) {
    for (const own of links.pinsOf.items.subarray(links.pinsOf.first[cell], links.pinsOf.first[cell + 1])) {
      const net = links.netOf[own];
      if (isFollowed[net]) continue;
      isFollowed[net] = 1;
      for (const other of design.pins.cell.subarray(design.nets.firstPin[net], design.nets.firstPin[net + 1]))
        if (isNew.has(other) && Number.isNaN(placement.x[other]) && settle(other)) queue.push(other);
    }
  }
  for (let pass = 1; pass < PASSES; pass++) queue.forEach(settle);
  const core = rowsBox(design.rows);
  for (const cell of newCells.filter((each) => Number.isNaN(placement.x[each]))) {
    placement.x[cell] = core.x + (core.width - design.cells.width[cell]) / 2;
    placement.y[cell] = core.y + (core.height - design.cells.height[cell]) / 2;
  }
  return placement;
}
