// Twin of core-as's aim.ts.
import * as L from "@anneal/core-as/anneal-layout";
import { slackOf } from "./nets.js";

const LINKS = L.CELL_LINKS >> 2;
const LINK_WORDS = L.LINK_BYTES >> 2;
const GROUP = L.GROUP;

const sorted = new Int32Array(4 * GROUP);

export function sortSlacks(image: Int32Array, cell: number): void {
  for (let lane = 0; lane < 4; lane++) {
    const a = slackOf(image, cell + LINKS, lane);
    const b = slackOf(image, cell + LINKS + LINK_WORDS, lane);
    const c = slackOf(image, cell + LINKS + 2 * LINK_WORDS, lane);
    const d = slackOf(image, cell + LINKS + 3 * LINK_WORDS, lane);
    const innerLow = Math.max(Math.min(a, b), Math.min(c, d));
    const innerHigh = Math.min(Math.max(a, b), Math.max(c, d));
    sorted[GROUP * lane] = Math.min(a, b, c, d);
    sorted[GROUP * lane + 1] = Math.min(innerLow, innerHigh);
    sorted[GROUP * lane + 2] = Math.max(innerLow, innerHigh);
    sorted[GROUP * lane + 3] = Math.max(a, b, c, d);
  }
}

/** One lane of the box of best shifts, for the cell last given to `sortSlacks`. */
export function bestShift(lane: number): number {
  const own = GROUP * lane;
  const opposite = GROUP * (lane ^ 2);
  let median = Math.min(sorted[own], -sorted[opposite] | 0);
  for (let i = 1; i < GROUP; i++) median = Math.max(median, Math.min(sorted[own + i], -sorted[opposite + i] | 0));
  return median;
}
