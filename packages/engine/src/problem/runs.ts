// Sets of sites, as runs along the lines of the floor.
import { firstWhere } from "../math/lists.js";

/** The columns from `from` up to `to` of one line. */
export interface Run {
  line: number;
  from: number;
  to: number;
}

/** Bottom to top, then left to right. Those of line `l` are from `first[l]` up to `first[l + 1]`; there may be none. */
export interface Runs<Item extends Run = Run> {
  items: Item[];
  first: Int32Array;
}

/** Columns from `left` up to `right`, lines from `bottom` up to `top`. */
export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export function lengthOf({ from, to }: Run): number {
  return to - from;
}

export function siteCount({ items }: Runs): number {
  return items.reduce((total, run) => total + lengthOf(run), 0);
}

export function medianLength({ items }: Runs): number {
  const lengths = Int32Array.from(items, lengthOf).sort();
  // By sites, so that a few slivers do not count for much.
  let left = lengths.reduce((total, length) => total + length, 0) / 2;
  return lengths.find((length) => (left -= length) <= 0) ?? 0;
}

/** `items` must be in order. */
export function indexRuns<Item extends Run>(items: Item[], lines: number): Runs<Item> {
  const first = new Int32Array(lines + 1);
  for (const { line } of items) first[line + 1]++;
  for (let line = 0; line < lines; line++) first[line + 1] += first[line];
  return { items, first };
}

/** The first run of the line that ends beyond the column, or else the index past the line's runs. */
export function runEndingAfter({ items, first }: Runs, line: number, column: number): number {
  let low = first[line];
  let high = first[line + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle].to > column) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The run of this line that holds the column, or else the nearest one. The line must have one. */
export function nearestRun({ items, first }: Runs, line: number, column: number): number {
  const start = first[line];
  const count = first[line + 1] - start;
  if (count === 1) return start;
  return start + firstWhere(count - 1, (i) => column < (items[start + i].to + items[start + i + 1].from) / 2);
}

/** The parts of `runs` that lie in `others`. */
export function intersectRuns<Item extends Run>(runs: Runs<Item>, others: Runs): Runs<Item> {
  const parts: Item[] = [];
  for (const run of runs.items) {
    const end = others.first[run.line + 1];
    for (let i = runEndingAfter(others, run.line, run.from); i < end && others.items[i].from < run.to; i++) {
      parts.push({ ...run, from: Math.max(run.from, others.items[i].from), to: Math.min(run.to, others.items[i].to) });
    }
  }
  return indexRuns(parts, runs.first.length - 1);
}

/** The parts of `runs` that none of `taken` covers. Those may be in any order, and may overlap. */
export function subtractRuns<Item extends Run>(runs: Runs<Item>, taken: Run[]): Runs<Item> {
  if (taken.length === 0) return runs;
  const lines = runs.first.length - 1;
  const sorted = taken.toSorted((a, b) => a.line - b.line || a.from - b.from);
  const gaps: Run[] = [];
  for (let line = 0, next = 0; line < lines; line++) {
    let from = -Infinity;
    for (; sorted[next]?.line === line; next++) {
      if (sorted[next].from > from) gaps.push({ line, from, to: sorted[next].from });
      from = Math.max(from, sorted[next].to);
    }
    gaps.push({ line, from, to: Infinity });
  }
  return intersectRuns(runs, indexRuns(gaps, lines));
}
