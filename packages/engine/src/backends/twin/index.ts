// The pure-TypeScript twin of core-as's annealing loop, file for file. The method is explained there; comments here
// note only where JavaScript calls for something else. From the same image it makes the same decisions.
import * as L from "@anneal/core-as/anneal-layout";
import { COUNTER_STEP, hash } from "../../math/random.js";
import type { Backend } from "../backend.js";
import { NO_COLUMN, nearestAllowed } from "./limits.js";
import { ledger, tryMirror } from "./moves.js";
import { rescanLane } from "./nets.js";
import { below, limitFor, propose, proposeUniformly, queue } from "./proposals.js";
import { tryMoveTo } from "./targets.js";

const MIRROR_SHARE = L.MIRROR_SHARE >> 2;
const IS_TEXTBOOK = L.IS_TEXTBOOK >> 2;
const CLASSES = L.CLASSES >> 2;
const CELL_COUNT = L.CELL_COUNT >> 2;
const CELL_LIST = L.CELL_LIST >> 2;
const NEXT_CELL = L.NEXT_CELL >> 2;
const { SHARE_TOTAL, LANES, TURNS } = L;
const STEP = COUNTER_STEP;
const TURN_STEP = Math.imul(LANES + 1, STEP);
const ROUND_STEP = (Math.imul(TURNS, TURN_STEP) + STEP) | 0;

function nextCell(image: Int32Array, counter: number): number {
  const count = image[CELL_COUNT];
  const index = image[IS_TEXTBOOK] !== 0 ? below(count, hash(counter)) : image[NEXT_CELL];
  image[NEXT_CELL] = index + 1 < count ? index + 1 : 0;
  return image[(image[CELL_LIST] >> 2) + index] >> 2;
}

function tryProposal(image: Int32Array, index: number, general: boolean): void {
  const cell = queue.cell[index];
  const line = queue.line[index];
  let column = queue.column[index];
  if (general && image[CLASSES] !== 0 && image[IS_TEXTBOOK] === 0) column = nearestAllowed(image, cell, column, line);
  ledger.limit = queue.limit[index];
  if (column !== NO_COLUMN) tryMoveTo(image, cell, column, line, queue.direction[index], general);
}

function proposeRound(
  image: Int32Array,
  floats: Float32Array,
  moves: number,
  counter: number,
  temperature: number,
  general: boolean,
): void {
  const isTextbook = image[IS_TEXTBOOK] !== 0;
  queue.length = 0;
  for (; moves > 0; moves -= isTextbook ? 1 : LANES, counter = (counter + TURN_STEP) | 0) {
    const cell = nextCell(image, counter);
    if (isTextbook) proposeUniformly(image, floats, cell, (counter + STEP) | 0, temperature);
    else propose(image, floats, cell, Math.min(moves, LANES), counter, temperature, general);
  }
}

function mirrorRound(
  image: Int32Array,
  floats: Float32Array,
  moves: number,
  counter: number,
  temperature: number,
): void {
  for (; moves > 0; moves--, counter = (counter + TURN_STEP) | 0) {
    ledger.limit = limitFor(floats, hash((counter + STEP) | 0), temperature);
    tryMirror(image, nextCell(image, counter));
  }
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
    const floats = new Float32Array(image.buffer);
    const general = image[L.IS_GENERAL >> 2] !== 0;
    const rounded = Math.fround(temperature);
    ledger.total = 0;
    for (let counter = image[L.SEED >> 2]; moves > 0; counter = (counter + ROUND_STEP) | 0) {
      const mirrors = general && (hash(counter) & (SHARE_TOTAL - 1)) < image[MIRROR_SHARE];
      const count = Math.min(moves, mirrors || image[IS_TEXTBOOK] !== 0 ? TURNS : TURNS * LANES);
      moves -= count;
      if (mirrors) {
        mirrorRound(image, floats, count, (counter + STEP) | 0, rounded);
        continue;
      }
      proposeRound(image, floats, count, (counter + STEP) | 0, rounded, general);
      for (let index = 0; index < queue.length; index++) tryProposal(image, index, general);
    }
    return ledger.total;
  }
}
