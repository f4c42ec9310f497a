// Twin of core-as's aim.ts.
import * as L from "@anneal/core-as/anneal-layout";
import { least } from "./nets.js";

const COLUMNS = L.COLUMNS >> 2;
const SITES_PER_LENGTH = L.SITES_PER_LENGTH >> 2;
const SHIFT_LIMITS = L.SHIFT_LIMITS >> 2;
const { GROUP, LANES } = L;

const sorted = new Int32Array(4 * GROUP);
/** What `findAimedBox` last found. */
const aimedBox = new Int32Array(4);

function greatest(a: number, b: number): number {
  return (a + b - least(a, b)) | 0;
}

function sortSide(slacks: Int32Array, side: number): void {
  const frontLow = least(slacks[side], slacks[side + 4]);
  const frontHigh = (slacks[side] + slacks[side + 4] - frontLow) | 0;
  const backLow = least(slacks[side + 8], slacks[side + 12]);
  const backHigh = (slacks[side + 8] + slacks[side + 12] - backLow) | 0;
  const innerLow = greatest(frontLow, backLow);
  const innerHigh = least(frontHigh, backHigh);
  sorted[GROUP * side] = frontLow + backLow - innerLow;
  sorted[GROUP * side + 1] = least(innerLow, innerHigh);
  sorted[GROUP * side + 2] = greatest(innerLow, innerHigh);
  sorted[GROUP * side + 3] = frontHigh + backHigh - innerHigh;
}

/** `slacks` holds a box for each of four nets. */
export function findAimedBox(floats: Float32Array, slacks: Int32Array): void {
  for (let side = 0; side < 4; side++) sortSide(slacks, side);
  for (let side = 0; side < 4; side++) {
    const own = GROUP * side;
    const opposite = GROUP * (side ^ 2);
    let median = least(sorted[own], -sorted[opposite] | 0);
    for (let i = 1; i < GROUP; i++) median = greatest(median, least(sorted[own + i], -sorted[opposite + i] | 0));
    aimedBox[side] = (Math.fround(Math.fround(median) * floats[SITES_PER_LENGTH + (side & 1)]) | 0) - 1;
  }
}

function limited(image: Int32Array, side: number, lane: number): number {
  const limits = SHIFT_LIMITS + 2 * LANES * (side & 1) + lane;
  return least(greatest(aimedBox[side], image[limits]), image[limits + LANES]);
}

export function drawTarget(
  image: Int32Array,
  axis: number,
  lane: number,
  near: number,
  far: number,
  bits: number,
): number {
  const size = image[COLUMNS + axis];
  const low = Math.min(Math.max(near + limited(image, axis, lane), 0), size - 1);
  const count = Math.min(Math.max(far + 1 - limited(image, axis + 2, lane), 1), size) - low;
  return low + ((Math.fround(Math.fround(count) * bits) / 65536) | 0);
}
