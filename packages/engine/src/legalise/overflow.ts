// Rounding to whole cells leaves some segments a little overfull. This passes the excess to near ones with room.
import { type Floor, capacityOf } from "../problem/floor.js";
import type { Problem } from "../problem/problem.js";
import { clamp, firstWhere, groupBy } from "../math/lists.js";
import type { SegmentAssignment } from "./assignment.js";

/** A cell trades places only with this many cells to each side of the point across from it. */
const TRADE_NEIGHBOURS = 3;
const NOBODY = -1;

interface Transfer {
  to: number;
  leaving: number;
  /** A narrower cell that comes back, or `NOBODY`. */
  returning: number;
  /** Distance moved per site of excess removed. */
  cost: number;
}

/** Lines in order of distance from `line`. */
function* linesAround({ lines }: Floor, line: number): Generator<number> {
  yield line;
  for (let distance = 1; distance < lines; distance++) {
    if (line - distance >= 0) yield line - distance;
    if (line + distance < lines) yield line + distance;
  }
}

class OverflowRepair {
  private readonly cellsIn = new Map<number, number[]>();
  private readonly groups;

  constructor(
    private readonly problem: Problem,
    private readonly assignment: SegmentAssignment,
    private readonly room: Int32Array,
  ) {
    this.groups = groupBy(assignment.segment, room.length);
  }

  /** Left to right. */
  private cellsOf(segment: number): number[] {
    const { first, items } = this.groups;
    const { centre } = this.assignment;
    if (!this.cellsIn.has(segment)) {
      const cells = Array.from(items.subarray(first[segment], first[segment + 1]));
      this.cellsIn.set(
        segment,
        cells.sort((a, b) => centre[a] - centre[b]),
      );
    }
    return this.cellsIn.get(segment)!;
  }

  private rankIn(cells: number[], column: number): number {
    return firstWhere(cells.length, (i) => this.assignment.centre[cells[i]] >= column);
  }

  private improve(best: Transfer, from: number, to: number, rise: number): void {
    const { floor, width } = this.problem;
    const { centre } = this.assignment;
    const there = this.cellsOf(to);
    const consider = (leaving: number, returning: number, sites: number, distance: number): void => {
      const cost = distance / Math.min(sites, -this.room[from]);
      if (sites > 0 && sites <= this.room[to] && cost < best.cost)
        Object.assign(best, { to, leaving, returning, cost });
    };
    for (const cell of this.cellsOf(from)) {
      const landing = clamp(centre[cell], floor.segments[to].from, floor.segments[to].to);
      consider(cell, NOBODY, width[cell], rise + Math.abs(landing - centre[cell]) * floor.pitch + floor.pitch);
      const rank = this.rankIn(there, landing);
      for (let i = Math.max(rank - TRADE_NEIGHBOURS, 0); i < Math.min(rank + TRADE_NEIGHBOURS, there.length); i++) {
        const distance = 2 * (rise + Math.abs(centre[there[i]] - centre[cell]) * floor.pitch);
        consider(cell, there[i], width[cell] - width[there[i]], distance);
      }
    }
  }

  private cheapestTransfer(from: number): Transfer {
    const { floor } = this.problem;
    const home = floor.segments[from].line;
    const best: Transfer = { to: from, leaving: NOBODY, returning: NOBODY, cost: Infinity };
    for (const line of linesAround(floor, home)) {
      const rise = Math.abs(floor.lineY[line] - floor.lineY[home]);
      if (rise > 2 * best.cost) break;
      for (let to = floor.firstSegment[line]; to < floor.firstSegment[line + 1]; to++) {
        if (this.room[to] > 0) this.improve(best, from, to, rise);
      }
    }
    return best;
  }

  private move(cell: number, from: number, to: number): void {
    const [here, there] = [this.cellsOf(from), this.cellsOf(to)];
    here.splice(here.indexOf(cell), 1);
    there.splice(this.rankIn(there, this.assignment.centre[cell]), 0, cell);
    this.assignment.segment[cell] = to;
    this.room[from] += this.problem.width[cell];
    this.room[to] -= this.problem.width[cell];
  }

  relieve(segment: number): boolean {
    while (this.room[segment] < 0) {
      const { to, leaving, returning } = this.cheapestTransfer(segment);
      if (leaving === NOBODY) return false;
      this.move(leaving, segment, to);
      if (returning !== NOBODY) this.move(returning, to, segment);
    }
    return true;
  }
}

/** Returns whether every segment now holds its cells. */
export function repairOverflow(problem: Problem, assignment: SegmentAssignment): boolean {
  const room = Int32Array.from(problem.floor.segments, capacityOf);
  for (let cell = 0; cell < problem.cellCount; cell++) room[assignment.segment[cell]] -= problem.width[cell];
  if (room.every((sites) => sites >= 0)) return true;
  const repair = new OverflowRepair(problem, assignment, room);
  return room.every((_, segment) => repair.relieve(segment));
}
