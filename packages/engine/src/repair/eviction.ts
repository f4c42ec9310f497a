// Room for a cell where the rows are too full to push: it takes the place of a cell no wider than itself, which takes
// that of another, until one finds a gap. Every step can use up a few free sites, and disturbs hardly a neighbour.
import { Heap } from "../math/heap.js";
import { nearestLine } from "../problem/floor.js";
import { type Place, bestPlace, placeInsteadOf, putAt } from "./insertion.js";
import { ABSENT, type Occupancy } from "./occupancy.js";

interface Link {
  /** The cell that now needs a place; `ABSENT` at the end of a chain. */
  cell: number;
  /** Where the cell of the link before went. */
  place?: Place;
  before?: Link;
  cost: number;
  priority: number;
}

/** How many rows a cell may go in one step. */
const STEP_ROWS = 7;
/** What a site of width is expected to cost yet, in rows moved. */
const COST_PER_SITE = 8;
/** The searches share the pricing of this many positions. */
const WORK = 20_000_000;

/** The cells within a step of where this one came from that it could replace. */
function candidatesFor(rows: Occupancy, cell: number, isOpen: (line: number) => boolean): number[] {
  const { floor, width, height } = rows.problem;
  const [column, y] = [rows.origins.column[cell], rows.origins.y[cell]];
  const reach = STEP_ROWS * floor.linePitch;
  const candidates: number[] = [];
  for (let line = nearestLine(floor, y - reach); line <= nearestLine(floor, y + reach); line++) {
    if (!isOpen(line)) continue;
    const columns = (reach - Math.abs(floor.lineY[line] - y)) / floor.pitch;
    for (const other of rows.lines[line].slice(rows.rank(line, column - columns), rows.rank(line, column + columns)))
      if (height[other] === 1 && width[other] <= width[cell]) candidates.push(other);
  }
  return candidates;
}

/**
 * An A* search. A chain enters no line twice, so that its steps cannot get in each other's way. If none ends in a gap,
 * the result is the one that leaves the narrowest cell over.
 */
function cheapestChain(rows: Occupancy, first: number, maxWork: number): Link {
  const { floor, width } = rows.problem;
  const stepLimit = rows.costOfDistance(2 * STEP_ROWS * floor.linePitch);
  const queue = new Heap<Link>();
  const leastCost = new Map<number, number>();
  let link: Link | undefined = { cell: first, cost: 0, priority: 0 };
  let narrowest = link;
  for (const end = rows.work + maxWork; link && link.cell !== ABSENT && rows.work < end; link = queue.pop()) {
    const { cell, cost } = link;
    if (cost > (leastCost.get(cell) ?? 0)) continue;
    leastCost.set(cell, -Infinity);
    if (width[cell] < width[narrowest.cell]) narrowest = link;
    const used = new Set<number>();
    for (let step: Link = link; step.place; step = step.before!) used.add(step.place.line);
    const isOpen = (line: number): boolean => !used.has(line);
    const gap = bestPlace(rows, cell, stepLimit, isOpen);
    if (gap) queue.push({ cell: ABSENT, place: gap, before: link, cost: cost + gap.cost, priority: cost + gap.cost });
    for (const other of candidatesFor(rows, cell, isOpen)) {
      const base = cost - rows.costOf(other);
      const place = placeInsteadOf(rows, cell, other, Math.min((leastCost.get(other) ?? Infinity) - base, stepLimit));
      if (!place) continue;
      const total = base + place.cost;
      leastCost.set(other, total);
      const priority = total + (COST_PER_SITE * width[other]) / rows.strideOf(other);
      queue.push({ cell: other, place, before: link, cost: total, priority });
    }
  }
  return link?.cell === ABSENT ? link : narrowest;
}

/** The cells must be one line high. Returns those that are left without a place, which need not be the same ones. */
export function insertByEvicting(rows: Occupancy, cells: number[]): number[] {
  return cells.flatMap((cell) => {
    const last = cheapestChain(rows, cell, WORK / cells.length);
    if (last.cell !== ABSENT) rows.lift(last.cell);
    for (let link = last; link.before; link = link.before) {
      rows.lift(link.before.cell);
      putAt(rows, link.before.cell, link.place!.column, link.place!.line, link.place!.rank);
    }
    return last.cell === ABSENT ? [] : [last.cell];
  });
}
