import type { Rect, Row } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { clamp, firstWhere } from "../math/lists.js";
import { type Run, type Runs, indexRuns } from "./runs.js";

/** The free sites as one lattice of columns and lines. A line is all the rows at one height. */
export interface Floor {
  columns: number;
  lines: number;
  pitch: number;
  /** The usual distance from one line to the next. */
  linePitch: number;
  /** Design coordinates of column 0 and line 0. */
  originX: number;
  originY: number;
  /** Height of each line above line 0. */
  lineY: Float64Array;
  /** Every line has at least one. */
  segments: Runs<Segment>;
}

/** An unbroken run of free sites. Two in one line never touch, since no cell may straddle them. */
export interface Segment extends Run {
  row: Row;
  /** The column of the row's first site. Rows off the lattice are rounded onto it; this maps them back. */
  rowColumn: number;
}

/** The site map takes four bytes a site, so a larger chip with few cells is cut down to about this many. */
export const MAX_IDLE_SITES = 2 ** 22;
const SITES_PER_USED_SITE = 8;

export function floorHeight({ lineY, lines, linePitch }: Floor): number {
  return lineY[lines - 1] + linePitch;
}

/** `y` is a lower edge, measured from the floor's origin. */
export function nearestLine({ lines, lineY }: Floor, y: number): number {
  return firstWhere(lines - 1, (line) => y < (lineY[line] + lineY[line + 1]) / 2);
}

/** For each of the rows, which are sorted by height, the obstacles that cover part of it. */
function obstaclesByRow(rows: Row[], obstacles: Rect[]): Rect[][] {
  const tallest = rows.reduce((most, row) => Math.max(most, row.height), 0);
  const byRow = rows.map((): Rect[] => []);
  for (const obstacle of obstacles) {
    const { x, y, width, height } = obstacle;
    let index = firstWhere(rows.length, (i) => rows[i].y + tallest > y);
    for (; index < rows.length && rows[index].y < y + height - TOLERANCE; index++) {
      const row = rows[index];
      const isBeside = row.x + row.sites * row.pitch <= x + TOLERANCE || row.x >= x + width - TOLERANCE;
      if (!isBeside && row.y + row.height > y + TOLERANCE) byRow[index].push(obstacle);
    }
  }
  return byRow;
}

/** The runs of the row's sites, as [from, to), that no obstacle touches. */
function freeRuns(row: Row, obstacles: Rect[]): [number, number][] {
  const runs: [number, number][] = [];
  let from = 0;
  for (const { x, width } of obstacles.sort((a, b) => a.x - b.x)) {
    runs.push([from, Math.floor((x - row.x) / row.pitch + TOLERANCE)]);
    from = Math.max(from, Math.ceil((x + width - row.x) / row.pitch - TOLERANCE));
  }
  runs.push([from, row.sites]);
  return runs.filter(([start, end]) => end > start);
}

function medianGap(heights: number[]): number | undefined {
  const gaps = heights.slice(1).map((y, line) => y - heights[line]);
  return gaps.sort((a, b) => a - b)[(gaps.length - 1) >> 1];
}

/** The pitch of every row must be a whole multiple of `pitch`. */
export function buildFloor(rows: Row[], obstacles: Rect[], pitch: number): Floor {
  const sorted = rows.toSorted((a, b) => a.y - b.y || a.x - b.x);
  const covering = obstaclesByRow(sorted, obstacles);
  const originX = rows.reduce((least, row) => Math.min(least, row.x), rows[0]?.x ?? 0);
  const heights: number[] = [];
  const segments: Segment[] = [];
  sorted.forEach((row, index) => {
    const stride = Math.round(row.pitch / pitch);
    let rowColumn = Math.round((row.x - originX) / pitch);
    for (const [from, to] of freeRuns(row, covering[index])) {
      if (heights.at(-1) === row.y) rowColumn = Math.max(rowColumn, segments.at(-1)!.to + 1 - from * stride);
      else heights.push(row.y);
      const line = heights.length - 1;
      segments.push({ line, from: rowColumn + from * stride, to: rowColumn + to * stride, row, rowColumn });
    }
  });
  return {
    columns: segments.reduce((most, segment) => Math.max(most, segment.to), 0),
    lines: heights.length,
    pitch,
    linePitch: medianGap(heights) ?? (rows[0]?.height || 1),
    originX,
    originY: heights[0] ?? 0,
    lineY: Float64Array.from(heights, (y) => y - heights[0]),
    segments: indexRuns(segments, heights.length),
  };
}

export function isVast({ lines, columns }: Floor, usedSites: number): boolean {
  return lines * columns > Math.max(MAX_IDLE_SITES, SITES_PER_USED_SITE * usedSites);
}

/** A part of a vast floor around the given point. Its rows must share one pitch. */
export function cropFloor(floor: Floor, usedSites: number, centre: { x: number; y: number }): Floor {
  const allowed = Math.max(MAX_IDLE_SITES, SITES_PER_USED_SITE * usedSites);
  const lines = clamp(Math.ceil(Math.max(Math.sqrt(allowed), allowed / floor.columns)), 1, floor.lines);
  const columns = Math.min(Math.ceil(allowed / lines), floor.columns);
  const centreLine = firstWhere(floor.lines, (line) => floor.originY + floor.lineY[line] >= centre.y);
  const bottom = clamp(centreLine - (lines >> 1), 0, floor.lines - lines);
  const left = clamp(Math.round((centre.x - floor.originX) / floor.pitch - columns / 2), 0, floor.columns - columns);
  const rows = floor.segments.items
    .filter(({ line, from, to }) => line >= bottom && line < bottom + lines && to > left && from < left + columns)
    .map(({ row, rowColumn, from, to }): Row => {
      const first = Math.max(from, left);
      return { ...row, x: row.x + (first - rowColumn) * row.pitch, sites: Math.min(to, left + columns) - first };
    });
  return buildFloor(rows, [], floor.pitch);
}
