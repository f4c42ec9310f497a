// What is not a row cell, and what it keeps row cells out of.
import { CellKind, type Design, type Placement, type Rect, placedRect } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";

/** Where the library does not say which cells are blocks, those taller than this many rows count as macros. */
const MAX_CELL_ROWS = 4;

/** 1 for each movable cell that is placed before the others, and then stays. */
export function findMacros({ cells, rows }: Design): Uint8Array {
  const isMacro = new Uint8Array(cells.count);
  for (const cell of cells.blocks?.keys() ?? []) isMacro[cell] = 1;
  if (cells.siteType || rows.length === 0) return isMacro;
  const tallestCell = MAX_CELL_ROWS * rows.reduce((most, row) => Math.max(most, row.height), 0) + TOLERANCE;
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Movable && cells.height[cell] > tallestCell) isMacro[cell] = 1;
  }
  return isMacro;
}

/** The area that a fixed cell or a macro keeps free of other cells. */
export function keepOuts(design: Design, placement: Placement, cell: number): Rect[] {
  const halo = design.cells.blocks?.get(cell)?.halo;
  const parts = halo ? [halo] : (design.cells.shapes?.get(cell) ?? [undefined]);
  return parts.map((part) => placedRect(design, placement, cell, part));
}

/** Blockages, fixed cells, and the macros that have a position. */
export function findObstacles(design: Design, placement: Placement, isMacro: Uint8Array): Rect[] {
  const { kind, count } = design.cells;
  const obstacles = [...design.blockages];
  for (let cell = 0; cell < count; cell++) {
    if (kind[cell] !== CellKind.Fixed && !(isMacro[cell] && Number.isFinite(placement.x[cell]))) continue;
    for (const rect of keepOuts(design, placement, cell)) obstacles.push(rect);
  }
  return obstacles;
}
