// Puts a cell between two others of a line and pushes them aside, wherever that costs least in all.
import { clamp, roundUp } from "../math/lists.js";
import { nearestLine } from "../problem/floor.js";
import { type Run, lengthOf, runEndingAfter } from "../problem/runs.js";
import type { Moves, Occupancy } from "./occupancy.js";

export interface Place {
  column: number;
  line: number;
  /** The index that the cell gets in the line. */
  rank: number;
  cost: number;
}

/** Where more cells than this would be pushed to one side, trading cells between lines disturbs less. */
const MAX_PUSHED = 48;

/** What it costs to clear the line up to `edge`, from the cell at `rank` on in this direction. */
function push(rows: Occupancy, line: number, rank: number, direction: number, edge: number, moves?: Moves): number {
  const cells = rows.lines[line];
  const { column } = rows.arrangement;
  const { width } = rows.problem;
  let cost = 0;
  for (let i = rank; i >= 0 && i < cells.length; i += direction) {
    const cell = cells[i];
    const overlap = direction > 0 ? edge - column[cell] : column[cell] + width[cell] - edge;
    if (overlap <= 0) break;
    const to = column[cell] + direction * roundUp(overlap, rows.strideOf(cell));
    if (to < rows.first[cell] || to > rows.last[cell] || Math.abs(i - rank) === MAX_PUSHED) return Infinity;
    cost += rows.costAt(cell, to, line) - rows.costAt(cell, column[cell], line);
    moves?.push([cell, to]);
    edge = direction > 0 ? to + width[cell] : to;
  }
  return cost;
}

/** Improves on `best` with the columns between the cells before and at `rank`. Returns false if they are too far off. */
function tryBetween(rows: Occupancy, cell: number, { line, from, to }: Run, rank: number, best: Place): boolean {
  const { column } = rows.arrangement;
  const { width } = rows.problem;
  const cells = rows.lines[line];
  const own = width[cell];
  const stride = rows.strideOf(cell);
  const wanted = rows.origins.column[cell];
  const left = rank === 0 ? from : Math.max(column[cells[rank - 1]] + width[cells[rank - 1]], from);
  const right = (rank === cells.length ? to : Math.min(column[cells[rank]], to)) - own;
  const nearest = clamp(wanted, Math.min(left, right), Math.max(left, right));
  if (rows.costAt(cell, nearest, line) >= best.cost) return false;
  // All the ways to share the push between the two sides, and a little further towards the wanted column.
  const beyond = clamp(wanted, nearest - own / 2, nearest + own / 2);
  const low = clamp(Math.min(beyond, left <= right ? nearest : right), from, to - own);
  const high = Math.min(Math.max(beyond, left <= right ? nearest : left, low) + stride, to - own + 1);
  for (let at = from + stride * Math.floor((low - from) / stride); at < high; at += stride) {
    let cost = rows.costAt(cell, at, line);
    if (cost < best.cost) cost += push(rows, line, rank - 1, -1, at);
    if (cost < best.cost) cost += push(rows, line, rank, 1, at + own);
    if (cost < best.cost) Object.assign(best, { column: at, line, rank, cost });
  }
  return true;
}

/** Returns false if the run is too far off. */
function tryRun(rows: Occupancy, cell: number, run: Run, best: Place): boolean {
  const nearest = clamp(rows.origins.column[cell], run.from, run.to - rows.problem.width[cell]);
  if (rows.costAt(cell, nearest, run.line) >= best.cost) return false;
  if (run.to - run.from < rows.problem.width[cell]) return true;
  const lowest = rows.rank(run.line, run.from);
  const highest = rows.rank(run.line, run.to);
  const start = rows.rank(run.line, nearest);
  for (let rank = start; rank <= highest && (tryBetween(rows, cell, run, rank, best) || rank === start);) rank++;
  for (let rank = start - 1; rank >= lowest && tryBetween(rows, cell, run, rank, best);) rank--;
  return true;
}

/** The cheapest place for a cell one line high, if there is one that costs less than `limit`. */
export function bestPlace(
  rows: Occupancy,
  cell: number,
  limit: number,
  isOpen?: (line: number) => boolean,
): Place | undefined {
  const { floor, classes, classOf } = rows.problem;
  const { sites } = classes[classOf[cell]];
  const y = rows.origins.y[cell];
  const best: Place = { column: 0, line: -1, rank: 0, cost: limit };
  const rise = (line: number): number => (line >= 0 && line < floor.lines ? Math.abs(floor.lineY[line] - y) : Infinity);
  for (let above = nearestLine(floor, y), below = above - 1; ;) {
    const line = rise(above) <= rise(below) ? above++ : below--;
    if (!(rows.costOfDistance(rise(line)) < best.cost)) break;
    if (isOpen?.(line) === false) continue;
    const start = runEndingAfter(sites, line, rows.origins.column[cell]);
    for (let i = start; i < sites.first[line + 1] && tryRun(rows, cell, sites.items[i], best);) i++;
    for (let i = start - 1; i >= sites.first[line] && tryRun(rows, cell, sites.items[i], best);) i--;
  }
  return best.line < 0 ? undefined : best;
}

/** Likewise, but only the place that the other cell would leave. */
export function placeInsteadOf(rows: Occupancy, cell: number, other: number, limit: number): Place | undefined {
  const { sites } = rows.problem.classes[rows.problem.classOf[cell]];
  const [column, line] = [rows.arrangement.column[other], rows.arrangement.line[other]];
  const run = sites.items[runEndingAfter(sites, line, column)];
  if (limit <= 0 || run?.line !== line || run.from > column || lengthOf(run) < rows.problem.width[cell])
    return undefined;
  const best: Place = { column: 0, line: -1, rank: 0, cost: limit };
  rows.lift(other);
  tryBetween(rows, cell, run, rows.rank(line, column), best);
  rows.set(other, column, line);
  return best.line < 0 ? undefined : best;
}

/** Pushes the cells of each line aside for a cell of any height. Returns whether they could all make way. */
export function putAt(rows: Occupancy, cell: number, column: number, bottom: number, rank?: number): boolean {
  const { width, height } = rows.problem;
  const moves: Moves = [];
  for (let line = bottom; line < bottom + height[cell]; line++) {
    const at = rank ?? rows.rank(line, column);
    const cost = push(rows, line, at - 1, -1, column, moves) + push(rows, line, at, 1, column + width[cell], moves);
    if (cost === Infinity) return false;
  }
  if (moves.length > 0) rows.slide(moves);
  rows.set(cell, column, bottom);
  return true;
}

/** Puts the cell in its best place, and returns whether it has one. */
export function insert(rows: Occupancy, cell: number, limit: number, isOpen?: (line: number) => boolean): boolean {
  const place = bestPlace(rows, cell, limit, isOpen);
  return place !== undefined && putAt(rows, cell, place.column, place.line, place.rank);
}

/** Takes the cell away, and lets its neighbours slide into the gap as far as that brings them back. */
export function remove(rows: Occupancy, cell: number): void {
  const { column, line: lineOf } = rows.arrangement;
  const { width } = rows.problem;
  const line = lineOf[cell];
  const cells = rows.lines[line];
  const rank = rows.rank(line, column[cell]);
  rows.lift(cell);
  for (const direction of [1, -1]) {
    for (let i = direction > 0 ? rank - 1 : rank; i >= 0 && i < cells.length; i -= direction) {
      const [moving, ahead] = [cells[i], cells[i + direction]];
      const from = column[moving];
      let room = direction > 0 ? rows.last[moving] - from : from - rows.first[moving];
      if (ahead !== undefined)
        room = Math.min(room, direction * (column[ahead] - from) - width[direction > 0 ? moving : ahead]);
      const stride = rows.strideOf(moving);
      const wish = Math.round((direction * (rows.origins.column[moving] - from)) / stride);
      const sites = Math.min(wish, Math.floor(room / stride));
      if (sites <= 0) break;
      rows.set(moving, from + direction * sites * stride, line);
    }
  }
}
