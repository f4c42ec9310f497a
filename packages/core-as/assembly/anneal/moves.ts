// Each function prices one kind of move and makes it if it costs no more than `limit`. It returns the change in cost,
// or `REJECTED`.
//
// Cells are first priced one at a time, which changes nothing and turns most moves down. That is only an estimate
// when they share a net, so a move that passes is priced again with each cell seeing the ones before it moved.
import * as L from "./layout";
import { admitPlan, bookPlan, maySit } from "./limits";
import { movePins, price, reverseMirrorBoxes, undo } from "./nets";
import { columnOf, lineOf, mirrorsTo, paint, settle, shiftTo } from "./sites";

export const REJECTED: i64 = i64.MAX_VALUE;
const NO_LOG: usize = 0;
const MIRROR_X = 1;

export function tryMirror(cell: usize, limit: i64): i64 {
  if (!load<i32>(cell, L.CELL_MIRRORABLE)) return REJECTED;
  const still = i32x4.splat(0);
  const delta = price(cell, still, MIRROR_X, true);
  if (delta > limit) return REJECTED;
  movePins(cell, still, MIRROR_X, true, NO_LOG);
  reverseMirrorBoxes(cell, MIRROR_X);
  store<i32>(cell, load<i32>(cell, L.CELL_MIRRORED) ^ MIRROR_X, L.CELL_MIRRORED);
  return delta;
}

/** Swaps two cells of the same size, which changes no density. The first has been priced. */
export function trySwap(cell: usize, other: usize, cellDelta: i64, limit: i64, general: bool): i64 {
  const column = columnOf(other);
  const line = lineOf(other);
  const there = shiftTo(cell, column, line);
  const back = i32x4.neg(there);
  const mirrors = mirrorsTo(cell, line, general);
  if (cellDelta + price(other, back, mirrors, general) > limit) {
    if (!load<i32>(L.IS_TEXTBOOK) || load<i32>(L.SWAP_PRICE_IS_BOUND)) return REJECTED;
  }
  if (general && !(maySit(cell, column, line) && maySit(other, columnOf(cell), lineOf(cell)))) return REJECTED;

  const log = load<usize>(L.UNDO_LOG);
  const logEnd = movePins(cell, there, mirrors, general, log);
  const delta = cellDelta + price(other, back, mirrors, general);
  if (delta > limit) {
    undo(log, logEnd);
    return REJECTED;
  }
  movePins(other, back, mirrors, general, NO_LOG);
  if (mirrors) {
    reverseMirrorBoxes(cell, mirrors);
    reverseMirrorBoxes(other, mirrors);
  }
  settle(other, columnOf(cell), lineOf(cell), general);
  settle(cell, column, line, general);
  return delta;
}

function plannedCell(entry: usize): usize {
  return load<usize>(entry, L.PLAN_CELL);
}

function plannedShift(entry: usize): v128 {
  return shiftTo(plannedCell(entry), load<i32>(entry, L.PLAN_COLUMN), load<i32>(entry, L.PLAN_LINE));
}

function plannedMirrors(entry: usize, general: bool): i32 {
  return mirrorsTo(plannedCell(entry), load<i32>(entry, L.PLAN_LINE), general);
}

function commitPlan(planEnd: usize, general: bool): void {
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES) paint(plannedCell(entry), L.EMPTY, general);
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES) {
    const mirrors = plannedMirrors(entry, general);
    if (mirrors) reverseMirrorBoxes(plannedCell(entry), mirrors);
    settle(plannedCell(entry), load<i32>(entry, L.PLAN_COLUMN), load<i32>(entry, L.PLAN_LINE), general);
  }
}

/** What moving the first cell of the plan would cost by itself. */
export function priceFirst(general: bool): i64 {
  return price(plannedCell(L.PLAN), plannedShift(L.PLAN), plannedMirrors(L.PLAN, general), general);
}

/** Shifts the cells that the plan lists. The first has been priced. */
export function tryPlan(planEnd: usize, firstDelta: i64, limit: i64, general: bool): i64 {
  if (!load<i32>(L.IS_TEXTBOOK)) {
    let estimate = firstDelta;
    for (let entry: usize = L.PLAN + L.PLAN_BYTES; entry < planEnd; entry += L.PLAN_BYTES) {
      estimate += price(plannedCell(entry), plannedShift(entry), plannedMirrors(entry, general), general);
    }
    if (estimate > limit) return REJECTED;
  }
  if (general && !admitPlan(planEnd)) return REJECTED;

  const log = load<usize>(L.UNDO_LOG);
  let logEnd = log;
  let delta: i64 = 0;
  for (let entry: usize = L.PLAN; entry < planEnd; entry += L.PLAN_BYTES) {
    const shift = plannedShift(entry);
    const mirrors = plannedMirrors(entry, general);
    delta += entry == L.PLAN ? firstDelta : price(plannedCell(entry), shift, mirrors, general);
    if (entry + L.PLAN_BYTES == planEnd && delta > limit) {
      undo(log, logEnd);
      if (general && load<i32>(L.BIN_ROOM)) bookPlan(planEnd, -1);
      return REJECTED;
    }
    logEnd = movePins(plannedCell(entry), shift, mirrors, general, logEnd);
  }
  commitPlan(planEnd, general);
  return delta;
}
