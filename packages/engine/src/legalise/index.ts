// From positions that overlap to legal sites near them.
import { indicesWhere, pick, sequence, smallest } from "../math/lists.js";
import type { Arrangement, Targets } from "../problem/arrangement.js";
import { type Ceiling, limitsAnything } from "../problem/ceiling.js";
import { binSites } from "../problem/density-bins.js";
import type { Problem } from "../problem/problem.js";
import { intersectRuns, lengthOf, medianLength } from "../problem/runs.js";
import { type RowCells, type SegmentAssignment, emptyAssignment, spaceOut } from "./assignment.js";
import { Bisection } from "./bisection.js";
import { arrangeByClass } from "./by-class.js";
import { Capacity } from "./capacity.js";
import { repairOverflow } from "./overflow.js";

/** A cell is wide if a typical segment holds fewer than this many like it. */
const WIDE_CELLS_PER_SEGMENT = 2;
/** The ceiling holds for rectangles as large as this many density bins. */
const LEAST_LIMITED_BINS = 0.7;
/** A full segment keeps this much room, so that every cell finds a segment with some. */
const LEAST_SHARE = 0.01;

/** The segments, each with the share of it that the given sites leave. */
function spansOf({ segments }: RowCells, used?: Float64Array): Ceiling {
  const shareOf = (length: number, index: number): number =>
    used ? Math.max(1 - used[index] / length, LEAST_SHARE) : 1;
  return {
    first: segments.first,
    items: segments.items.map(({ line, from, to }, i) => ({ line, from, to, share: shareOf(to - from, i) })),
  };
}

/**
 * Between tap cells, a run of sites may hold one wide cell and never two, however much area is left. So wide cells are
 * spread first, each counting for the part of a segment that it denies to its like. Returns the sites that they take.
 */
function assignWideCells(
  rowCells: RowCells,
  wide: Int32Array,
  targets: Targets,
  assignment: SegmentAssignment,
): Float64Array {
  const { segments, width } = rowCells;
  const typical = medianLength(segments);
  const counted = width.map((sites) => Math.max(Math.floor(typical / Math.floor(typical / sites)) | 0, sites));
  const narrowest = smallest(pick(width, wide));
  const unusable = Float64Array.from(segments.items, (run) => (lengthOf(run) < narrowest ? lengthOf(run) : 0));
  new Bisection(
    { ...rowCells, width: counted },
    targets,
    new Capacity(spansOf(rowCells, unusable)),
    wide,
    assignment,
  ).run();
  const used = new Float64Array(segments.items.length);
  for (const cell of wide) used[assignment.segment[cell]] += width[cell];
  return used;
}

function assignSegments(
  rowCells: RowCells,
  targets: Targets,
  ceiling: Ceiling | undefined,
  leastArea: number,
): SegmentAssignment {
  const { segments, width } = rowCells;
  const assignment = emptyAssignment(width.length);
  const widestNarrow = medianLength(segments) / WIDE_CELLS_PER_SEGMENT;
  const wide = indicesWhere(width.length, (cell) => width[cell] > widestNarrow && width[cell] > rowCells.stride);
  let limits = ceiling && intersectRuns(ceiling, segments);
  let [free, narrow] = [spansOf(rowCells), sequence(width.length)];
  if (wide.length > 0 && wide.length < width.length) {
    const used = assignWideCells(rowCells, wide, targets, assignment);
    free = spansOf(rowCells, used);
    narrow = narrow.filter((cell) => width[cell] <= widestNarrow || width[cell] <= rowCells.stride);
    limits &&= { first: limits.first, items: lessWideCells(limits, rowCells, used) };
  }
  new Bisection(rowCells, targets, new Capacity(free, limits, leastArea), narrow, assignment).run();
  return assignment;
}

function lessWideCells({ items }: Ceiling, { segments }: RowCells, used: Float64Array): Ceiling["items"] {
  let index = 0;
  return items.map((span) => {
    while (segments.items[index].line < span.line || segments.items[index].to < span.to) index++;
    return { ...span, share: Math.max(span.share - used[index] / lengthOf(segments.items[index]), 0) };
  });
}

export function legalise(problem: Problem, targets: Targets, ceiling: Ceiling): Arrangement {
  const limits = limitsAnything(ceiling) ? ceiling : undefined;
  return arrangeByClass(
    problem,
    () => targets,
    (rowCells, cells) => {
      const ofCells = (values: Float32Array): Float32Array =>
        cells.length === values.length ? values : Float32Array.from(cells, (cell) => values[cell]);
      const assignment = assignSegments(
        rowCells,
        { x: ofCells(targets.x), y: ofCells(targets.y) },
        limits,
        LEAST_LIMITED_BINS * binSites(problem),
      );
      repairOverflow(rowCells, assignment);
      return { segment: assignment.segment, column: spaceOut(rowCells, assignment) };
    },
  );
}
