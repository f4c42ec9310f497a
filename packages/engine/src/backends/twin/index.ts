// The pure-TypeScript twin of core-as's annealing loop, file for file. The method is explained there; comments here
// note only where JavaScript calls for something else. From the same image it makes the same decisions.
import * as L from "@anneal/core-as/anneal-layout";
import { COUNTER_STEP, hash } from "../../math/random.js";
import type { Backend } from "../backend.js";
import { bestShift, sortSlacks } from "./aim.js";
import { NO_COLUMN, classOf, nearestAllowed } from "./limits.js";
import { ledger, tryMirror, tryPlan, trySwap } from "./moves.js";
import { rescanLane } from "./nets.js";
import { NO_PLAN, planExchange, planRotation, planTallMove } from "./plans.js";
import { columnOf, heightOf, lineOf, siteAt, widthOf } from "./sites.js";

const COLUMNS = L.COLUMNS >> 2;
const LINES = L.LINES >> 2;
const PITCH = L.PITCH >> 2;
const LINE_PITCH = L.LINE_PITCH >> 2;
const REACH_COLUMNS = L.REACH_COLUMNS >> 2;
const REACH_LINES = L.REACH_LINES >> 2;
const MIRROR_SHARE = L.MIRROR_SHARE >> 2;
const AIMED_SHARE = L.AIMED_SHARE >> 2;
const IS_TEXTBOOK = L.IS_TEXTBOOK >> 2;
const CLASSES = L.CLASSES >> 2;
const CLASS_REACH = L.CLASS_REACH >> 2;
const { EMPTY, WALL, SHARE_TOTAL, THRESHOLD_BITS, THRESHOLD_COUNT } = L;
const KIND_BITS = 8;

/** The product has at most 53 bits, so it is exact in a double. */
function between(low: number, high: number, bits: number, spareBits: number): number {
  return low + ((((bits >>> spareBits) * (high - low + 1)) / (1 << (32 - spareBits))) | 0);
}

function clamp(value: number, last: number): number {
  return Math.min(Math.max(value, 0), last);
}

function alignedColumn(image: Int32Array, cell: number, column: number, occupant: number, direction: number): number {
  if (occupant === EMPTY || occupant === -cell) return Math.max(column - (widthOf(image, cell) >> 1), 0);
  const other = Math.abs(occupant);
  const left = columnOf(image, other);
  return direction > 0 ? left : Math.max(left + widthOf(image, other) - widthOf(image, cell), 0);
}

function tryMoveTo(
  image: Int32Array,
  cell: number,
  column: number,
  line: number,
  direction: number,
  general: boolean,
): void {
  const occupant = image[siteAt(image, column, line)] >> 2;
  const width = widthOf(image, cell);
  let planEnd = NO_PLAN;
  if (general && heightOf(image, cell) > 1) {
    if (occupant !== WALL)
      planEnd = planTallMove(image, cell, alignedColumn(image, cell, column, occupant, direction), line);
  } else {
    if (occupant < EMPTY || occupant === cell) return;
    if (occupant !== EMPTY && widthOf(image, occupant) === width) return trySwap(image, cell, occupant, general);
    if (line === lineOf(image, cell) && (occupant !== EMPTY || width > 1)) planEnd = planRotation(image, cell, column);
    if (planEnd === NO_PLAN) planEnd = planExchange(image, cell, column, line, occupant, direction);
  }
  if (planEnd !== NO_PLAN) tryPlan(image, planEnd, general);
}

function tryMove(image: Int32Array, cell: number, xBits: number, yBits: number, general: boolean): void {
  const kind = xBits & (SHARE_TOTAL - 1);
  if (general && kind < image[MIRROR_SHARE]) return tryMirror(image, cell);

  let right = image[REACH_COLUMNS];
  let left = -right | 0;
  let up = image[REACH_LINES];
  let down = -up | 0;
  if (kind >= SHARE_TOTAL - image[AIMED_SHARE]) {
    sortSlacks(image, cell);
    const pitch = Math.max(image[PITCH], 1);
    left = ((bestShift(0) / pitch) | 0) - 1;
    down = ((bestShift(1) / image[LINE_PITCH]) | 0) - 1;
    right = 1 - ((bestShift(2) / pitch) | 0);
    up = 1 - ((bestShift(3) / image[LINE_PITCH]) | 0);
  }
  const hasClass = general && image[CLASSES] !== 0;
  const further = hasClass ? image[classOf(image, cell) + CLASS_REACH] : 0;
  const lastColumn = image[COLUMNS] - 1;
  const lastLine = image[LINES] - 1;
  left = clamp(columnOf(image, cell) + left - further, lastColumn);
  right = clamp(columnOf(image, cell) + widthOf(image, cell) - 1 + right + further, lastColumn);
  down = clamp(lineOf(image, cell) + down - further, lastLine);
  up = clamp(lineOf(image, cell) + up + further, lastLine);
  const line = between(down, up, yBits, THRESHOLD_BITS);
  let column = between(left, right, xBits, KIND_BITS);
  if (hasClass && image[IS_TEXTBOOK] === 0) column = nearestAllowed(image, cell, column, line);
  if (column !== NO_COLUMN) tryMoveTo(image, cell, column, line, xBits & SHARE_TOTAL ? 1 : -1, general);
}

export class TwinBackend implements Backend {
  private image = new Int32Array(0);

  reserve(bytes: number): Int32Array {
    if (bytes > this.image.byteLength) {
      const grown = new Int32Array(Math.ceil(bytes / 4));
      grown.set(this.image);
      this.image = grown;
    }
    return this.image;
  }

  prepare(): void {
    const { image } = this;
    for (let net = image[L.NETS_FROM >> 2]; net < image[L.NETS_TO >> 2]; net = image[(net + L.NET_END) >> 2]) {
      for (let lane = 0; lane < 4; lane++) rescanLane(image, net >> 2, lane, false);
    }
  }

  anneal(moves: number, temperature: number): number {
    const { image } = this;
    const thresholds = new Float32Array(image.buffer, L.THRESHOLDS, THRESHOLD_COUNT);
    const general = image[L.IS_GENERAL >> 2] !== 0;
    const isTextbook = image[IS_TEXTBOOK] !== 0;
    const cellCount = image[L.CELL_COUNT >> 2];
    const cellList = image[L.CELL_LIST >> 2] >> 2;
    const step = COUNTER_STEP;
    let counter = image[L.SEED >> 2];
    let next = image[L.NEXT_CELL >> 2];
    ledger.total = 0;
    for (let move = 0; move < moves; move++) {
      const xBits = hash((counter = (counter + step) | 0));
      const yBits = hash((counter = (counter + step) | 0));
      if (isTextbook) next = between(0, cellCount - 1, hash((counter = (counter + step) | 0)), 3);
      else if (++next >= cellCount) next = 0;
      ledger.limit = temperature * thresholds[yBits & (THRESHOLD_COUNT - 1)];
      tryMove(image, image[cellList + next] >> 2, xBits, yBits, general);
    }
    image[L.NEXT_CELL >> 2] = next;
    return ledger.total;
  }
}
