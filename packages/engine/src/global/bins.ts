// The grid of bins on which density is measured, and the tables that depend only on it.
import { ROWS_PER_CHUNK } from "@anneal/core-as/analytic-layout";
import { roundUp } from "../math/lists.js";
import type { PlacementRegion } from "./level.js";

/** The kernel reads and writes a little beyond the grid's edges. */
export const MARGIN_COLUMNS = 4;
export const MARGIN_ROWS = 5;
/** On a nearly empty chip, bins grow larger than cells rather than outnumber them without limit. */
const MAX_BINS_PER_CELL = 24;
/** A cell that is more bins high than this takes the kernel twice as long. */
const MAX_CELL_BINS = 3;
const MAX_BINS = 2 ** 22;

export interface Bins {
  columns: number;
  rows: number;
  width: number;
  height: number;
  /** Floats from one row to the next. */
  stride: number;
}

/** About one bin per cell, as square as a power-of-two number of columns allows. */
export function chooseBins(region: PlacementRegion, cellCount: number, meanArea: number, cellHeight = 0): Bins {
  const wanted = Math.min((region.width * region.height) / meanArea, MAX_BINS_PER_CELL * cellCount, MAX_BINS);
  const squareColumns = Math.min(Math.sqrt((wanted * region.width) / region.height), wanted);
  let columns = 4;
  while (columns * Math.SQRT2 < squareColumns) columns *= 2;
  if (columns < squareColumns && (cellHeight * wanted) / (columns * region.height) > MAX_CELL_BINS) columns *= 2;
  const rows = roundUp(Math.max(wanted / columns - ROWS_PER_CHUNK / 2, 1), ROWS_PER_CHUNK);
  return {
    columns,
    rows,
    width: region.width / columns,
    height: region.height / rows,
    stride: columns + 2 * MARGIN_COLUMNS,
  };
}

/** Adds to each bin the share of it that cells may fill. */
export function fillRoom(grid: Float32Array, bins: Bins, region: PlacementRegion): void {
  const { floor, unit, ceiling, topShare } = region;
  for (const { line, from, to, share } of ceiling.items) {
    const left = Math.max((from * floor.pitch - region.left) / unit / bins.width, 0);
    const right = Math.min((to * floor.pitch - region.left) / unit / bins.width, bins.columns);
    const bottom = (floor.lineY[line] - region.bottom) / unit / bins.height;
    const top = Math.min(bottom + floor.linePitch / unit / bins.height, bins.rows);
    for (let row = Math.floor(bottom); row < top; row++) {
      const up = ((Math.min(top, row + 1) - Math.max(bottom, row)) * share) / topShare;
      for (let column = Math.floor(left); column < right; column++) {
        grid[row * bins.stride + column] += up * (Math.min(right, column + 1) - Math.max(left, column));
      }
    }
  }
}

/** Factors the tridiagonal system of each frequency. Pivots are kept as their excess over 1, which loses no digits. */
export function fillInversePivots(grid: Float32Array, bins: Bins, cosine: (angle: number) => number): void {
  const aspect = bins.height / bins.width;
  const stiffness = Float64Array.from(
    { length: bins.columns },
    (_, k) => (2 - 2 * cosine((Math.PI * k) / bins.columns)) * aspect * aspect,
  );
  const excess = stiffness.slice();
  for (let row = 0; row < bins.rows; row++) {
    for (let k = 0; k < bins.columns; k++) {
      const pivot = row + 1 < bins.rows ? 1 + excess[k] : excess[k];
      // The constant part of the potential is free; a zero here pins it.
      grid[row * bins.stride + k] = pivot > 0 ? 1 / pivot : 0;
      excess[k] = stiffness[k] + excess[k] / (1 + excess[k]);
    }
  }
}

export function fillAngles(table: Float32Array, { columns }: Bins, cosine: (angle: number) => number): void {
  for (let k = 0; k < 2 * columns; k++) {
    const angle = (Math.PI * k) / (2 * columns);
    table[2 * k] = cosine(angle);
    table[2 * k + 1] = cosine(angle - Math.PI / 2);
  }
}
