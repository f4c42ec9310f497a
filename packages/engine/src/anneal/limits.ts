// The site classes and density bins, in memory that all threads share, and their part of a tile's image.
import * as L from "@anneal/core-as/anneal-layout";
import { type DensityBins, takeRoom } from "../problem/density-bins.js";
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

export function shareBins(bins: DensityBins | undefined): DensityBins | undefined {
  return bins && { ...bins, limit: sharedCopy(bins.limit) };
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

/** The density bins of one tile, whose edges are edges of bins. */
export class TileBins {
  private readonly across: number;
  readonly room: Int32Array;

  constructor(
    private readonly bins: DensityBins,
    private readonly bounds: Bounds,
  ) {
    const { left, right, bottom, top } = bounds;
    this.across = Math.ceil((right - left) / bins.columns);
    this.room = new Int32Array(this.across * Math.ceil((top - bottom) / bins.lines));
    for (let row = 0; row * this.across < this.room.length; row++) {
      const first = (bottom / bins.lines + row) * bins.across + left / bins.columns;
      this.room.set(bins.limit.subarray(first, first + this.across), row * this.across);
    }
  }

  /** Takes the room for the part of this run that lies in the tile. */
  book(line: number, from: number, to: number): void {
    const { bins, room, across } = this;
    const { left, right, bottom } = this.bounds;
    takeRoom(
      room,
      (((line - bottom) / bins.lines) | 0) * across,
      bins.columns,
      Math.max(from, left) - left,
      Math.min(to, right) - left,
    );
  }

  /** A bin that is over its limit may stay as full as it is. */
  writeTo(words: Int32Array): void {
    const { bins, room } = this;
    const { bottom, top } = this.bounds;
    const [first, lines] = [words[L.BIN_ROOM >> 2], words[L.LINE_TABLE >> 2]];
    words[L.BIN_COLUMNS >> 2] = bins.columns;
    for (let bin = 0; bin < room.length; bin++) words[(first >> 2) + bin] = Math.max(room[bin], 0);
    for (let line = 0; line < top - bottom; line++) {
      words[(lines + line * L.LINE_BYTES + L.LINE_BINS) >> 2] = first + 4 * this.across * ((line / bins.lines) | 0);
    }
  }
}
