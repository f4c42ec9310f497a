// What may forbid a move that leaves no overlap: the sites of a cell's class, and the room in the density bins.
import * as L from "./layout";
import { columnOf, heightOf, lineOf, lineRecord, widthOf } from "./sites";

export const NO_COLUMN = -1;

export function classOf(cell: usize): usize {
  return load<usize>(cell, L.CELL_CLASS);
}

/** The nearest column at which the cell's class lets it start in this line, or `NO_COLUMN`. */
export function nearestAllowed(cell: usize, column: i32, line: i32): i32 {
  const runs = classOf(cell) + 4 * line;
  const stride = load<i32>(classOf(cell), L.CLASS_STRIDE);
  let nearest = NO_COLUMN;
  for (let run = load<usize>(runs, L.CLASS_LINES); run < load<usize>(runs, L.CLASS_LINES + 4); run += L.RUN_BYTES) {
    const from = load<i32>(run, L.RUN_FROM);
    const last = load<i32>(run, L.RUN_TO) - widthOf(cell);
    if (last < from) continue;
    let allowed = min(max(column, from), last);
    if (stride > 1) allowed -= (allowed - from) % stride;
    if (nearest == NO_COLUMN || abs(allowed - column) < abs(nearest - column)) nearest = allowed;
    if (last >= column) break;
  }
  return nearest;
}

export function maySit(cell: usize, column: i32, line: i32): bool {
  return !load<i32>(L.CLASSES) || nearestAllowed(cell, column, line) == column;
}

function binOf(cell: usize, column: i32, line: i32): usize {
  const middle = column + (widthOf(cell) >> 1);
  return load<usize>(lineRecord(line), L.LINE_BINS) + load<usize>(load<usize>(L.COLUMN_BINS) + 4 * middle);
}

function plannedBin(entry: usize): usize {
  return binOf(load<usize>(entry, L.PLAN_CELL), load<i32>(entry, L.PLAN_COLUMN), load<i32>(entry, L.PLAN_LINE));
}

/** Books the plan's cells into their new bins (`sign` 1), or back (-1). */
export function bookPlan(planEnd: usize, sign: i32): void {
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES) {
    const cell = load<usize>(entry, L.PLAN_CELL);
    const sites = sign * widthOf(cell) * heightOf(cell);
    const home = binOf(cell, columnOf(cell), lineOf(cell));
    store<i32>(home, load<i32>(home) + sites);
    store<i32>(plannedBin(entry), load<i32>(plannedBin(entry)) - sites);
  }
}

/** Whether the plan keeps to every limit. If so, it has been booked. */
export function admitPlan(planEnd: usize): bool {
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES) {
    if (!maySit(load<usize>(entry, L.PLAN_CELL), load<i32>(entry, L.PLAN_COLUMN), load<i32>(entry, L.PLAN_LINE)))
      return false;
  }
  if (!load<i32>(L.BIN_ROOM)) return true;
  bookPlan(planEnd, 1);
  let least = 0;
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES)
    least = min(least, load<i32>(plannedBin(entry)));
  if (least < 0) bookPlan(planEnd, -1);
  return least == 0;
}
