// Positions in the placer's terms, and the way to and from a placement.
import { firstWhere } from "../math/lists.js";
import { MIRROR_X, type Placement, copyPlacement, mirrorsOf } from "../design/design.js";
import { type Floor, segmentAt } from "./floor.js";
import type { Problem } from "./problem.js";

/** A legal site for each movable cell. */
export interface Arrangement {
  column: Int32Array;
  line: Int32Array;
  /** 1 if the cell is the left-right mirror image of what its row gives. */
  mirrored: Uint8Array;
}

/** Where each movable cell would like its centre, measured from the floor's origin. Cells may overlap. */
export interface Targets {
  x: Float32Array;
  y: Float32Array;
}

export function toPlacement(problem: Problem, { column, line, mirrored }: Arrangement): Placement {
  const { design, floor, cellCount, designCell, lead } = problem;
  const placement = copyPlacement(design.given);
  // A gate netlist's chip starts at its leftmost cell.
  let left = design.narrowestWidth === undefined ? 0 : Infinity;
  for (let cell = 0; left > 0 && cell < cellCount; cell++) left = Math.min(left, column[cell] + lead[cell]);
  for (let cell = 0; cell < cellCount; cell++) {
    const { row, rowColumn } = floor.segments[segmentAt(floor, line[cell], column[cell])];
    placement.x[designCell[cell]] = row.x + (column[cell] + lead[cell] - rowColumn - left) * row.pitch;
    placement.y[designCell[cell]] = row.y;
    placement.orientation[designCell[cell]] = (row.orientation ?? 0) ^ mirrored[cell];
  }
  return placement;
}

/** Targets as they stand, overlaps and all, to be looked at. */
export function targetsAsPlacement({ design, floor, cellCount, designCell }: Problem, targets: Targets): Placement {
  const placement = copyPlacement(design.given);
  for (let cell = 0; cell < cellCount; cell++) {
    const index = designCell[cell];
    placement.x[index] = floor.originX + targets.x[cell] - design.cells.width[index] / 2;
    placement.y[index] = floor.originY + targets.y[cell] - floor.linePitch / 2;
    placement.orientation[index] = 0;
  }
  return placement;
}

function nearestLine({ lines, lineY }: Floor, y: number): number {
  return firstWhere(lines - 1, (line) => y < (lineY[line] + lineY[line + 1]) / 2);
}

/** The nearest site to each cell. They overlap unless the placement is legal and the cells are not widened. */
export function nearestSites(problem: Problem, placement: Placement): Arrangement {
  const { floor, cellCount, designCell, lead, mirrorable } = problem;
  const sites = {
    column: new Int32Array(cellCount),
    line: new Int32Array(cellCount),
    mirrored: new Uint8Array(cellCount),
  };
  for (let cell = 0; cell < cellCount; cell++) {
    const index = designCell[cell];
    const x = placement.x[index];
    const line = nearestLine(floor, placement.y[index] - floor.originY);
    let segment = floor.firstSegment[line];
    const starts = (i: number): number => {
      const { row, rowColumn, from } = floor.segments[i];
      return row.x + (from - rowColumn - 0.5) * row.pitch;
    };
    while (segment + 1 < floor.firstSegment[line + 1] && x >= starts(segment + 1)) segment++;
    const { row, rowColumn } = floor.segments[segment];
    sites.line[cell] = line;
    sites.column[cell] = rowColumn + Math.round((x - row.x) / row.pitch) - lead[cell];
    sites.mirrored[cell] =
      mirrorable[cell] & (mirrorsOf(placement.orientation[index]) ^ (row.orientation ?? 0)) & MIRROR_X;
  }
  return sites;
}
