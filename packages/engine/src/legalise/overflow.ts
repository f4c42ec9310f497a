// Rounding to whole cells leaves some segments overfull. This passes the excess along the cheapest chain of neighbouring
// segments to one with room, as BonnPlace's legaliser does (Brenner, 2013).
import { Heap } from "../math/heap.js";
import { firstWhere, groupBy, sum } from "../math/lists.js";
import { Random } from "../math/random.js";
import { nearestRun, runEndingAfter } from "../problem/runs.js";
import { type RowCells, type SegmentAssignment, roomLeft } from "./assignment.js";
import { repackAround } from "./repack.js";
import { MAX_OFFERED, type Transfer, TransferTable } from "./transfers.js";

/** The end of a chain. */
interface Link {
  segment: number;
  /** The sites that the segment must now pass on. */
  excess: number;
  /** The distance that cells have moved, plus a charge for what stays behind in the overfull segment. */
  cost: number;
  priority: number;
  transfer?: Transfer;
  before?: Link;
}

/** Each search takes at most this many links further. */
const MAX_EXPANSIONS = 20_000;
/** A segment is searched from again only with less excess, and only this often. */
const MAX_VISITS = 2;
/** What a mean cell's width of excess is expected to cost yet, in lines moved. */
const EXCESS_COST = 4;

class OverflowRepair {
  private readonly cellsIn: (number[] | undefined)[] = [];
  private readonly groups;
  private readonly table: TransferTable;
  private readonly costPerSite: number;
  private readonly random = new Random(0);

  constructor(
    private readonly rowCells: RowCells,
    private readonly assignment: SegmentAssignment,
    private readonly room: Int32Array,
  ) {
    this.groups = groupBy(assignment.segment, room.length);
    this.table = new TransferTable(rowCells, assignment.centre);
    this.costPerSite = (EXCESS_COST * rowCells.floor.linePitch * rowCells.width.length) / sum(rowCells.width);
  }

  /** Left to right. */
  private cellsOf(segment: number): number[] {
    const { first, items } = this.groups;
    const { centre } = this.assignment;
    return (this.cellsIn[segment] ??= Array.from(items.subarray(first[segment], first[segment + 1])).sort(
      (a, b) => centre[a] - centre[b],
    ));
  }

  private rankIn(cells: number[], column: number): number {
    return firstWhere(cells.length, (i) => this.assignment.centre[cells[i]] >= column);
  }

  private cellsNear(segment: number, column: number): number[] {
    const cells = this.cellsOf(segment);
    if (cells.length <= MAX_OFFERED) return cells;
    const start = Math.max(Math.min(this.rankIn(cells, column) - MAX_OFFERED / 2, cells.length - MAX_OFFERED), 0);
    return cells.slice(start, start + MAX_OFFERED);
  }

  /** Beside it in its line, and over and under it in the nearest lines that have segments. */
  private neighboursOf(segment: number): number[] {
    const { segments, floor } = this.rowCells;
    const { items, first } = segments;
    const { line, from, to } = items[segment];
    const neighbours = [segment - 1, segment + 1].filter((other) => items[other]?.line === line);
    for (const direction of [-1, 1]) {
      let next = line + direction;
      while (next >= 0 && next < floor.lines && first[next] === first[next + 1]) next += direction;
      if (next < 0 || next === floor.lines) continue;
      const count = neighbours.length;
      for (let i = runEndingAfter(segments, next, from); i < first[next + 1] && items[i].from < to; i++)
        neighbours.push(i);
      if (neighbours.length === count) neighbours.push(nearestRun(segments, next, (from + to) / 2));
    }
    return neighbours;
  }

  /** Adds the best trade with the neighbour that ends the chain, and the best that leaves it some excess. */
  private extend(link: Link, to: number, queue: Heap<Link>): void {
    const { table, costPerSite } = this;
    const { segments, stride } = this.rowCells;
    const here = segments.items[link.segment];
    const there = segments.items[to];
    // Long segments trade at a random place, so that no one stretch of them takes every trade.
    const left = Math.max(here.from, there.from);
    const column = left + (Math.min(here.to, there.to) - left) * this.random.fraction();
    const gone = link.transfer?.returning ?? [];
    const leaving = this.cellsNear(link.segment, column).filter((cell) => !gone.includes(cell));
    table.fill({ from: link.segment, to, leaving, returning: this.cellsNear(to, column) }, link.excess);

    const room = Math.max(this.room[to], 0);
    const best = [
      { sites: 0, cost: 0, priority: Infinity },
      { sites: 0, cost: 0, priority: Infinity },
    ];
    // The overfull segment may shed only a part.
    for (let sites = link.before ? link.excess : stride; sites <= table.maxSites; sites += stride) {
      const cost = link.cost + table.costOf(sites) + 2 * costPerSite * Math.max(link.excess - sites, 0);
      const priority = cost + costPerSite * Math.max(sites - room, 0);
      if (priority < best[Number(sites > room)].priority) best[Number(sites > room)] = { sites, cost, priority };
    }
    for (const { sites, cost, priority } of best) {
      if (sites > 0)
        queue.push({
          segment: to,
          excess: sites - room,
          cost,
          priority,
          transfer: table.transferOf(sites),
          before: link,
        });
    }
  }

  private cheapestChain(start: number): Link | undefined {
    const queue = new Heap<Link>();
    const visits = new Map<number, { count: number; excess: number }>();
    let link: Link | undefined = { segment: start, excess: -this.room[start], cost: 0, priority: 0 };
    for (let expansions = 0; link && link.excess > 0 && expansions < MAX_EXPANSIONS; link = queue.pop()) {
      const { count, excess } = visits.get(link.segment) ?? { count: 0, excess: Infinity };
      if (count === MAX_VISITS || link.excess >= excess) continue;
      visits.set(link.segment, { count: count + 1, excess: link.excess });
      expansions++;
      for (const to of this.neighboursOf(link.segment)) {
        let passed: Link | undefined = visits.has(to) ? link : undefined;
        while (passed && passed.segment !== to) passed = passed.before;
        if (!passed) this.extend(link, to, queue);
      }
    }
    return link && link.excess <= 0 ? link : undefined;
  }

  move(cell: number, to: number): void {
    const { segment, centre } = this.assignment;
    const { width, segments } = this.rowCells;
    const [here, there] = [this.cellsOf(segment[cell]), this.cellsOf(to)];
    here.splice(here.indexOf(cell), 1);
    this.room[segment[cell]] += width[cell];
    centre[cell] = Math.min(Math.max(centre[cell], segments.items[to].from), segments.items[to].to);
    there.splice(this.rankIn(there, centre[cell]), 0, cell);
    segment[cell] = to;
    this.room[to] -= width[cell];
  }

  /** Returns whether the segment now holds its cells. */
  repair(segment: number): boolean {
    while (this.room[segment] < 0) {
      let link = this.cheapestChain(segment);
      if (!link) return false;
      for (; link?.transfer; link = link.before) {
        const { from, to, leaving, returning } = link.transfer;
        for (const cell of leaving) this.move(cell, to);
        for (const cell of returning) this.move(cell, from);
      }
    }
    return true;
  }
}

/** Leaves no segment overfull, or throws. */
export function repairOverflow(rowCells: RowCells, assignment: SegmentAssignment): void {
  const room = roomLeft(rowCells, assignment);
  if (room.every((sites) => sites >= 0)) return;
  const repair = new OverflowRepair(rowCells, assignment, room);
  for (let segment = 0; segment < room.length; segment++) {
    if (repair.repair(segment)) continue;
    for (const [cell, to] of repackAround(rowCells, assignment, segment)) repair.move(cell, to);
  }
}
