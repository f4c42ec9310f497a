import type { Row } from "../design/design.js";
import { packWidths } from "../design/packing.js";
import { evenRows } from "./plain-design.js";

/** In per cent, because 1.05 has no exact double and would round some limits up by a site. */
const DEFAULT_LIMIT_PERCENT = 105;

/** The near-square chip for gates of these widths. Its rows are as long as the width limit. */
export function gateChip(widths: Int32Array, maxWidth?: number): { rows: Row[]; narrowestWidth: number } {
  let area = 0;
  let widest = 0;
  for (let cell = 0; cell < widths.length; cell++) {
    area += widths[cell];
    widest = Math.max(widest, widths[cell]);
  }
  const narrowestWidth = Math.ceil(Math.sqrt(area));
  const rowCount = Math.ceil(area / narrowestWidth);
  // A row that turns a gate away is full to within that gate's width, so at this limit none is left over.
  const certainLimit = narrowestWidth + widest - 1;
  const packs = (limit: number): boolean =>
    limit >= certainLimit || packWidths(widths, new Int32Array(rowCount).fill(limit)) !== undefined;
  const defaultLimit = Math.ceil((narrowestWidth * DEFAULT_LIMIT_PERCENT) / 100);
  const limit = maxWidth ?? leastThat(packs, Math.max(defaultLimit, widest), certainLimit);
  return { rows: evenRows(rowCount, limit), narrowestWidth };
}

/** The least value from `low` that passes, given that `high` does. `low` nearly always passes, so it goes first. */
function leastThat(passes: (value: number) => boolean, low: number, high: number): number {
  if (passes(low)) return low;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle;
  }
  return high;
}
