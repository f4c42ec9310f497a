// Twin of core-as's limits.ts.
import * as L from "@anneal/core-as/anneal-layout";
import { columnOf, heightOf, lineOf, lineRecord, widthOf } from "./sites.js";

export const NO_COLUMN = -1;
const CLASSES = L.CLASSES >> 2;
const BIN_ROOM = L.BIN_ROOM >> 2;
const COLUMN_BINS = L.COLUMN_BINS >> 2;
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

function binOf(image: Int32Array, cell: number, column: number, line: number): number {
  const middle = column + (widthOf(image, cell) >> 1);
  return (image[lineRecord(image, line) + LINE_BINS] + image[(image[COLUMN_BINS] >> 2) + middle]) >> 2;
}

function plannedBin(image: Int32Array, entry: number): number {
  return binOf(image, image[entry], image[entry + PLAN_COLUMN], image[entry + PLAN_LINE]);
}

export function bookPlan(image: Int32Array, planEnd: number, sign: number): void {
  for (let entry = PLAN; entry < planEnd; entry += PLAN_WORDS) {
    const cell = image[entry];
    const sites = Math.imul(sign, Math.imul(widthOf(image, cell), heightOf(image, cell)));
    image[binOf(image, cell, columnOf(image, cell), lineOf(image, cell))] += sites;
    image[plannedBin(image, entry)] -= sites;
  }
}

export function admitPlan(image: Int32Array, planEnd: number): boolean {
  for (let entry = PLAN; entry < planEnd; entry += PLAN_WORDS) {
    if (!maySit(image, image[entry], image[entry + PLAN_COLUMN], image[entry + PLAN_LINE])) return false;
  }
  if (image[BIN_ROOM] === 0) return true;
  bookPlan(image, planEnd, 1);
  let least = 0;
  for (let entry = PLAN; entry < planEnd; entry += PLAN_WORDS) least = Math.min(least, image[plannedBin(image, entry)]);
  if (least < 0) bookPlan(image, planEnd, -1);
  return least === 0;
}
