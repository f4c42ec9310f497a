// Cells on legal sites, line by line, with what it costs to have them away from where they came from.
import { firstWhere } from "../math/lists.js";
import { TOLERANCE } from "../design/geometry.js";
import { type Arrangement, emptyArrangement } from "../problem/arrangement.js";
import type { Problem } from "../problem/problem.js";
import { runEndingAfter } from "../problem/runs.js";

/** Where each cell came from: its lower-left corner, as a column and a height above line 0. */
export interface Origins {
  column: Float64Array;
  y: Float64Array;
}

export type Moves = [cell: number, column: number][];

/** Where cells were before each of their moves. */
export type Journal = [cell: number, column: number, line: number][];

export const ABSENT = -1;
/** Moving a cell at all costs as much as this many rows of distance, so that few cells move. */
const COST_OF_MOVING = 2;
/** At this many rows a cell's distance counts twice, so that none goes very far. */
const DOUBLING_ROWS = 4;

export class Occupancy {
  readonly arrangement: Arrangement;
  /** Each line's cells, left to right. A tall cell is in all of its lines. */
  readonly lines: number[][];
  /** The columns between which each cell may be pushed. */
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** The sum of the costs of the cells that are present. */
  total = 0;
  /** How many positions have been priced. Searches are bounded by this, since a clock would not be repeatable. */
  work = 0;
  private journal?: Journal;

  constructor(
    readonly problem: Problem,
    readonly origins: Origins,
  ) {
    this.arrangement = emptyArrangement(problem.cellCount);
    this.arrangement.line.fill(ABSENT);
    this.lines = Array.from({ length: problem.floor.lines }, () => []);
    [this.first, this.last] = [new Int32Array(problem.cellCount), new Int32Array(problem.cellCount)];
  }

  costOfDistance(distance: number): number {
    const rows = distance / this.problem.floor.linePitch;
    return distance < TOLERANCE ? 0 : COST_OF_MOVING + rows + (rows * rows) / DOUBLING_ROWS;
  }

  costAt(cell: number, column: number, line: number): number {
    const { pitch, lineY } = this.problem.floor;
    this.work++;
    const across = Math.abs(column - this.origins.column[cell]) * pitch;
    return this.costOfDistance(across + Math.abs(lineY[line] - this.origins.y[cell]));
  }

  costOf(cell: number): number {
    return this.costAt(cell, this.arrangement.column[cell], this.arrangement.line[cell]);
  }

  /** The index in the line of the first cell that starts at the column or beyond it. */
  rank(line: number, column: number): number {
    const cells = this.lines[line];
    const columns = this.arrangement.column;
    return firstWhere(cells.length, (i) => columns[cells[i]] >= column);
  }

  /** Whether the cell could start there without touching another. */
  isFree(cell: number, column: number, bottom: number): boolean {
    const { width, height } = this.problem;
    for (let line = bottom; line < bottom + height[cell]; line++) {
      const rank = this.rank(line, column + width[cell]);
      const before = rank > 0 ? this.lines[line][rank - 1] : ABSENT;
      if (before !== ABSENT && this.arrangement.column[before] + width[before] > column) return false;
    }
    return true;
  }

  /** Puts the cell on free sites that it may take, or with the line `ABSENT` takes it away. */
  set(cell: number, column: number, line: number): void {
    const { arrangement, problem } = this;
    const [oldColumn, oldLine] = [arrangement.column[cell], arrangement.line[cell]];
    this.journal?.push([cell, oldColumn, oldLine]);
    if (oldLine !== ABSENT) {
      this.total -= this.costOf(cell);
      for (let at = oldLine; at < oldLine + problem.height[cell]; at++)
        this.lines[at].splice(this.rank(at, oldColumn), 1);
    }
    arrangement.column[cell] = column;
    arrangement.line[cell] = line;
    if (line === ABSENT) return;
    this.total += this.costOf(cell);
    for (let at = line; at < line + problem.height[cell]; at++) this.lines[at].splice(this.rank(at, column), 0, cell);
    const { sites } = problem.classes[problem.classOf[cell]];
    const { from, to } = sites.items[runEndingAfter(sites, line, column)];
    // Pushing a tall cell would push the cells of its other lines too.
    const isTall = problem.height[cell] > 1;
    this.first[cell] = isTall ? column : from;
    this.last[cell] = isTall ? column : to - problem.width[cell];
  }

  lift(cell: number): void {
    this.set(cell, 0, ABSENT);
  }

  /** Makes the change, and takes it back unless it returns true. */
  attempt(change: (journal: Journal) => boolean): boolean {
    const journal: Journal = (this.journal = []);
    const isKept = change(journal);
    this.journal = undefined;
    if (!isKept) for (const [cell, column, line] of journal.reverse()) this.set(cell, column, line);
    return isKept;
  }

  strideOf(cell: number): number {
    return this.problem.classes[this.problem.classOf[cell]].stride;
  }

  /** Slides cells along their lines, in an order in which none passes over another. */
  slide(moves: Moves): void {
    const { column, line } = this.arrangement;
    const leftwards = moves.filter(([cell, to]) => to < column[cell]).sort((a, b) => a[1] - b[1]);
    const rightwards = moves.filter(([cell, to]) => to > column[cell]).sort((a, b) => b[1] - a[1]);
    for (const [cell, to] of [...leftwards, ...rightwards]) this.set(cell, to, line[cell]);
  }
}
