// Ways in which a bin takes in the values of those around it.
import type { Grid } from "./grid.js";

/** Averages each bin with its neighbours, by 1:2:1 along both axes. The total stays the same. */
export function blur({ columns, rows }: Grid, values: Float64Array): Float64Array {
  const across = new Float64Array(values.length);

  for (let row = 0, bin = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, bin++) {
      const sides = values[column > 0 ? bin - 1 : bin] + values[column < columns - 1 ? bin + 1 : bin];
      across[bin] = values[bin] / 2 + sides / 4;
    }
  }
  const result = new Float64Array(values.length);
  for (let bin = 0; bin < result.length; bin++) {
    const sides =
      across[bin >= columns ? bin - columns : bin] + across[bin + columns < result.length ? bin + columns : bin];
    result[bin] = across[bin] / 2 + sides / 4;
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
