import { THRESHOLD_COUNT } from "@anneal/core-as/anneal-layout";
import { log } from "../math/portable.js";

/** About the table's length over the golden ratio, so that neighbouring entries are far apart in value. */
const STRIDE = 2531;
/** After this many, two terms of the series for the step from one logarithm to the next are exact enough, and quicker. */
const LOGARITHMS = 32;

let table: Float32Array | undefined;

/** -ln(u) at evenly spaced u. Both backends read this one table, so they accept the same moves. */
export function thresholdTable(): Float32Array {
  if (table) return table;
  table = new Float32Array(THRESHOLD_COUNT);
  for (let i = 0, threshold = 0; i < table.length; i++) {
    const ratio = 0.5 / i;
    if (i < LOGARITHMS) threshold = -log((i + 0.5) / table.length);
    else threshold -= 2 * ratio * (1 + (ratio * ratio) / 3);
    table[(i * STRIDE) % table.length] = threshold;
  }
  return table;
}
