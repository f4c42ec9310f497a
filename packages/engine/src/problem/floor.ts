import { clamp, firstWhere } from "../math/lists.js";
import type { Design, Row } from "../design/design.js";
import { type Obstacle, TOLERANCE, obstaclesByRow, sortRows } from "../design/rows.js";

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
  /** Bottom to top, then left to right. Those of line `l` are from `firstSegment[l]` up to `firstSegment[l + 1]`. */
  segments: Segment[];
  firstSegment: Int32Array;
}

/** An unbroken run of free sites. Two in one line never touch, since no cell may straddle them. */
export interface Segment {
  line: number;
  from: number;
  to: number;
  row: Row;
  /** The column of the row's first site. Rows off the lattice are rounded onto it; this maps them back. */
  rowColumn: number;
}

/** The site map takes four bytes a site, so a larger chip with few cells is cut down to about this many. */
const MAX_IDLE_SITES = 2 ** 22;
const SITES_PER_USED_SITE = 8;

export function capacityOf({ from, to }: Segment): number {
  return to - from;
}

/** The segment of this line that holds the column, or else the nearest one. */
export function segmentAt({ segments, firstSegment }: Floor, line: number, column: number): number {
  const first = firstSegment[line];
  const last = firstSegment[line + 1] - 1;
  if (first === last) return first;
  return first + firstWhere(last - first, (i) => column < (segments[first + i].to + segments[first + i + 1].from) / 2);
}

/** The runs of the row's sites, as [from, to), that no obstacle touches. */
function freeRuns(row: Row, obstacles: Obstacle[]): [number, number][] {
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

/** `rows` must share one pitch. */
export function buildFloor(design: Design, rows: Row[]): Floor {
  const sorted = sortRows(rows);
  const obstacles = obstaclesByRow(design, sorted);
  const pitch = rows[0]?.pitch ?? 1;
  const originX = rows.reduce((least, row) => Math.min(least, row.x), rows[0]?.x ?? 0);
  const heights: number[] = [];
  const firstSegment: number[] = [];
  const segments: Segment[] = [];
  for (const row of sorted) {
    let rowColumn = Math.round((row.x - originX) / pitch);
    for (const [from, to] of freeRuns(row, obstacles.get(row) ?? [])) {
      if (heights.at(-1) === row.y) {
        rowColumn = Math.max(rowColumn, segments.at(-1)!.to + 1 - from);
      } else {
        heights.push(row.y);
        firstSegment.push(segments.length);
      }
      segments.push({ line: heights.length - 1, from: rowColumn + from, to: rowColumn + to, row, rowColumn });
    }
  }
  return {
    columns: segments.reduce((most, segment) => Math.max(most, segment.to), 0),
    lines: heights.length,
    pitch,
    linePitch: medianGap(heights) ?? (rows[0]?.height || 1),
    originX,
    originY: heights[0] ?? 0,
    lineY: Float64Array.from(heights, (y) => y - heights[0]),
    segments,
    firstSegment: Int32Array.from([...firstSegment, segments.length]),
  };
}

/** The floor itself, or if it is vast and nearly empty, a part of it around the given point. */
export function cropFloor(design: Design, floor: Floor, usedSites: number, centre: { x: number; y: number }): Floor {
  const allowed = Math.max(MAX_IDLE_SITES, SITES_PER_USED_SITE * usedSites);
  if (floor.lines * floor.columns <= allowed) return floor;
  const lines = clamp(Math.ceil(Math.max(Math.sqrt(allowed), allowed / floor.columns)), 1, floor.lines);
  const columns = Math.min(Math.ceil(allowed / lines), floor.columns);
  const centreLine = firstWhere(floor.lines, (line) => floor.originY + floor.lineY[line] >= centre.y);
  const bottom = clamp(centreLine - (lines >> 1), 0, floor.lines - lines);
  const left = clamp(Math.round((centre.x - floor.originX) / floor.pitch - columns / 2), 0, floor.columns - columns);
  const rows = floor.segments
    .filter(({ line, from, to }) => line >= bottom && line < bottom + lines && to > left && from < left + columns)
    .map(({ row, rowColumn, from, to }): Row => {
      const first = Math.max(from, left);
      return { ...row, x: row.x + (first - rowColumn) * row.pitch, sites: Math.min(to, left + columns) - first };
    });
  return buildFloor(design, rows);
}
