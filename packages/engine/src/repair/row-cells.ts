// Makes the row cells legal. Those on sites of their own stay, and the others are fitted in among them.
import type { Placement } from "../design/design.js";
import { UnplaceableError } from "../errors.js";
import { type RowCells, emptyAssignment, spaceOut } from "../legalise/assignment.js";
import { legalise } from "../legalise/index.js";
import { repairOverflow } from "../legalise/overflow.js";
import { placeTallCells } from "../legalise/tall.js";
import { clamp, indicesWhere, sequence } from "../math/lists.js";
import { emptyArrangement, maySit, siteOf, targetsOf } from "../problem/arrangement.js";
import { buildCeiling } from "../problem/ceiling.js";
import type { Problem } from "../problem/problem.js";
import { type Run, indexRuns, lengthOf, runEndingAfter, subtractRuns } from "../problem/runs.js";
import { insertByEvicting } from "./eviction.js";
import { insert } from "./insertion.js";
import { ABSENT, Occupancy, type Origins } from "./occupancy.js";
import { refine } from "./refine.js";

/** A cell is inserted only where that costs less than going this many rows. */
const REACH_ROWS = 12;
/** Cells that find no such place get room by evicting others. That is tried for no more than this many. */
const MAX_WAITING_CELLS = 200;
/** All cells are spread afresh if inserting has to price more positions than this, as it does where cells lie in a heap. */
const WORK = { base: 20_000_000, perCell: 500 };

function originsOf({ floor, designCell, lead }: Problem, { x, y }: Placement): Origins {
  return {
    column: Float64Array.from(designCell, (index, cell) => (x[index] - floor.originX) / floor.pitch - lead[cell]),
    y: Float64Array.from(designCell, (index) => y[index] - floor.originY),
  };
}

/** Puts those of the cells that are on sites they may take there. From the left, so that as many as possible stay. */
function keepInPlace(rows: Occupancy, placement: Placement, cells: Int32Array): void {
  const { problem } = rows;
  const onSites = Array.from(cells).flatMap((cell) => {
    const site = siteOf(problem, placement, cell);
    return site && maySit(problem, cell, site.column, site.line) ? [{ cell, ...site }] : [];
  });
  onSites.sort((a, b) => a.column + problem.width[a.cell] - b.column - problem.width[b.cell] || a.column - b.column);
  for (const { cell, column, line } of onSites) {
    // Columns lie to the right of their x where rows touch.
    rows.origins.column[cell] = column;
    if (rows.isFree(cell, column, line)) rows.set(cell, column, line);
  }
}

function coveredBy({ arrangement, problem }: Occupancy, cells: Int32Array): Run[] {
  return Array.from(cells).flatMap((cell) => {
    const [from, bottom] = [arrangement.column[cell], arrangement.line[cell]];
    const lines = bottom === ABSENT ? 0 : problem.height[cell];
    return Array.from({ length: lines }, (_, i) => ({ line: bottom + i, from, to: from + problem.width[cell] }));
  });
}

/** Returns whether they all found places. */
function placeTall(rows: Occupancy, placement: Placement, tall: Int32Array): boolean {
  const { problem } = rows;
  const absent = tall.filter((cell) => rows.arrangement.line[cell] === ABSENT);
  const found = emptyArrangement(problem.cellCount);
  if (!placeTallCells(problem, absent, targetsOf(problem, placement), 0, found, coveredBy(rows, tall))) return false;
  for (const cell of absent) rows.set(cell, found.column[cell], found.line[cell]);
  return true;
}

function nearestSegment({ floor, segments }: RowCells, column: number, y: number, width: number): number {
  let [best, least] = [-1, Infinity];
  segments.items.forEach(({ line, from, to }, index) => {
    const distance = Math.abs(clamp(column, from, to - width) - column) * floor.pitch + Math.abs(floor.lineY[line] - y);
    if (to - from >= width && distance < least) [best, least] = [index, distance];
  });
  return best;
}

/** Adds a class's absent cells to their nearest runs, and passes the excess on. Returns whether that worked. */
function tradeForRoom(rows: Occupancy, classIndex: number): boolean {
  const { problem, arrangement, origins } = rows;
  const { floor, cellCount, classOf } = problem;
  const { sites, stride } = problem.classes[classIndex];
  const cells = indicesWhere(cellCount, (cell) => classOf[cell] === classIndex);
  const others = indicesWhere(cellCount, (cell) => classOf[cell] !== classIndex);
  const runs = subtractRuns(sites, coveredBy(rows, others)).items.filter((run) => lengthOf(run) >= stride);
  const rowCells = {
    floor,
    segments: indexRuns(runs, floor.lines),
    width: cells.map((cell) => problem.width[cell]),
    stride,
  };
  const assignment = emptyAssignment(cells.length);
  cells.forEach((cell, i) => {
    const [line, width] = [arrangement.line[cell], problem.width[cell]];
    const column = line === ABSENT ? origins.column[cell] : arrangement.column[cell];
    assignment.centre[i] = column + width / 2;
    assignment.segment[i] =
      line === ABSENT
        ? nearestSegment(rowCells, column, origins.y[cell], width)
        : runEndingAfter(rowCells.segments, line, column);
  });
  if (assignment.segment.includes(-1)) return false;
  try {
    repairOverflow(rowCells, assignment);
  } catch (error) {
    if (error instanceof UnplaceableError) return false;
    throw error;
  }
  const column = spaceOut(rowCells, assignment);
  const lineOf = (i: number): number => runs[assignment.segment[i]].line;
  const changed = indicesWhere(
    cells.length,
    (i) => column[i] !== arrangement.column[cells[i]] || lineOf(i) !== arrangement.line[cells[i]],
  );
  for (const i of changed) rows.lift(cells[i]);
  for (const i of changed) rows.set(cells[i], column[i], lineOf(i));
  return true;
}

/** Returns whether every cell found a place. */
function repairLocally(rows: Occupancy, placement: Placement): boolean {
  const { cellCount, width, height, floor, classOf } = rows.problem;
  const tall = indicesWhere(cellCount, (cell) => height[cell] > 1);
  keepInPlace(rows, placement, tall);
  if (tall.length > 0 && !placeTall(rows, placement, tall)) return false;
  keepInPlace(
    rows,
    placement,
    indicesWhere(cellCount, (cell) => height[cell] === 1),
  );
  const absent = indicesWhere(cellCount, (cell) => rows.arrangement.line[cell] === ABSENT);
  const limit = rows.costOfDistance(REACH_ROWS * floor.linePitch);
  const maxWork = rows.work + WORK.base + WORK.perCell * absent.length;
  const leftOver = (cells: number[], within: number): number[] =>
    cells.filter((cell) => rows.work > maxWork || !insert(rows, cell, within));
  let waiting = leftOver([...absent.sort((a, b) => width[b] - width[a])], limit);
  // So many have lost their rows to a macro or a blockage, and there is no room nearby for chains to find.
  if (waiting.length > MAX_WAITING_CELLS) waiting = leftOver(waiting, Infinity);
  if (waiting.length > MAX_WAITING_CELLS || rows.work > maxWork) return false;
  const left = insertByEvicting(rows, waiting);
  return [...new Set(left.map((cell) => classOf[cell]))].every((index) => tradeForRoom(rows, index));
}

export function repairRowCells(problem: Problem, placement: Placement): Occupancy {
  const origins = originsOf(problem, placement);
  let rows = new Occupancy(problem, origins);
  if (!repairLocally(rows, placement)) {
    const { column, line } = legalise(problem, targetsOf(problem, placement), buildCeiling(problem));
    rows = new Occupancy(problem, origins);
    for (const cell of sequence(problem.cellCount)) rows.set(cell, column[cell], line[cell]);
  }
  refine(rows);
  return rows;
}
