// Cells one line high, each given to a segment, and the last step from there to legal columns.
import { clamp, groupBy, pick } from "../math/lists.js";
import type { Floor } from "../problem/floor.js";
import { type Run, type Runs, lengthOf } from "../problem/runs.js";

/** Cells of one class, and the sites that are left for them. */
export interface RowCells {
  floor: Floor;
  segments: Runs;
  width: Int32Array;
  /** Columns from one site to the next. */
  stride: number;
}

/** Segments may be overfull, and cells in one may overlap. */
export interface SegmentAssignment {
  segment: Int32Array;
  /** The column wanted for the cell's centre. */
  centre: Float64Array;
}

export function emptyAssignment(count: number): SegmentAssignment {
  return { segment: new Int32Array(count), centre: new Float64Array(count) };
}

/** The columns left in each segment; negative where it is overfull. */
export function roomLeft({ segments, width }: RowCells, { segment }: SegmentAssignment): Int32Array {
  const room = Int32Array.from(segments.items, lengthOf);
  for (let cell = 0; cell < width.length; cell++) room[segment[cell]] -= width[cell];
  return room;
}

/** Cells that abut and move as one. */
interface Cluster {
  count: number;
  width: number;
  /** The sum, over its cells, of the column that each would have it start at. */
  wanted: number;
  column: number;
}

/** Moves the sorted cells of a segment apart by the least squared distance, as Abacus does (Spindler et al., 2008). */
function separate(
  cells: Int32Array,
  { from, to }: Run,
  { width, stride }: RowCells,
  centre: Float64Array,
  column: Int32Array,
): void {
  const clusters: Cluster[] = [];
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    const cluster = { count: 1, width: width[cell], wanted: centre[cell] - width[cell] / 2 - from, column: 0 };
    for (;;) {
      cluster.column = clamp(
        stride * Math.round(cluster.wanted / cluster.count / stride),
        0,
        to - from - cluster.width,
      );
      const before = clusters[clusters.length - 1];
      if (clusters.length === 0 || before.column + before.width <= cluster.column) break;
      clusters.pop();
      cluster.wanted += before.wanted - cluster.count * before.width;
      cluster.count += before.count;
      cluster.width += before.width;
    }
    clusters.push(cluster);
  }
  let next = 0;
  for (const cluster of clusters) {
    const end = from + cluster.column + cluster.width;
    for (let at = from + cluster.column; at < end; at += width[cells[next++]]) column[cells[next]] = at;
  }
}

function columnsOf(centre: Float64Array, columns: number): Int32Array {
  const column = new Int32Array(centre.length);
  for (let cell = 0; cell < column.length; cell++) column[cell] = clamp(Math.floor(centre[cell]), 0, columns);
  return column;
}

/** An insertion sort, for cells that are nearly in order. */
function sortByCentre(cells: Int32Array, centre: Float64Array): Int32Array {
  for (let i = 1; i < cells.length; i++) {
    const cell = cells[i];
    let at = i;
    for (; at > 0 && centre[cells[at - 1]] > centre[cell]; at--) cells[at] = cells[at - 1];
    cells[at] = cell;
  }
  return cells;
}

/** Each cell's column. No segment may be overfull. */
export function spaceOut(rowCells: RowCells, { segment, centre }: SegmentAssignment): Int32Array {
  const { segments, floor } = rowCells;
  const column = columnsOf(centre, floor.columns);
  // Two counting sorts leave only the cells within one column to be put in order.
  const byColumn = groupBy(column, floor.columns + 1).items;
  const { first, items } = groupBy(pick(segment, byColumn), segments.items.length);
  const cells = pick(byColumn, items);
  segments.items.forEach((run, index) =>
    separate(sortByCentre(cells.subarray(first[index], first[index + 1]), centre), run, rowCells, centre, column),
  );
  return column;
}
