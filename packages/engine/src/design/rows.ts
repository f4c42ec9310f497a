// Geometry of the rows, shared by the checker and the placer.
import type { Design, Placement, Rect, Row } from "./design.js";

/** Lengths closer than this are equal: decimal coordinates do not add up exactly in binary. */
export const TOLERANCE = 1e-6;

export function rowEnd(row: Row): number {
  return row.x + row.sites * row.pitch;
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
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const row of rows) {
    left = Math.min(left, row.x);
    right = Math.max(right, rowEnd(row));
    bottom = Math.min(bottom, row.y);
    top = Math.max(top, row.y + row.height);
  }
  return { x: left, y: bottom, width: Math.max(right - left, 0), height: Math.max(top - bottom, 0) };
}

/** The box around the rows, in reported units. A gate netlist's chip is only as wide as its cells reach. */
export function chipSize(design: Design, placement: Placement): ChipSize {
  const box = rowsBox(design.rows);
  const span = design.narrowestWidth === undefined ? box.width : usedWidth(design, placement);
  const width = span / design.unitsPerLength;
  const height = box.height / design.unitsPerLength;
  return { width, height, area: width * height };
}
