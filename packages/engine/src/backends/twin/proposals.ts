// Twin of core-as's proposals.ts. The proposals that pass go into a list, as JavaScript has no quick 64-bit mask.
import * as L from "@anneal/core-as/anneal-layout";
import { COUNTER_STEP, hash } from "../../math/random.js";
import { drawTarget, findAimedBox } from "./aim.js";
import { classOf } from "./limits.js";
import { least, slackOf } from "./nets.js";
import { columnOf, lineOf, widthOf } from "./sites.js";

const COLUMNS = L.COLUMNS >> 2;
const LINES = L.LINES >> 2;
const PITCH = L.PITCH >> 2;
const LINE_PITCH = L.LINE_PITCH >> 2;
const CLASSES = L.CLASSES >> 2;
const CLASS_REACH = L.CLASS_REACH >> 2;
const THRESHOLDS = L.THRESHOLDS >> 2;
const LINKS = L.CELL_LINKS >> 2;
const LINKS_END = L.CELL_LINKS_END >> 2;
const LINK_WORDS = L.LINK_BYTES >> 2;
const NET_WEIGHT = L.NET_WEIGHT >> 2;
const { GROUP, LANES, TURNS, THRESHOLD_BITS, THRESHOLD_COUNT } = L;
const STEP = COUNTER_STEP;

export const queue = {
  length: 0,
  cell: new Int32Array(LANES * TURNS),
  column: new Int32Array(LANES * TURNS),
  line: new Int32Array(LANES * TURNS),
  direction: new Int32Array(LANES * TURNS),
  limit: new Float32Array(LANES * TURNS),
};

const slacks = new Int32Array(4 * GROUP);
const [columns, lines, across, up, growth] = Array.from({ length: 5 }, () => new Int32Array(LANES));
const costs = new Float32Array(LANES);

/** The product has at most 53 bits, so it is exact in a double. */
export function below(count: number, bits: number): number {
  return (((bits >>> 3) * count) / 2 ** 29) | 0;
}

export function limitFor(floats: Float32Array, bits: number, temperature: number): number {
  return Math.fround(temperature * floats[THRESHOLDS + (bits & (THRESHOLD_COUNT - 1))]);
}

/** Writes the proposal at the end of the queue, which does not yet include it. */
function draft(cell: number, column: number, line: number, directionBit: number, limit: number): void {
  const { length } = queue;
  queue.cell[length] = cell;
  queue.column[length] = column;
  queue.line[length] = line;
  queue.direction[length] = 2 * (directionBit & 1) - 1;
  queue.limit[length] = limit;
}

export function proposeUniformly(
  image: Int32Array,
  floats: Float32Array,
  cell: number,
  counter: number,
  temperature: number,
): void {
  const bits = hash(counter);
  const column = below(image[COLUMNS], hash((counter + STEP) | 0));
  const line = below(image[LINES], hash((counter + 2 * STEP) | 0));
  draft(cell, column, line, bits >>> THRESHOLD_BITS, limitFor(floats, bits, temperature));
  queue.length++;
}

function findSlacks(image: Int32Array, first: number): void {
  for (let i = 0; i < 4 * GROUP; i++) slacks[i] = slackOf(image, first + (i >> 2) * LINK_WORDS, i & 3);
}

/** Adds each lane's cost for the group whose slacks were last found. Blank links, from `end` on, add nothing. */
function priceGroup(image: Int32Array, first: number, end: number, general: boolean): void {
  for (let i = 0, link = first; i < 4 * GROUP && link < end; i += 4, link += LINK_WORDS) {
    const left = slacks[i];
    const bottom = slacks[i + 1];
    const right = slacks[i + 2];
    const top = slacks[i + 3];
    const weight = general ? image[(image[link] >> 2) + NET_WEIGHT] : 1;
    const before = (least(left, 0) + least(bottom, 0) + least(right, 0) + least(top, 0)) | 0;
    for (let lane = 0; lane < LANES; lane++) {
      const x = least(left, across[lane]) + least(right, -across[lane] | 0);
      const y = least(bottom, up[lane]) + least(top, -up[lane] | 0);
      growth[lane] += Math.imul(before - x - y, weight);
    }
  }
  for (let lane = 0; lane < LANES; lane++) {
    costs[lane] += Math.fround(growth[lane]);
    growth[lane] = 0;
  }
}

function drawTargets(image: Int32Array, cell: number, counter: number, general: boolean): void {
  const further = general && image[CLASSES] !== 0 ? image[classOf(image, cell) + CLASS_REACH] : 0;
  const column = columnOf(image, cell);
  const lastColumn = column + widthOf(image, cell) - 1;
  const line = lineOf(image, cell);
  for (let lane = 0; lane < LANES; lane++) {
    const bits = hash((counter = (counter + STEP) | 0));
    columns[lane] = drawTarget(image, 0, lane, column - further, lastColumn + further, bits >>> 16);
    lines[lane] = drawTarget(image, 1, lane, line - further, line + further, bits & 0xffff);
    across[lane] = Math.imul(2 * columns[lane] - column - lastColumn, image[PITCH]) >> 1;
    up[lane] = Math.imul(lines[lane] - line, image[LINE_PITCH]);
    costs[lane] = 0;
  }
}

/** Queues those of the first `lanes` proposals that pass. */
export function propose(
  image: Int32Array,
  floats: Float32Array,
  cell: number,
  lanes: number,
  counter: number,
  temperature: number,
  general: boolean,
): void {
  findSlacks(image, cell + LINKS);
  findAimedBox(floats, slacks);
  drawTargets(image, cell, counter, general);
  for (let link = cell + LINKS, end = image[cell + LINKS_END] >> 2; link < end; link += GROUP * LINK_WORDS) {
    if (link > cell + LINKS) findSlacks(image, link);
    priceGroup(image, link, end, general);
  }
  const bits = hash(counter);
  for (let lane = 0; lane < lanes; lane++) {
    const limit = limitFor(floats, (bits & -LANES) + lane, temperature);
    draft(cell, columns[lane], lines[lane], bits >>> (THRESHOLD_BITS + lane), limit);
    queue.length += Number(costs[lane] <= limit) & Number((across[lane] | up[lane]) !== 0);
  }
}
