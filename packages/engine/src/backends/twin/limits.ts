// Twin of core-as's limits.ts.
import * as L from "@anneal/core-as/anneal-layout";
import { columnOf, heightOf, lineOf, lineRecord, widthOf } from "./sites.js";

export const NO_COLUMN = -1;
const CLASSES = L.CLASSES >> 2;
const BIN_ROOM = L.BIN_ROOM >> 2;
const BIN_COLUMNS = L.BIN_COLUMNS >> 2;
const LINE_BINS = L.LINE_BINS >> 2;
const CELL_CLASS = L.CELL_CLASS >> 2;
const CLASS_LINES = L.CLASS_LINES >> 2;
const RUN_TO = L.RUN_TO >> 2;
const RUN_WORDS = L.RUN_BYTES >> 2;
const PLAN = L.PLAN >> 2;
const PLAN_COLUMN = L.PLAN_COLUMN >> 2;
const PLAN_LINE = L.PLAN_LINE >> 2;
const PLAN_WORDS = L.PLAN_BYTES >> 2;

export function classOf(image: Int32Array, cell: number): number {
  return image[cell + CELL_CLASS] >> 2;
}

export function nearestAllowed(image: Int32Array, cell: number, column: number, line: number): number {
  const runs = classOf(image, cell) + CLASS_LINES + line;
  const stride = image[classOf(image, cell)];
  let nearest = NO_COLUMN;
  for (let run = image[runs] >> 2, end = image[runs + 1] >> 2; run < end; run += RUN_WORDS) {
    const from = image[run];
    const last = image[run + RUN_TO] - widthOf(image, cell);
    if (last < from) continue;
    let allowed = Math.min(Math.max(column, from), last);
    if (stride > 1) allowed -= (allowed - from) % stride;
    if (nearest === NO_COLUMN || Math.abs(allowed - column) < Math.abs(nearest - column)) nearest = allowed;
    if (last >= column) break;
  }
  return nearest;
}

export function maySit(image: Int32Array, cell: number, column: number, line: number): boolean {
  return image[CLASSES] === 0 || nearestAllowed(image, cell, column, line) === column;
}

function book(image: Int32Array, cell: number, column: number, line: number, sign: number): number {
  const binColumns = image[BIN_COLUMNS];
  const first = (column / binColumns) | 0;
  const end = column + widthOf(image, cell);
  let least = 0;
  for (let up = 0; up < heightOf(image, cell); up++) {
    let bin = (image[lineRecord(image, line + up) + LINE_BINS] >> 2) + first;
    for (let edge = Math.imul(first, binColumns); edge < end; edge += binColumns, bin++) {
      image[bin] -= Math.imul(sign, Math.min(edge + binColumns, end) - Math.max(edge, column));
      least = Math.min(least, image[bin]);
    }
  }
  return least;
}

export function bookPlan(image: Int32Array, planEnd: number, sign: number): number {
  for (let entry = PLAN; entry < planEnd; entry += PLAN_WORDS) {
    book(image, image[entry], columnOf(image, image[entry]), lineOf(image, image[entry]), -sign);
  }
  let least = 0;
  for (let entry = PLAN; entry < planEnd; entry += PLAN_WORDS) {
    least = Math.min(least, book(image, image[entry], image[entry + PLAN_COLUMN], image[entry + PLAN_LINE], sign));
  }
  return least;
}

export function admitPlan(image: Int32Array, planEnd: number): boolean {
  for (let entry = PLAN; entry < planEnd; entry += PLAN_WORDS) {
    if (!maySit(image, image[entry], image[entry + PLAN_COLUMN], image[entry + PLAN_LINE])) return false;
  }
  if (image[BIN_ROOM] === 0 || bookPlan(image, planEnd, 1) === 0) return true;
  bookPlan(image, planEnd, -1);
  return false;
}
