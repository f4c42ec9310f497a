// Twin of core-as's aim.ts.
import * as L from "@anneal/core-as/anneal-layout";
import { slackOf } from "./nets.js";
import { columnOf, lineOf, widthOf } from "./sites.js";

const LINKS = L.CELL_LINKS >> 2;
const LINK_WORDS = L.LINK_BYTES >> 2;
const COLUMNS = L.COLUMNS >> 2;
const REACH_COLUMNS = L.REACH_COLUMNS >> 2;
const AIMED_SHARE = L.AIMED_SHARE >> 2;
const DIRECTED_SHARE = L.DIRECTED_SHARE >> 2;
const { GROUP, SHARE_TOTAL } = L;

const sorted = new Int32Array(4 * GROUP);
/** Set before each batch. */
export const sitesPerLength = new Float32Array(2);
/** What `findTargetBox` last found. */
export const targetBox = new Int32Array(4);

function sortSlacks(image: Int32Array, cell: number): void {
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
function bestShift(lane: number): number {
  const own = GROUP * lane;
  const opposite = GROUP * (lane ^ 2);
  let median = Math.min(sorted[own], -sorted[opposite] | 0);
  for (let i = 1; i < GROUP; i++) median = Math.max(median, Math.min(sorted[own + i], -sorted[opposite + i] | 0));
  return median;
}

function shiftOf(image: Int32Array, lane: number, kind: number): number {
  const reach = -image[REACH_COLUMNS + (lane & 1)] | 0;
  if (kind < SHARE_TOTAL - image[AIMED_SHARE]) return reach;
  const aimed = (Math.fround(Math.fround(bestShift(lane)) * sitesPerLength[lane & 1]) | 0) - 1;
  return kind < SHARE_TOTAL - image[DIRECTED_SHARE] ? aimed : Math.max(Math.min(aimed, 0), 2 * reach);
}

export function findTargetBox(image: Int32Array, cell: number, kind: number, further: number): void {
  if (kind >= SHARE_TOTAL - image[AIMED_SHARE]) sortSlacks(image, cell);
  for (let axis = 0; axis < 2; axis++) {
    const near = axis === 0 ? columnOf(image, cell) : lineOf(image, cell);
    const far = axis === 0 ? near + widthOf(image, cell) - 1 : near;
    const last = image[COLUMNS + axis] - 1;
    targetBox[axis] = Math.min(Math.max(near + shiftOf(image, axis, kind) - further, 0), last);
    targetBox[axis + 2] = 0 - Math.min(Math.max(far - shiftOf(image, axis + 2, kind) + further, 0), last);
  }
}
