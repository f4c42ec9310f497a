import { firstWhere } from "../math/lists.js";
import type { Row } from "./design.js";
import { TOLERANCE } from "./geometry.js";
import { rowEnd } from "./rows.js";

/** The indices of two rows that overlap, the lower row first. */
export function findRowOverlap(rows: Row[]): [number, number] | undefined {
  const order = [...rows.keys()].filter((row) => rows[row].sites > 0);
  order.sort((a, b) => rows[a].y - rows[b].y || rows[a].x - rows[b].x);
  const end = (row: number): number => rowEnd(rows[row]);
  // Left to right, the highest row so far over each stretch of x.
  const skyline: number[] = [];
  for (const row of order) {
    const from = firstWhere(skyline.length, (index) => end(skyline[index]) > rows[row].x + TOLERANCE);
    let to = from;
    for (; to < skyline.length && rows[skyline[to]].x < end(row) - TOLERANCE; to++) {
      const { y, height } = rows[skyline[to]];
      if (y + height > rows[row].y + TOLERANCE) return [skyline[to], row];
    }
    skyline.splice(from, to - from, row);
  }
  return undefined;
}
