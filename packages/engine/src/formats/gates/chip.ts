import type { Row } from "../../design/design.js";
import { packWidths } from "../../legalise/packing.js";
import { firstWhere, largest, sum } from "../../math/lists.js";
import { evenRows } from "../plain-design.js";

/** In per cent, because 1.05 has no exact double and would round some limits up by a site. */
const DEFAULT_LIMIT_PERCENT = 105;

/** The near-square chip for gates of these widths. Its rows are as long as the width limit. */
export function gateChip(widths: Int32Array, maxWidth?: number): { rows: Row[]; narrowestWidth: number } {
  const area = sum(widths);
  const widest = largest(widths);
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
  return passes(low) ? low : low + 1 + firstWhere(high - low - 1, (step) => passes(low + 1 + step));
}
