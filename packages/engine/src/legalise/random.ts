// The random legal placement. For equal cells, any placement is as likely as any other.
import { groupBy, largest, pick, sequence, sum } from "../math/lists.js";
import { Random } from "../math/random.js";
import type { Arrangement, Targets } from "../problem/arrangement.js";
import { floorHeight } from "../problem/floor.js";
import type { Problem } from "../problem/problem.js";
import { lengthOf } from "../problem/runs.js";
import { type RowCells, type SegmentAssignment, emptyAssignment, roomLeft } from "./assignment.js";
import { arrangeByClass } from "./by-class.js";
import { repairOverflow } from "./overflow.js";

/** Widths are sorted only up to this. */
const MAX_SORTED_WIDTH = 255;

/**
 * Widest first, each cell draws one of the places that the segments have left for its width. That leaves the narrow
 * cells to fill what remains, so that hardly a segment is overfull.
 */
function drawSegments({ segments, width }: RowCells, random: Random): SegmentAssignment {
  const assignment = emptyAssignment(width.length);
  const room = Int32Array.from(segments.items, lengthOf);
  const widest = Math.min(largest(width), MAX_SORTED_WIDTH);
  const { first, items } = groupBy(
    width.map((sites) => Math.max(widest - sites, 0)),
    widest + 1,
  );
  for (let rank = 0; rank <= widest; rank++) {
    const cells = random.shuffle(items.subarray(first[rank], first[rank + 1]));
    if (cells.length === 0) continue;
    const sites = largest(pick(width, cells));
    const places = room.map((left) => Math.max(left, 0) / sites);
    let placesLeft = sum(places);
    let next = 0;
    const assign = (segment: number): void => {
      const { from, to } = segments.items[segment];
      room[segment] -= width[cells[next]];
      assignment.centre[cells[next]] = from + random.fraction() * (to - from);
      assignment.segment[cells[next++]] = segment;
    };
    for (let segment = 0; next < cells.length && segment < places.length; segment++) {
      for (let place = places[segment]; place > 0; place--) {
        if (random.fraction() * placesLeft-- < cells.length - next) assign(segment);
      }
    }
    while (next < cells.length) assign(random.below(room.length));
  }
  return assignment;
}

/** Shuffles each segment's cells with its free sites, and lays them end to end. */
function drawColumns(rowCells: RowCells, assignment: SegmentAssignment, random: Random): Int32Array {
  const { segments, width, stride } = rowCells;
  const column = new Int32Array(width.length);
  const room = roomLeft(rowCells, assignment);
  const { first, items } = groupBy(assignment.segment, room.length);
  segments.items.forEach(({ from }, index) => {
    const cells = random.shuffle(items.subarray(first[index], first[index + 1]));
    let gapsLeft = Math.floor(room[index] / stride);
    for (let i = 0, at = from; i < cells.length; at += width[cells[i++]]) {
      for (; random.fraction() * (gapsLeft + cells.length - i) < gapsLeft; gapsLeft--) at += stride;
      column[cells[i]] = at;
    }
  });
  return column;
}

export function randomArrangement(problem: Problem, seed: number): Arrangement {
  const { floor, cellCount } = problem;
  const random = new Random(seed);
  const within = (length: number): Float32Array =>
    Float32Array.from(sequence(cellCount), () => length * random.fraction());
  const targets = (): Targets => ({ x: within(floor.columns * floor.pitch), y: within(floorHeight(floor)) });
  return arrangeByClass(problem, targets, (rowCells) => {
    const assignment = drawSegments(rowCells, random);
    repairOverflow(rowCells, assignment);
    return { segment: assignment.segment, column: drawColumns(rowCells, assignment, random) };
  });
}
