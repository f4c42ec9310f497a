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

/** Takes room from the bins under the cell at this site (`sign` 1), or gives it back (-1). Returns the least left. */
function book(cell: usize, column: i32, line: i32, sign: i32): i32 {
  const binColumns = load<i32>(L.BIN_COLUMNS);
  const first = <i32>(<u32>column / <u32>binColumns);
  const end = column + widthOf(cell);
  let least = 0;
  for (let up = 0; up < heightOf(cell); up++) {
    let bin = load<usize>(lineRecord(line + up), L.LINE_BINS) + 4 * first;
    for (let edge = first * binColumns; edge < end; edge += binColumns, bin += 4) {
      const room = load<i32>(bin) - sign * (min(edge + binColumns, end) - max(edge, column));
      store<i32>(bin, room);
      least = min(least, room);
    }
  }
  return least;
}

/** Books the plan's cells at their new sites (`sign` 1), or back (-1). Returns the least room left there. */
export function bookPlan(planEnd: usize, sign: i32): i32 {
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES) {
    const cell = load<usize>(entry, L.PLAN_CELL);
    book(cell, columnOf(cell), lineOf(cell), -sign);
  }
  let least = 0;
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES) {
    least = min(
      least,
      book(load<usize>(entry, L.PLAN_CELL), load<i32>(entry, L.PLAN_COLUMN), load<i32>(entry, L.PLAN_LINE), sign),
    );
  }
  return least;
}

/** Whether the plan keeps to every limit. If so, it has been booked. */
export function admitPlan(planEnd: usize): bool {
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES) {
    if (!maySit(load<usize>(entry, L.PLAN_CELL), load<i32>(entry, L.PLAN_COLUMN), load<i32>(entry, L.PLAN_LINE)))
      return false;
  }
  if (!load<i32>(L.BIN_ROOM) || bookPlan(planEnd, 1) == 0) return true;
  bookPlan(planEnd, -1);
  return false;
}
