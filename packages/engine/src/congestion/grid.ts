import type { Design, Rect } from "../design/design.js";
import { rowEnd } from "../design/rows.js";
import { clamp } from "../math/lists.js";

/** Equal bins over the die, numbered row by row from the lower left corner. */
export interface Grid {
  x: number;
  y: number;
  binWidth: number;
  binHeight: number;
  columns: number;
  rows: number;
}

/** A bin's side in cell rows: about two of a global router's cells. */
const BIN_SIDE = 4;
const MAX_BINS_PER_SIDE = 512;

export function rowRects({ rows }: Design): Rect[] {
  return rows.map((row) => ({ x: row.x, y: row.y, width: rowEnd(row) - row.x, height: row.height }));
}

export function gridOver(design: Design): Grid {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, width, height } of rowRects(design).concat(design.die ?? [])) {
    left = Math.min(left, x);
    right = Math.max(right, x + width);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y + height);
  }
  const side = BIN_SIDE * design.rows.reduce((least, row) => Math.min(least, row.height), Infinity);
  const columns = clamp(Math.round((right - left) / side), 1, MAX_BINS_PER_SIDE);
  const rows = clamp(Math.round((top - bottom) / side), 1, MAX_BINS_PER_SIDE);
  return { x: left, y: bottom, binWidth: (right - left) / columns, binHeight: (top - bottom) / rows, columns, rows };
}

/** The bin that holds a point, or the nearest one. */
export function binAt(grid: Grid, x: number, y: number): number {
  const column = clamp(Math.floor((x - grid.x) / grid.binWidth), 0, grid.columns - 1);
  return clamp(Math.floor((y - grid.y) / grid.binHeight), 0, grid.rows - 1) * grid.columns + column;
}

export function binRect({ x, y, binWidth, binHeight, columns }: Grid, bin: number): Rect {
  const [column, row] = [bin % columns, Math.floor(bin / columns)];
  return { x: x + column * binWidth, y: y + row * binHeight, width: binWidth, height: binHeight };
}

/** Adds up rectangles, each in constant time: only the corners are stored, and a running sum fills them in. */
export class RectSum {
  private readonly stride: number;
  private readonly corners: Float64Array;

  constructor(private readonly grid: Grid) {
    this.stride = grid.columns + 2;
    this.corners = new Float64Array(this.stride * (grid.rows + 2));
  }

  /** Each bin gains `value` times the share of it that the rectangle covers. */
  add(x: number, y: number, width: number, height: number, value: number): void {
    const { grid } = this;
    const left = clamp((x - grid.x) / grid.binWidth, 0, grid.columns);
    const right = clamp((x + width - grid.x) / grid.binWidth, 0, grid.columns);
    const bottom = clamp((y - grid.y) / grid.binHeight, 0, grid.rows);
    const top = clamp((y + height - grid.y) / grid.binHeight, 0, grid.rows);
    this.addCorner(left, bottom, value);
    this.addCorner(right, bottom, -value);
    this.addCorner(left, top, -value);
    this.addCorner(right, top, value);
  }

  toBins(): Float64Array {
    const { columns, rows } = this.grid;
    const bins = new Float64Array(columns * rows);
    for (let row = 0, bin = 0; row < rows; row++) {
      let running = 0;
      for (let column = 0; column < columns; column++, bin++) {
        running += this.corners[row * this.stride + column];
        bins[bin] = running + (row > 0 ? bins[bin - columns] : 0);
      }
    }
    return bins;
  }

  private addCorner(x: number, y: number, value: number): void {
    const { corners, stride } = this;
    const at = (y | 0) * stride + (x | 0);
    const rightShare = x - (x | 0);
    const upper = value * (y - (y | 0));
    const lower = value - upper;
    corners[at] += lower * (1 - rightShare);
    corners[at + 1] += lower * rightShare;
    corners[at + stride] += upper * (1 - rightShare);
    corners[at + stride + 1] += upper * rightShare;
  }
}

/** Averages each bin with its neighbours, by 1:2:1 along both axes. The total stays the same. */
export function blur({ columns, rows }: Grid, values: Float64Array, passes = 1): Float64Array {
  const across = new Float64Array(values.length);
  const result = values.slice();
  for (let pass = 0; pass < passes; pass++) {
    for (let row = 0, bin = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++, bin++) {
        const sides = result[column > 0 ? bin - 1 : bin] + result[column < columns - 1 ? bin + 1 : bin];
        across[bin] = result[bin] / 2 + sides / 4;
      }
    }
    for (let bin = 0; bin < result.length; bin++) {
      const sides =
        across[bin >= columns ? bin - columns : bin] + across[bin + columns < result.length ? bin + columns : bin];
      result[bin] = across[bin] / 2 + sides / 4;
    }
  }
  return result;
}

/** Adds to each bin the others of its row, or of its column, weighted by `decay` to the power of their distance. */
export function decayingSum(
  { columns, rows }: Grid,
  values: Float64Array,
  axis: "row" | "column",
  decay: number,
): Float64Array {
  const [lines, length, lineStep, step] = axis === "row" ? [rows, columns, columns, 1] : [columns, rows, 1, columns];
  const sums = values.slice();
  for (let line = 0; line < lines; line++) {
    let [before, after] = [0, 0];
    for (let i = 0, up = line * lineStep, down = up + (length - 1) * step; i < length; i++, up += step, down -= step) {
      sums[up] += before;
      sums[down] += after;
      before = decay * (before + values[up]);
      after = decay * (after + values[down]);
    }
  }
  return sums;
}

/** Gives each bin the largest value within `reach` bins of it. */
export function dilate({ columns, rows }: Grid, values: Float64Array, reach: number): Float64Array {
  const largestAlong = (source: Float64Array, step: number, length: number): Float64Array =>
    source.map((value, bin) => {
      const at = Math.floor(bin / step) % length;
      for (let i = Math.max(-reach, -at); i <= reach && at + i < length; i++)
        value = Math.max(value, source[bin + i * step]);
      return value;
    });
  return largestAlong(largestAlong(values, 1, columns), columns, rows);
}
