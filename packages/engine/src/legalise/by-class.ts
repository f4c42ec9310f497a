// Makes a legal arrangement class by class: the tall cells first, then those with the fewest sites to choose from.
import { UnplaceableError } from "../errors.js";
import { groupBy, indicesWhere, sequence } from "../math/lists.js";
import { type Arrangement, type Targets, emptyArrangement } from "../problem/arrangement.js";
import type { Problem } from "../problem/problem.js";
import { type Run, indexRuns, lengthOf, siteCount, subtractRuns } from "../problem/runs.js";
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
    const width = cells.map((cell) => problem.width[cell]);
    const narrowest = width.reduce((least, each) => Math.min(least, each));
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
    for (let i = 0; i < cells.length; i++) {
      const { line } = usable[segment[i]];
      arrangement.column[cells[i]] = column[i];
      arrangement.line[cells[i]] = line;
      if (index !== order.at(-1)) taken.push({ line, from: column[i], to: column[i] + width[i] });
    }
  }
}

export function arrangeByClass(problem: Problem, tallTargets: () => Targets, fill: RowFiller): Arrangement {
  const { cellCount, width, height, floor } = problem;
  const arrangement = emptyArrangement(cellCount);
  const tall = indicesWhere(cellCount, (cell) => height[cell] > 1);
  if (tall.length === 0) {
    fillRows(problem, fill, [], arrangement);
    return arrangement;
  }
  const targets = tallTargets();
  // On a full chip the gaps beside tall cells waste too much, so ever wider ones are closed.
  for (let leastGap = width.toSorted()[cellCount >> 2]; ; leastGap *= 4) {
    const isLastTry = leastGap > floor.columns;
    try {
      const taken = placeTallCells(problem, tall, targets, leastGap, arrangement);
      if (!taken)
        throw new UnplaceableError(
          `no way was found to fit the ${tall.length} cells that are several rows high; lengthen the rows or add some`,
        );
      fillRows(problem, fill, taken, arrangement);
      return arrangement;
    } catch (error) {
      if (isLastTry || !(error instanceof UnplaceableError)) throw error;
    }
  }
}
