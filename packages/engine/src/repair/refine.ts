// Cells that came late found the near sites taken. This takes moved cells out again and finds them better places.
import { indicesWhere } from "../math/lists.js";
import { nearestLine } from "../problem/floor.js";
import { insert, remove } from "./insertion.js";
import type { Occupancy } from "./occupancy.js";

const PASSES = 2;
/** A cell that is this many rows away may take the place of another, which then has to look for one. */
const FAR_ROWS = 2;
/** The other cell is sought at these shares of the way from where the far one is to where it came from. */
const SHARES_OF_THE_WAY = [1, 0.75, 0.5];
/** Each of its loops may price this many positions, and this many more for each cell that moved. The farthest go first. */
const WORK = { base: 500_000, perCell: 200 };
/** A change must gain more than rounding can. */
const LEAST_GAIN = 1e-6;

function reinsert(rows: Occupancy, cells: number[]): boolean {
  const goal = rows.total - LEAST_GAIN;
  return rows.attempt(() => {
    for (const cell of cells) remove(rows, cell);
    return cells.every((cell) => insert(rows, cell, goal - rows.total));
  });
}

function cellsOnTheWay(rows: Occupancy, cell: number): Set<number> {
  const { floor, height } = rows.problem;
  const [column, y] = [rows.arrangement.column[cell], floor.lineY[rows.arrangement.line[cell]]];
  const others = SHARES_OF_THE_WAY.flatMap((share) => {
    const line = nearestLine(floor, y + share * (rows.origins.y[cell] - y));
    const rank = rows.rank(line, column + share * (rows.origins.column[cell] - column));
    return rows.lines[line].slice(Math.max(rank - 1, 0), rank + 2);
  });
  return new Set(others.filter((other) => other !== cell && height[other] === 1));
}

export function refine(rows: Occupancy): void {
  const { cellCount, height, floor } = rows.problem;
  const farCost = rows.costOfDistance(FAR_ROWS * floor.linePitch);
  for (let pass = 0; pass < PASSES; pass++) {
    const cost = new Float64Array(cellCount).map((_, cell) => rows.costOf(cell));
    const moved = indicesWhere(cellCount, (cell) => height[cell] === 1 && cost[cell] > 0);
    moved.sort((a, b) => cost[b] - cost[a]);
    const eachMoved = (improve: (cell: number) => void): void => {
      const limit = rows.work + WORK.base + WORK.perCell * moved.length;
      for (let i = 0; i < moved.length && rows.work < limit; i++) improve(moved[i]);
    };
    eachMoved((cell) => {
      if (rows.costOf(cell) > farCost) for (const other of cellsOnTheWay(rows, cell)) reinsert(rows, [cell, other]);
    });
    eachMoved((cell) => rows.costOf(cell) > 0 && reinsert(rows, [cell]));
  }
}
