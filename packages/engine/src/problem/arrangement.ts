// Positions in the placer's terms, and the way to and from a placement.
import { MIRROR_X, type Placement, copyPlacement, mirrorsOf } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { nearestLine } from "./floor.js";
import { type Problem, rowOrientation } from "./problem.js";
import { nearestRun, runEndingAfter } from "./runs.js";

/** A legal site for each cell. */
export interface Arrangement {
  column: Int32Array;
  line: Int32Array;
  /** 1 if the cell is the left-right mirror image of what its row gives. */
  mirrored: Uint8Array;
}

/** Where each cell would like its centre, measured from the floor's origin. Cells may overlap. */
export interface Targets {
  x: Float32Array;
  y: Float32Array;
}

export function emptyArrangement(count: number): Arrangement {
  return { column: new Int32Array(count), line: new Int32Array(count), mirrored: new Uint8Array(count) };
}

/** From a cell's lower edge to its centre, which is the middle of the lines that it takes. */
export function centreHeight({ floor, height }: Problem, cell: number): number {
  return (height[cell] * floor.linePitch) / 2;
}

export function toPlacement(problem: Problem, { column, line, mirrored }: Arrangement): Placement {
  const { design, floor, cellCount, designCell, lead, classes, classOf } = problem;
  const placement = copyPlacement(problem.given);
  // A gate netlist's chip starts at its leftmost cell.
  let left = design.narrowestWidth === undefined ? 0 : Infinity;
  for (let cell = 0; left > 0 && cell < cellCount; cell++) left = Math.min(left, column[cell] + lead[cell]);
  for (let cell = 0; cell < cellCount; cell++) {
    const { sites } = classes[classOf[cell]];
    const { row, rowColumn } = sites.items[runEndingAfter(sites, line[cell], column[cell])];
    placement.x[designCell[cell]] = row.x + (column[cell] + lead[cell] - rowColumn - left) * floor.pitch;
    placement.y[designCell[cell]] = row.y;
    placement.orientation[designCell[cell]] = rowOrientation(problem, row) ^ mirrored[cell];
  }
  return placement;
}

/** Targets as they stand, overlaps and all. */
export function targetsAsPlacement(problem: Problem, targets: Targets): Placement {
  const { design, floor, cellCount, designCell } = problem;
  const placement = copyPlacement(problem.given);
  for (let cell = 0; cell < cellCount; cell++) {
    const index = designCell[cell];
    placement.x[index] = floor.originX + targets.x[cell] - design.cells.width[index] / 2;
    placement.y[index] = floor.originY + targets.y[cell] - centreHeight(problem, cell);
    placement.orientation[index] = 0;
  }
  return placement;
}

export function targetsOf(problem: Problem, placement: Placement): Targets {
  const { design, floor, cellCount, designCell } = problem;
  const targets = { x: new Float32Array(cellCount), y: new Float32Array(cellCount) };
  for (let cell = 0; cell < cellCount; cell++) {
    const index = designCell[cell];
    targets.x[cell] = placement.x[index] - floor.originX + design.cells.width[index] / 2;
    targets.y[cell] = placement.y[index] - floor.originY + centreHeight(problem, cell);
  }
  return targets;
}

/** The floor's site under the cell's corner, if it has one. */
export function siteOf(
  problem: Problem,
  placement: Placement,
  cell: number,
): { column: number; line: number; mirrored: number } | undefined {
  const { floor, designCell, lead, mirrorable } = problem;
  const { items, first } = floor.segments;
  const index = designCell[cell];
  const x = placement.x[index];
  const line = nearestLine(floor, placement.y[index] - floor.originY);
  // Columns can lie to the right of their x, where rows touch.
  let run = nearestRun(floor.segments, line, (x - floor.originX) / floor.pitch);
  const startOf = (i: number): number => items[i].row.x + (items[i].from - items[i].rowColumn) * floor.pitch;
  while (run + 1 < first[line + 1] && x >= startOf(run + 1) - TOLERANCE) run++;
  const { row, rowColumn } = items[run];
  const columns = (x - row.x) / floor.pitch;
  if (!(Math.abs(columns - Math.round(columns)) < TOLERANCE && Math.abs(placement.y[index] - row.y) < TOLERANCE))
    return undefined;
  const mirrored =
    mirrorable[cell] & (mirrorsOf(placement.orientation[index]) ^ rowOrientation(problem, row)) & MIRROR_X;
  return { column: rowColumn + Math.round(columns) - lead[cell], line, mirrored };
}

/** Whether the cell's class lets it start on this site. */
export function maySit({ classes, classOf, width }: Problem, cell: number, column: number, line: number): boolean {
  const { sites, stride } = classes[classOf[cell]];
  const index = runEndingAfter(sites, line, column);
  if (index === sites.first[line + 1]) return false;
  const { from, to } = sites.items[index];
  return column >= from && column + width[cell] <= to && (column - from) % stride === 0;
}

/** The placement's own sites, unless a cell is off those that it may take or overlaps another, padding included. */
export function toArrangement(problem: Problem, placement: Placement): Arrangement | undefined {
  const { floor, cellCount, width, height } = problem;
  const arrangement = emptyArrangement(cellCount);
  const isTaken = new Uint8Array(floor.columns * floor.lines);
  for (let cell = 0; cell < cellCount; cell++) {
    const site = siteOf(problem, placement, cell);
    if (!site || !maySit(problem, cell, site.column, site.line)) return undefined;
    for (let line = site.line; line < site.line + height[cell]; line++) {
      const start = line * floor.columns + site.column;
      for (let at = start; at < start + width[cell]; at++) if (isTaken[at]++) return undefined;
    }
    arrangement.column[cell] = site.column;
    arrangement.line[cell] = site.line;
    arrangement.mirrored[cell] = site.mirrored;
  }
  return arrangement;
}
