// The site classes, in memory that all threads share, and their part of a tile's image.
import * as L from "@anneal/core-as/anneal-layout";
import type { Problem } from "../problem/problem.js";
import { type Bounds, type Runs, siteCount } from "../problem/runs.js";
import { sharedCopy } from "../threads/queue.js";

export interface SharedClass {
  stride: number;
  reach: number;
  /** The runs of line `l` are from `firstRun[l]` up to `firstRun[l + 1]`. */
  firstRun: Int32Array;
  /** (from, to) pairs. */
  runs: Int32Array;
}

/** How many sites lie between the class's own, if it has few of those in the box around them. */
function spacingOf(sites: Runs): number {
  const { items } = sites;
  const columns =
    items.reduce((most, { to }) => Math.max(most, to), 0) -
    items.reduce((least, { from }) => Math.min(least, from), Infinity);
  const lines = items.at(-1)!.line - items[0].line + 1;
  return Math.round(Math.sqrt((columns * lines) / siteCount(sites))) - 1;
}

export function shareClasses({ classes, isConstrained }: Problem): SharedClass[] {
  return (isConstrained ? classes : []).map(({ stride, lines, sites }) => ({
    stride,
    reach: spacingOf(sites) + lines - 1,
    firstRun: sharedCopy(sites.first),
    runs: sharedCopy(sites.items.flatMap(({ from, to }) => [from, to])),
  }));
}

/** The most that `writeClass` needs. */
export function classBytes({ firstRun }: SharedClass, { bottom, top }: Bounds): number {
  return L.CLASS_LINES + 4 * (top - bottom + 1) + L.RUN_BYTES * (firstRun[top] - firstRun[bottom]);
}

/** Writes the class's record at the address, with its runs cut to the tile. */
export function writeClass(
  words: Int32Array,
  record: number,
  { stride, reach, firstRun, runs }: SharedClass,
  bounds: Bounds,
): void {
  const { left, right, bottom, top } = bounds;
  words[(record + L.CLASS_STRIDE) >> 2] = stride;
  words[(record + L.CLASS_REACH) >> 2] = reach;
  const lineTable = (record + L.CLASS_LINES) >> 2;
  let next = 4 * (lineTable + top - bottom + 1);
  for (let line = bottom; line < top; line++) {
    words[lineTable + line - bottom] = next;
    for (let run = firstRun[line]; run < firstRun[line + 1]; run++) {
      const from = runs[2 * run] + stride * Math.max(Math.ceil((left - runs[2 * run]) / stride), 0);
      const to = Math.min(runs[2 * run + 1], right);
      if (to <= from) continue;
      words[(next + L.RUN_FROM) >> 2] = from - left;
      words[(next + L.RUN_TO) >> 2] = to - left;
      next += L.RUN_BYTES;
    }
  }
  words[lineTable + top - bottom] = next;
}
