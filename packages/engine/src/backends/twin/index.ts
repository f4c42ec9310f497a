// The pure-TypeScript twin of core-as's annealing loop, file for file. The method is explained there; comments here
// note only where JavaScript calls for something else. From the same image it makes the same decisions.
import * as L from "@anneal/core-as/anneal-layout";
import { COUNTER_STEP, hash } from "../../math/random.js";
import type { Backend } from "../backend.js";
import { findTargetBox, sitesPerLength, targetBox } from "./aim.js";
import { NO_COLUMN, classOf, nearestAllowed } from "./limits.js";
import { ledger, priceFirst, tryMirror, tryPlan, trySwap } from "./moves.js";
import { price, rescanLane } from "./nets.js";
import { NO_PLAN, entryColumn, planExchange, planInsertion, planSlide, planRotation, planTallMove } from "./plans.js";
import { columnOf, heightOf, lineOf, mirrorsTo, shiftAcross, shiftUp, siteAt, widthOf } from "./sites.js";

const MIRROR_SHARE = L.MIRROR_SHARE >> 2;
const IS_TEXTBOOK = L.IS_TEXTBOOK >> 2;
const CLASSES = L.CLASSES >> 2;
const CLASS_REACH = L.CLASS_REACH >> 2;
const { EMPTY, WALL, SHARE_TOTAL, THRESHOLD_BITS, THRESHOLD_COUNT } = L;
const KIND_BITS = 8;

/** The product has at most 53 bits, so it is exact in a double. */
function between(low: number, high: number, bits: number, spareBits: number): number {
  return low + ((((bits >>> spareBits) * (high - low + 1)) / (1 << (32 - spareBits))) | 0);
}

function alignedColumn(image: Int32Array, cell: number, column: number, occupant: number, direction: number): number {
  if (occupant === EMPTY || occupant === -cell) return Math.max(column - (widthOf(image, cell) >> 1), 0);
  const other = Math.abs(occupant);
  const left = columnOf(image, other);
  return direction > 0 ? left : Math.max(left + widthOf(image, other) - widthOf(image, cell), 0);
}

function tryJump(
  image: Int32Array,
  cell: number,
  column: number,
  line: number,
  occupant: number,
  direction: number,
  general: boolean,
): void {
  const isTextbook = image[IS_TEXTBOOK] !== 0;
  const awayColumn = occupant === EMPTY ? column : entryColumn(image, occupant, direction);
  const dx = shiftAcross(image, cell, columnOf(image, cell) + awayColumn - entryColumn(image, cell, direction));
  const cellDelta = price(image, cell, dx, shiftUp(image, cell, line), mirrorsTo(image, cell, line, general), general);
  if (cellDelta > ledger.limit && !isTextbook) return;
  if (occupant !== EMPTY && widthOf(image, occupant) === widthOf(image, cell))
    return trySwap(image, cell, occupant, cellDelta, general);
  let planEnd = isTextbook ? NO_PLAN : planInsertion(image, cell, awayColumn, line, occupant, direction);
  if (planEnd === NO_PLAN) planEnd = planExchange(image, cell, awayColumn, line, direction);
  if (planEnd !== NO_PLAN) tryPlan(image, planEnd, cellDelta, general);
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
  let planEnd = NO_PLAN;
  if (general && heightOf(image, cell) > 1) {
    if (occupant !== WALL)
      planEnd = planTallMove(image, cell, alignedColumn(image, cell, column, occupant, direction), line);
  } else if (occupant === cell) {
    const sites = 1 + (Math.abs(column - entryColumn(image, cell, direction)) >> 1);
    if (image[IS_TEXTBOOK] === 0) planEnd = planSlide(image, cell, direction, sites);
  } else if (occupant >= EMPTY) {
    const isUnequal = widthOf(image, cell) !== (occupant === EMPTY ? 1 : widthOf(image, occupant));
    if (isUnequal && line === lineOf(image, cell)) planEnd = planRotation(image, cell, column);
    if (planEnd === NO_PLAN) return tryJump(image, cell, column, line, occupant, direction, general);
  }
  if (planEnd !== NO_PLAN) tryPlan(image, planEnd, priceFirst(image, general), general);
}

function tryMove(image: Int32Array, cell: number, xBits: number, yBits: number, general: boolean): void {
  const kind = xBits & (SHARE_TOTAL - 1);
  if (general && kind < image[MIRROR_SHARE]) return tryMirror(image, cell);

  const hasClass = general && image[CLASSES] !== 0;
  findTargetBox(image, cell, kind, hasClass ? image[classOf(image, cell) + CLASS_REACH] : 0);
  const line = between(targetBox[1], 0 - targetBox[3], yBits, THRESHOLD_BITS);
  let column = between(targetBox[0], 0 - targetBox[2], xBits, KIND_BITS);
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
    sitesPerLength.set(new Float32Array(image.buffer, L.SITES_PER_LENGTH, 2));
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
