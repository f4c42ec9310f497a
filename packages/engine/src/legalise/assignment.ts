// The last steps of every start: from a segment and a wanted column for each cell to a legal arrangement.
import type { Arrangement } from "../problem/arrangement.js";
import { capacityOf } from "../problem/floor.js";
import { packWidths } from "./packing.js";
import type { Problem } from "../problem/problem.js";
import { UnplaceableError } from "../errors.js";
import { clamp, groupBy, sequence, sum } from "../math/lists.js";
import { repairOverflow } from "./overflow.js";

/** Segments may be overfull, and cells in one may overlap. */
export interface SegmentAssignment {
  segment: Int32Array;
  /** The column wanted for the cell's centre. */
  centre: Float64Array;
}

/** Takes a fresh packing, and deals out its places for each width to the cells of that width in their present order. */
function repack({ floor, width }: Problem, { segment, centre }: SegmentAssignment): void {
  const capacities = Int32Array.from(floor.segments, capacityOf);
  const packed = packWidths(width, capacities);
  if (!packed) {
    throw new UnplaceableError(
      `the cells need ${sum(width)} of ${sum(capacities)} sites, but no way was found to fit their widths into the ` +
        `${capacities.length} free runs of sites; lengthen the rows or add one`,
    );
  }
  const places = sequence(width.length).sort((a, b) => width[a] - width[b] || packed[a] - packed[b]);
  const cells = sequence(width.length).sort(
    (a, b) => width[a] - width[b] || segment[a] - segment[b] || centre[a] - centre[b],
  );
  cells.forEach((cell, i) => (segment[cell] = packed[places[i]]));
}

/** Moves the sorted cells of a segment apart by the least squared distance, as Abacus does (Spindler et al., 2008). */
function separate(
  cells: Int32Array,
  from: number,
  to: number,
  width: Int32Array,
  centre: Float64Array,
  column: Int32Array,
): void {
  const clumps: { count: number; width: number; wanted: number; column: number }[] = [];
  for (const cell of cells) {
    const clump = { count: 1, width: width[cell], wanted: centre[cell] - width[cell] / 2, column: 0 };
    for (;;) {
      clump.column = clamp(Math.round(clump.wanted / clump.count), from, to - clump.width);
      const before = clumps.at(-1);
      if (!before || before.column + before.width <= clump.column) break;
      clumps.pop();
      clump.wanted += before.wanted - clump.count * before.width;
      clump.count += before.count;
      clump.width += before.width;
    }
    clumps.push(clump);
  }
  let next = 0;
  for (const clump of clumps) {
    for (let at = clump.column; at < clump.column + clump.width; at += width[cells[next++]]) column[cells[next]] = at;
  }
}

export function arrange(problem: Problem, assignment: SegmentAssignment): Arrangement {
  const { floor, cellCount, width } = problem;
  const { segment, centre } = assignment;
  if (!repairOverflow(problem, assignment)) repack(problem, assignment);
  const column = new Int32Array(cellCount);
  const { first, items } = groupBy(segment, floor.segments.length);
  floor.segments.forEach(({ from, to }, index) => {
    const cells = items.subarray(first[index], first[index + 1]).sort((a, b) => centre[a] - centre[b]);
    separate(cells, from, to, width, centre, column);
  });
  return { column, line: segment.map((index) => floor.segments[index].line), mirrored: new Uint8Array(cellCount) };
}
