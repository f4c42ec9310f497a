// The way from a placement to the repair's terms, and back.
import { type Block, type Design, MIRROR_X, MIRROR_Y, type Placement } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { toPlacement } from "../problem/arrangement.js";
import { type Problem, buildProblem } from "../problem/problem.js";
import { runEndingAfter } from "../problem/runs.js";
import { overlaysOf } from "../problem/site-classes.js";
import type { Occupancy } from "./occupancy.js";

/** The row cells on every site that is legal for them: soft blockages, soft halos and densities have no say. */
export function plainProblem(design: Design, placement: Placement): Problem {
  const { cells } = design;
  const hard = (block: Block): Block => (block.isHaloSoft ? { orientations: block.orientations } : block);
  const blocks = cells.blocks && new Map([...cells.blocks].map(([cell, block]) => [cell, hard(block)]));
  const plain = { ...design, cells: { ...cells, blocks }, densityLimits: undefined, narrowestWidth: undefined };
  return buildProblem(plain, { density: 1, keepsWholeFloor: true }, placement);
}

/** Each cell keeps its left-right mirroring where its row allows, and is turned over only where its row demands. */
export function placementOf({ problem, arrangement }: Occupancy, wanted: Placement): Placement {
  const { design, designCell, classes, classOf, height } = problem;
  const placement = toPlacement(problem, arrangement);
  designCell.forEach((index, cell) => {
    const { sites, siteType } = classes[classOf[cell]];
    const { row } = sites.items[runEndingAfter(sites, arrangement.line[cell], arrangement.column[cell])];
    const own = wanted.orientation[index] > (MIRROR_X | MIRROR_Y) ? 0 : wanted.orientation[index];
    const mayBeFlipped = height[cell] % 2 === 0 && overlaysOf(design, siteType).length === 0;
    const free = (design.cells.mirrorable[index] ? MIRROR_X : 0) | (mayBeFlipped ? MIRROR_Y : 0);
    placement.orientation[index] = row.orientation === undefined ? own : (own & free) | (row.orientation & ~free);
    // Not even the last digit of a position changes unless the cell moves.
    if (Math.abs(placement.x[index] - wanted.x[index]) < TOLERANCE) placement.x[index] = wanted.x[index];
    if (Math.abs(placement.y[index] - wanted.y[index]) < TOLERANCE) placement.y[index] = wanted.y[index];
  });
  return placement;
}
