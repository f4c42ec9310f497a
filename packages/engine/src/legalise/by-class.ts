// Makes a legal arrangement class by class: the tall cells first, then those with the fewest sites to choose from.
import { NONE } from "../design/design.js";
import { UnplaceableError } from "../errors.js";
import { groupBy, indicesWhere, pick, scatter, sequence, smallest } from "../math/lists.js";
import { type Arrangement, type Targets, emptyArrangement } from "../problem/arrangement.js";
import type { Problem } from "../problem/problem.js";
import { type Run, indexRuns, lengthOf, siteCount, subtractRuns } from "../problem/runs.js";
import { sitesOfType } from "../problem/site-classes.js";
import type { RowCells } from "./assignment.js";
import { placeTallCells } from "./tall.js";

/** Gives each of the cells, which are one line high and of one class, a segment and a legal column in it. */
export type RowFiller = (rowCells: RowCells, cells: Int32Array) => { segment: Int32Array; column: Int32Array };

function fillRows(problem: Problem, fill: RowFiller, taken: Run[], arrangement: Arrangement): void {
  const { floor, classes, classOf } = problem;
  const { first, items } = groupBy(classOf, classes.length);
  const order = [...sequence(classes.length)].filter((index) => classes[index].lines === 1);
  order.sort((a, b) => siteCount(classes[a].sites) - siteCount(classes[b].sites));
  for (const index of order) {
    const cells = items.subarray(first[index], first[index + 1]);
    const width = pick(problem.width, cells);
    const narrowest = smallest(width);
    const usable = subtractRuns(classes[index].sites, taken).items.filter((run) => lengthOf(run) >= narrowest);
    if (usable.length === 0) {
      throw new UnplaceableError(
        `other cells leave no room for ${problem.design.cells.names[problem.designCell[cells[0]]]}; lengthen the rows or add one`,
      );
    }
    const { segment, column } = fill(
      { floor, segments: indexRuns(usable, floor.lines), width, stride: classes[index].stride },
      cells,
    );
    const line = pick(
      Int32Array.from(usable, (run) => run.line),
      segment,
    );
    scatter(column, cells, arrangement.column);
    scatter(line, cells, arrangement.line);
    if (index !== order.at(-1)) column.forEach((from, i) => taken.push({ line: line[i], from, to: from + width[i] }));
  }
}

/** As `placeTallCells`, but the members of regions go first, and the other cells keep out of the regions. */
function placeBesideRegions(
  problem: Problem,
  tall: Int32Array,
  targets: Targets,
  leastGap: number,
  arrangement: Arrangement,
): Run[] | undefined {
  const { design, floor, classes, classOf } = problem;
  const isMember = (cell: number): boolean => classes[classOf[cell]].region !== NONE;
  const members = placeTallCells(problem, tall.filter(isMember), targets, leastGap, arrangement);
  if (!members) return undefined;
  const regionSites = classes.flatMap(({ region }) =>
    region === NONE ? [] : sitesOfType(design, floor, NONE, region).items,
  );
  const reserved = subtractRuns(floor.segments, subtractRuns(floor.segments, regionSites).items).items;
  const all = placeTallCells(
    problem,
    tall.filter((cell) => !isMember(cell)),
    targets,
    leastGap,
    arrangement,
    reserved,
  );
  const isReserved = new Set<Run>(reserved);
  return all && [...members, ...all.filter((run) => !isReserved.has(run))];
}

/** Sets the tall cells' sites, each time with less regard for their targets, and gives what they cover if they all fit. */
function* waysToPlaceTall(
  problem: Problem,
  tall: Int32Array,
  targets: Targets,
  arrangement: Arrangement,
): Generator<Run[] | undefined> {
  const { cellCount, width, floor, classes } = problem;
  const hasRegions = classes.some(({ region }) => region !== NONE);
  const ways = hasRegions ? [placeTallCells, placeBesideRegions] : [placeTallCells];
  // On a full chip the gaps beside tall cells waste too much, so ever wider ones are closed.
  for (let leastGap = width.toSorted()[cellCount >> 2]; ; leastGap *= 4) {
    for (const place of ways) yield place(problem, tall, targets, leastGap, arrangement);
    if (leastGap > floor.columns) break;
  }
  // Cells that all start from the lowest line stack up, and leave no line between them.
  const lowest = { x: targets.x, y: new Float32Array(cellCount) };
  for (const place of ways) yield place(problem, tall, lowest, floor.columns, arrangement);
}

export function arrangeByClass(problem: Problem, tallTargets: () => Targets, fill: RowFiller): Arrangement {
  const { cellCount, height } = problem;
  const arrangement = emptyArrangement(cellCount);
  const tall = indicesWhere(cellCount, (cell) => height[cell] > 1);
  if (tall.length === 0) {
    fillRows(problem, fill, [], arrangement);
    return arrangement;
  }
  let failure = new UnplaceableError(
    `no way was found to fit the ${tall.length} cells that are several rows high; lengthen the rows or add some`,
  );
  for (const taken of waysToPlaceTall(problem, tall, tallTargets(), arrangement)) {
    if (!taken) continue;
    try {
      fillRows(problem, fill, taken, arrangement);
      return arrangement;
    } catch (error) {
      if (!(error instanceof UnplaceableError)) throw error;
      failure = error;
    }
  }
  throw failure;
}
