import { CellKind, type Design, type Placement } from "../design/design.js";
import { placedParts } from "../design/orientation.js";
import { rowRect } from "../design/rows.js";
import { type Grid, RectSum } from "./grid.js";

/** Whether the cell is one that density applies to: movable, and in a row. */
function isRowCell({ cells }: Design, cell: number): boolean {
  return cells.kind[cell] === CellKind.Movable && !cells.blocks?.has(cell);
}

/** The share of each bin that is row area, less what fixed cells, blocks and blockages take. */
export function freeShare(design: Design, placement: Placement, grid: Grid): Float64Array {
  const { cells, blockages } = design;
  const free = new RectSum(grid);
  for (const { x, y, width, height } of design.rows.map(rowRect)) free.add(x, y, width, height, 1);
  for (const { x, y, width, height } of blockages) free.add(x, y, width, height, -1);
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Terminal || isRowCell(design, cell)) continue;
    for (const { x, y, width, height } of placedParts(design, placement, cell)) {
      if (Number.isFinite(x + y)) free.add(x, y, width, height, -1);
    }
  }
  return free.toBins().map((share) => Math.max(share, 0));
}

/** The share of each bin that cells fill. It is above 1 where they still overlap. */
export function filledShare(design: Design, { x, y }: Placement, grid: Grid): Float64Array {
  const { count, width, height } = design.cells;
  const filled = new RectSum(grid);
  for (let cell = 0; cell < count; cell++) {
    if (isRowCell(design, cell) && Number.isFinite(x[cell] + y[cell])) {
      filled.add(x[cell], y[cell], width[cell], height[cell], 1);
    }
  }
  return filled.toBins().map((share) => Math.max(share, 0));
}
