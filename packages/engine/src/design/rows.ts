// Geometry of the rows, shared by the checker and the placer.
import type { Design, Placement, Rect, Row } from "./design.js";
import { boxAround } from "./geometry.js";

export function rowEnd(row: Row): number {
  return row.x + row.sites * row.pitch;
}

export function rowRect({ x, y, sites, pitch, height }: Row): Rect {
  return { x, y, width: sites * pitch, height };
}

/** Bottom to top, then left to right. */
export function sortRows<R extends Row>(rows: R[]): R[] {
  return [...rows].sort((a, b) => a.y - b.y || a.x - b.x);
}

export interface ChipSize {
  width: number;
  height: number;
  area: number;
}

function usedWidth({ cells }: Design, { x }: Placement): number {
  let left = Infinity;
  let right = -Infinity;
  for (let cell = 0; cell < cells.count; cell++) {
    if (x[cell] < left) left = x[cell];
    if (x[cell] + cells.width[cell] > right) right = x[cell] + cells.width[cell];
  }
  return Math.max(right - left, 0);
}

export function rowsBox(rows: Row[]): Rect {
  const box = boxAround(rows.map(rowRect));
  return { ...box, width: Math.max(box.width, 0), height: Math.max(box.height, 0) };
}

/** The box around the rows, in reported units. A gate netlist's chip is only as wide as its cells reach. */
export function chipSize(design: Design, placement: Placement): ChipSize {
  const box = rowsBox(design.rows);
  const span = design.narrowestWidth === undefined ? box.width : usedWidth(design, placement);
  const width = span / design.unitsPerLength;
  const height = box.height / design.unitsPerLength;
  return { width, height, area: width * height };
}
