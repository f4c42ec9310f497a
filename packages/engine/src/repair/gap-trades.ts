// Shifting cannot close the gap in a run that has just one free site. Its cells have to change.
import { maySit } from "../problem/arrangement.js";
import { insert, putAt } from "./insertion.js";
import type { Journal, Occupancy } from "./occupancy.js";
import type { OneSiteGaps } from "./one-site-gaps.js";

type Change = () => boolean;

/** This many cells around a gap are tried against as many in each of these lines. */
const TRADED_CELLS = 6;
const TRADED_LINES = [1, -1, 2, -2, 3, -3, 4, -4, 5, -5];
/** How many rows a cell may go, round by round. A trade can also open the way for one that failed before. */
const REACHES = [6, 6, 20, 100];
/** A tall cell is shifted by these numbers of sites. */
const NUDGES = [-1, 1, -2, 2, -3, 3, -4, 4];
/** The cheapest of this many changes that work is made. */
const COMPARED_CHANGES = 6;

function lowCellsBeside(rows: Occupancy, cell: number): number[] {
  const { problem, arrangement } = rows;
  return rows.lines.slice(arrangement.line[cell], arrangement.line[cell] + problem.height[cell]).flatMap((cells) => {
    const rank = cells.indexOf(cell);
    return cells.slice(Math.max(rank - 2, 0), rank + 3).filter((other) => problem.height[other] === 1);
  });
}

/** Ways to change the number of free sites around a column: a tall cell is shifted, or a cell leaves, or two trade. */
function changesAround(rows: Occupancy, line: number, column: number, reach: number): Change[] {
  const { problem, arrangement } = rows;
  const near = (at: number): number[] => {
    const rank = rows.lines[at] ? rows.rank(at, column) : 0;
    return rows.lines[at]?.slice(Math.max(rank - TRADED_CELLS / 2, 0), rank + TRADED_CELLS / 2) ?? [];
  };
  const limit = rows.costOfDistance(reach * problem.floor.linePitch);
  const nudge = (cells: number[], sites: number): boolean => {
    const places = cells.map((cell) => [
      cell,
      arrangement.column[cell] + sites * rows.strideOf(cell),
      arrangement.line[cell],
    ]);
    for (const cell of cells) rows.lift(cell);
    return places.every(([cell, to, bottom]) => maySit(problem, cell, to, bottom) && putAt(rows, cell, to, bottom));
  };
  const leave = (cell: number): boolean => {
    const from = arrangement.line[cell];
    rows.lift(cell);
    return insert(rows, cell, limit, (other) => other !== from);
  };
  const trade = (cell: number, other: number): boolean => {
    const otherLine = arrangement.line[other];
    rows.lift(other);
    rows.lift(cell);
    return insert(rows, other, limit, (at) => at === line) && insert(rows, cell, limit, (at) => at === otherLine);
  };
  const isLow = (cell: number): boolean => problem.height[cell] === 1;
  const [low, tall] = [near(line).filter(isLow), near(line).filter((cell) => !isLow(cell))];
  // Tall cells do not push each other, so they are also shifted together.
  const groups = [...tall.map((cell) => [cell]), ...(tall.length > 1 ? [tall] : [])];
  return [
    ...groups.flatMap((cells) => NUDGES.map((sites) => () => nudge(cells, sites))),
    ...low.map((cell) => () => leave(cell)),
    ...TRADED_LINES.flatMap((step) => near(line + step).filter(isLow)).flatMap((other) =>
      low.filter((cell) => problem.width[cell] !== problem.width[other]).map((cell) => () => trade(cell, other)),
    ),
    // Between full runs, a tall cell cannot be shifted in both of its lines.
    ...tall.map((cell) => () => leave(cell)),
    ...groups.flatMap((cells) =>
      lowCellsBeside(rows, cells[0]).flatMap((other) =>
        NUDGES.map((sites) => () => leave(other) && nudge(cells, sites)),
      ),
    ),
  ];
}

class GapTrades {
  private readonly gapCounts: number[];

  constructor(private readonly gaps: OneSiteGaps) {
    this.gapCounts = gaps.rows.lines.map((_, line) => gaps.shiftCells(line));
  }

  private linesOf(journal: Journal): number[] {
    const { arrangement, problem } = this.gaps.rows;
    const lines = journal.flatMap(([cell, , before]) =>
      [before, arrangement.line[cell]].flatMap((bottom) =>
        Array.from({ length: bottom < 0 ? 0 : problem.height[cell] }, (_, i) => bottom + i),
      ),
    );
    return [...new Set(lines)];
  }

  private costOf(journal: Journal): number {
    const { rows, rules } = this.gaps;
    const firstEntries = new Map(journal.toReversed().map((entry) => [entry[0], entry]));
    let cost = 0;
    for (const [cell, column, line] of firstEntries.values())
      cost +=
        rules.cost(cell, rows.arrangement.column[cell], rows.arrangement.line[cell]) - rules.cost(cell, column, line);
    return cost;
  }

  /** What the change costs with the shifts that follow it, or Infinity if it leaves no fewer gaps. */
  private evaluate(change: Change, isKept: boolean): number {
    let cost = Infinity;
    this.gaps.rows.attempt((journal) => {
      if (!change()) return false;
      const lines = this.linesOf(journal);
      const counts = lines.map((line) => this.gaps.shiftCells(line));
      if (lines.reduce((total, line, i) => total + counts[i] - this.gapCounts[line], 0) >= 0) return false;
      cost = this.costOf(journal);
      if (isKept) lines.forEach((line, i) => (this.gapCounts[line] = counts[i]));
      return isKept;
    });
    return cost;
  }

  private closeGap(line: number, column: number, reach: number): boolean {
    const working: { change: Change; cost: number }[] = [];
    for (const change of changesAround(this.gaps.rows, line, column, reach)) {
      const cost = this.evaluate(change, false);
      if (cost < Infinity && working.push({ change, cost }) === COMPARED_CHANGES) break;
    }
    return working.length > 0 && this.evaluate(working.sort((a, b) => a.cost - b.cost)[0].change, true) < Infinity;
  }

  closeAll(reach: number): void {
    for (let line = 0; line < this.gapCounts.length; line++) {
      for (let failed = 0; failed < this.gapCounts[line];)
        if (!this.closeGap(line, this.gaps.gapsIn(line)[failed][0].to, reach)) failed++;
    }
  }
}

export function closeGaps(gaps: OneSiteGaps): void {
  const trades = new GapTrades(gaps);
  for (const reach of REACHES) trades.closeAll(reach);
}
