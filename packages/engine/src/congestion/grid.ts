import type { Design, Rect } from "../design/design.js";
import { boxAround } from "../design/geometry.js";
import { rowRect } from "../design/rows.js";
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

export function gridOver(design: Design): Grid {
  const { x, y, width, height } = boxAround(design.rows.map(rowRect).concat(design.die ?? []));
  const side = BIN_SIDE * design.rows.reduce((least, row) => Math.min(least, row.height), Infinity);
  const columns = clamp(Math.round(width / side), 1, MAX_BINS_PER_SIDE);
  const rows = clamp(Math.round(height / side), 1, MAX_BINS_PER_SIDE);
  return { x, y, binWidth: width / columns, binHeight: height / rows, columns, rows };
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
