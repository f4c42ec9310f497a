// The last resort where no chain of trades empties a segment: packs the cells of the nearest segments afresh.
import { UnplaceableError } from "../errors.js";
import { indicesWhere, sequence, sum } from "../math/lists.js";
import { lengthOf } from "../problem/runs.js";
import type { RowCells, SegmentAssignment } from "./assignment.js";
import { packWidths } from "./packing.js";

interface Point {
  index: number;
  x: number;
  y: number;
}

const FIRST_SEGMENTS = 8;
const SEGMENT_GROWTH = 3;

/** Pairs the points of two equally long lists, by halving both across their longer side again and again. */
function pairUp(cells: Point[], places: Point[], pairs: Map<number, number>): void {
  if (cells.length === 1) return void pairs.set(cells[0].index, places[0].index);
  const extent = (axis: "x" | "y"): number =>
    places.reduce((most, point) => Math.max(most, point[axis]), -Infinity) -
    places.reduce((least, point) => Math.min(least, point[axis]), Infinity);
  const axis = extent("x") > extent("y") ? "x" : "y";
  for (const points of [cells, places]) points.sort((a, b) => a[axis] - b[axis]);
  const half = cells.length >> 1;
  pairUp(cells.slice(0, half), places.slice(0, half), pairs);
  pairUp(cells.slice(half), places.slice(half), pairs);
}

/** New segments for some cells, after which this one and those around it hold theirs. */
export function repackAround(
  { floor, segments, width }: RowCells,
  { segment, centre }: SegmentAssignment,
  overfull: number,
): Map<number, number> {
  const middles = segments.items.map(({ line, from, to }, index): Point => ({
    index,
    x: ((from + to) / 2) * floor.pitch,
    y: floor.lineY[line],
  }));
  const distance = (index: number): number =>
    Math.abs(middles[index].x - middles[overfull].x) + Math.abs(middles[index].y - middles[overfull].y);
  const byDistance = sequence(middles.length).sort((a, b) => distance(a) - distance(b));
  for (
    let count = FIRST_SEGMENTS;
    count < SEGMENT_GROWTH * Math.max(middles.length, FIRST_SEGMENTS);
    count *= SEGMENT_GROWTH
  ) {
    const near = byDistance.subarray(0, count);
    const isNear = new Set(near);
    const cells = indicesWhere(width.length, (cell) => isNear.has(segment[cell]));
    const packed = packWidths(
      cells.map((cell) => width[cell]),
      near.map((index) => lengthOf(segments.items[index])),
    );
    if (!packed) continue;
    // The packing says only how many cells of each width a segment takes. Position decides which.
    const byWidth = new Map<number, { cells: Point[]; places: Point[] }>();
    cells.forEach((cell, i) => {
      if (!byWidth.has(width[cell])) byWidth.set(width[cell], { cells: [], places: [] });
      const same = byWidth.get(width[cell])!;
      same.cells.push({ index: cell, x: centre[cell] * floor.pitch, y: middles[segment[cell]].y });
      same.places.push(middles[near[packed[i]]]);
    });
    const pairs = new Map<number, number>();
    for (const same of byWidth.values()) pairUp(same.cells, same.places, pairs);
    return pairs;
  }
  throw new UnplaceableError(
    `the cells need ${sum(width)} of ${sum(segments.items.map(lengthOf))} sites, but no way was found to fit their ` +
      `widths into the ${middles.length} free runs of sites; lengthen the rows or add one`,
  );
}
