// Twin of core-as's moves.ts. A move that is made adds its change in cost to `ledger`: returning it would box it.
import * as L from "@anneal/core-as/anneal-layout";
import { admitPlan, bookPlan, maySit } from "./limits.js";
import { movePins, price, reverseMirrorBoxes, undo } from "./nets.js";
import { columnOf, lineOf, mirrorsTo, paint, settle, shiftAcross, shiftUp } from "./sites.js";

const MIRRORED = L.CELL_MIRRORED >> 2;
const MIRRORABLE = L.CELL_MIRRORABLE >> 2;
const IS_TEXTBOOK = L.IS_TEXTBOOK >> 2;
const SWAP_PRICE_IS_BOUND = L.SWAP_PRICE_IS_BOUND >> 2;
const UNDO_LOG = L.UNDO_LOG >> 2;
const BIN_ROOM = L.BIN_ROOM >> 2;
const ACCEPTED = L.ACCEPTED >> 2;
const CHANGED = L.CHANGED >> 2;
const PLAN = L.PLAN >> 2;
const PLAN_COLUMN = L.PLAN_COLUMN >> 2;
const PLAN_LINE = L.PLAN_LINE >> 2;
const PLAN_WORDS = L.PLAN_BYTES >> 2;
const EMPTY = L.EMPTY;
const NO_LOG = 0;
const MIRROR_X = 1;

/** The most that the move in hand may cost, and the change in cost so far. */
export const ledger = { limit: 0.5, total: 0.5 };

function accept(image: Int32Array, delta: number): void {
  ledger.total += delta;
  image[ACCEPTED]++;
  image[CHANGED] += Number(delta !== 0);
}

export function tryMirror(image: Int32Array, cell: number): void {
  if (image[cell + MIRRORABLE] === 0) return;
  const delta = price(image, cell, 0, 0, MIRROR_X, true);
  if (delta > ledger.limit) return;
  movePins(image, cell, 0, 0, MIRROR_X, NO_LOG);
  reverseMirrorBoxes(image, cell, MIRROR_X);
  image[cell + MIRRORED] ^= MIRROR_X;
  accept(image, delta);
}

export function trySwap(image: Int32Array, cell: number, other: number, cellDelta: number, general: boolean): void {
  const column = columnOf(image, other);
  const line = lineOf(image, other);
  const dx = shiftAcross(image, cell, column);
  const dy = shiftUp(image, cell, line);
  const mirrors = mirrorsTo(image, cell, line, general);
  if (cellDelta + price(image, other, -dx | 0, -dy | 0, mirrors, general) > ledger.limit) {
    if (image[IS_TEXTBOOK] === 0 || image[SWAP_PRICE_IS_BOUND] !== 0) return;
  }
  if (
    general &&
    !(maySit(image, cell, column, line) && maySit(image, other, columnOf(image, cell), lineOf(image, cell)))
  )
    return;

  const log = image[UNDO_LOG] >> 2;
  const logEnd = movePins(image, cell, dx, dy, mirrors, log);
  const delta = cellDelta + price(image, other, -dx | 0, -dy | 0, mirrors, general);
  if (delta > ledger.limit) return undo(image, log, logEnd);
  movePins(image, other, -dx | 0, -dy | 0, mirrors, NO_LOG);
  if (mirrors !== 0) {
    reverseMirrorBoxes(image, cell, mirrors);
    reverseMirrorBoxes(image, other, mirrors);
  }
  settle(image, other, columnOf(image, cell), lineOf(image, cell));
  settle(image, cell, column, line);
  accept(image, delta);
}

function plannedPrice(image: Int32Array, entry: number, general: boolean): number {
  const cell = image[entry];
  const line = image[entry + PLAN_LINE];
  const dx = shiftAcross(image, cell, image[entry + PLAN_COLUMN]);
  return price(image, cell, dx, shiftUp(image, cell, line), mirrorsTo(image, cell, line, general), general);
}

function movePlannedPins(image: Int32Array, entry: number, general: boolean, log: number): number {
  const cell = image[entry];
  const line = image[entry + PLAN_LINE];
  const dx = shiftAcross(image, cell, image[entry + PLAN_COLUMN]);
  return movePins(image, cell, dx, shiftUp(image, cell, line), mirrorsTo(image, cell, line, general), log);
}

function commitPlan(image: Int32Array, planEnd: number, general: boolean): void {
  for (let entry = PLAN; entry < planEnd; entry += PLAN_WORDS) paint(image, image[entry], EMPTY);
  for (let entry = PLAN; entry < planEnd; entry += PLAN_WORDS) {
    const mirrors = mirrorsTo(image, image[entry], image[entry + PLAN_LINE], general);
    if (mirrors !== 0) reverseMirrorBoxes(image, image[entry], mirrors);
    settle(image, image[entry], image[entry + PLAN_COLUMN], image[entry + PLAN_LINE]);
  }
}

export function priceFirst(image: Int32Array, general: boolean): number {
  return plannedPrice(image, PLAN, general);
}

export function tryPlan(image: Int32Array, planEnd: number, firstDelta: number, general: boolean): void {
  if (image[IS_TEXTBOOK] === 0) {
    let estimate = firstDelta;
    for (let entry = PLAN + PLAN_WORDS; entry < planEnd; entry += PLAN_WORDS)
      estimate += plannedPrice(image, entry, general);
    if (estimate > ledger.limit) return;
  }
  if (general && !admitPlan(image, planEnd)) return;

  const log = image[UNDO_LOG] >> 2;
  const last = planEnd - PLAN_WORDS;
  let logEnd = log;
  let delta = 0;
  for (let entry = PLAN; entry <= last; entry += PLAN_WORDS) {
    delta += entry === PLAN ? firstDelta : plannedPrice(image, entry, general);
    if (entry < last) logEnd = movePlannedPins(image, entry, general, logEnd);
  }
  if (delta > ledger.limit) {
    if (image[BIN_ROOM] !== 0) bookPlan(image, planEnd, -1);
    return undo(image, log, logEnd);
  }
  movePlannedPins(image, last, general, NO_LOG);
  commitPlan(image, planEnd, general);
  accept(image, delta);
}
