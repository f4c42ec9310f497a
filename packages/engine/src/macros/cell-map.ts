// How much of the row cells' area lies in any rectangle, from a table of sums.
import type { Placement, Rect } from "../design/design.js";
import { clamp } from "../math/lists.js";
import type { Problem } from "../problem/problem.js";

const MAX_BINS_PER_SIDE = 256;
const BINS_PER_CELL_SIDE = 4;

export class CellMap {
  private readonly side: number;
  /** At each corner of the bins: the share of all the cells' area that lies below it and to its left. */
  private readonly sums: Float64Array;

  constructor(
    { design, designCell }: Problem,
    { x, y }: Placement,
    private readonly box: Rect,
  ) {
    const side = (this.side = clamp(
      Math.ceil(BINS_PER_CELL_SIDE * Math.sqrt(designCell.length)),
      1,
      MAX_BINS_PER_SIDE,
    ));
    const sums = (this.sums = new Float64Array((side + 1) * (side + 1)));
    const { width, height } = design.cells;
    const total = designCell.reduce((area, cell) => area + width[cell] * height[cell], 0) || 1;
    for (const cell of designCell) {
      const column = clamp(Math.floor(((x[cell] + width[cell] / 2 - box.x) / box.width) * side), 0, side - 1);
      const row = clamp(Math.floor(((y[cell] + height[cell] / 2 - box.y) / box.height) * side), 0, side - 1);
      sums[(row + 1) * (side + 1) + column + 1] += (width[cell] * height[cell]) / total;
    }
    for (let i = 1; i < sums.length; i++) if (i % (side + 1) > 0) sums[i] += sums[i - 1];
    for (let i = side + 1; i < sums.length; i++) sums[i] += sums[i - side - 1];
  }

  private below(x: number, y: number): number {
    const { side, sums, box } = this;
    const across = clamp(((x - box.x) / box.width) * side, 0, side);
    const up = clamp(((y - box.y) / box.height) * side, 0, side);
    const column = Math.min(Math.floor(across), side - 1);
    const row = Math.min(Math.floor(up), side - 1);
    const lower = row * (side + 1) + column;
    const upper = lower + side + 1;
    const onLower = sums[lower] + (across - column) * (sums[lower + 1] - sums[lower]);
    const onUpper = sums[upper] + (across - column) * (sums[upper + 1] - sums[upper]);
    return onLower + (up - row) * (onUpper - onLower);
  }

  shareIn({ x, y, width, height }: Rect): number {
    const [right, top] = [x + width, y + height];
    return this.below(right, top) - this.below(x, top) - this.below(right, y) + this.below(x, y);
  }
}
