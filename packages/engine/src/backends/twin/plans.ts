// Twin of core-as's plans.ts.
import * as L from "@anneal/core-as/anneal-layout";
import { columnOf, heightOf, lineOf, siteAt, widthOf } from "./sites.js";

export const NO_PLAN = 0;
const COLUMNS = L.COLUMNS >> 2;
const LINES = L.LINES >> 2;
const PLAN = L.PLAN >> 2;
const PLAN_COLUMN = L.PLAN_COLUMN >> 2;
const PLAN_LINE = L.PLAN_LINE >> 2;
const PLAN_WORDS = L.PLAN_BYTES >> 2;
const PLAN_LIMIT = PLAN + L.MAX_PLAN_CELLS * PLAN_WORDS;
const { EMPTY, WALL } = L;

function add(image: Int32Array, plan: number, cell: number, column: number, line: number): number {
  image[plan] = cell;
  image[plan + PLAN_COLUMN] = column;
  image[plan + PLAN_LINE] = line;
  return plan + PLAN_WORDS;
}

export function entryColumn(image: Int32Array, cell: number, direction: number): number {
  return columnOf(image, cell) + ((widthOf(image, cell) - 1) & (direction >> 31));
}

export function planExchange(
  image: Int32Array,
  cell: number,
  awayColumn: number,
  line: number,
  direction: number,
): number {
  const homeLine = lineOf(image, cell);
  const homeColumn = entryColumn(image, cell, direction);
  const home = siteAt(image, homeColumn, homeLine);
  const away = siteAt(image, awayColumn, line);
  const distance = awayColumn - homeColumn;
  let plan = add(image, PLAN, cell, columnOf(image, cell) + distance, line);
  let homeLength = widthOf(image, cell);
  let awayLength = 0;
  do {
    const growsHome = homeLength < awayLength;
    const next =
      image[growsHome ? home + Math.imul(homeLength, direction) : away + Math.imul(awayLength, direction)] >> 2;
    let growth = 1;
    if (next !== EMPTY) {
      if (next < EMPTY || plan === PLAN_LIMIT) return NO_PLAN;
      plan = add(
        image,
        plan,
        next,
        columnOf(image, next) + (growsHome ? distance : -distance | 0),
        growsHome ? line : homeLine,
      );
      growth = widthOf(image, next);
    }
    if (growsHome) homeLength += growth;
    else awayLength += growth;
  } while (homeLength !== awayLength);
  return line === homeLine && Math.abs(distance) < homeLength ? NO_PLAN : plan;
}

function push(
  image: Int32Array,
  plan: number,
  site: number,
  direction: number,
  sites: number,
  cell: number,
  other: number,
): number {
  while (sites > 0) {
    const next = image[site] >> 2;
    if (next === EMPTY) {
      sites--;
      site += direction;
    } else {
      if (next < EMPTY || next === cell || next === other || plan === PLAN_LIMIT) return NO_PLAN;
      plan = add(image, plan, next, columnOf(image, next) + Math.imul(direction, sites), lineOf(image, next));
      site += Math.imul(direction, widthOf(image, next));
    }
  }
  return plan;
}

export function planSlide(image: Int32Array, cell: number, direction: number, sites: number): number {
  const line = lineOf(image, cell);
  const plan = add(image, PLAN, cell, columnOf(image, cell) + Math.imul(direction, sites), line);
  return push(
    image,
    plan,
    siteAt(image, entryColumn(image, cell, -direction) + direction, line),
    direction,
    sites,
    cell,
    cell,
  );
}

export function planInsertion(
  image: Int32Array,
  cell: number,
  awayColumn: number,
  line: number,
  occupant: number,
  direction: number,
): number {
  const homeColumn = entryColumn(image, cell, direction);
  const distance = awayColumn - homeColumn;
  let plan = add(image, PLAN, cell, columnOf(image, cell) + distance, line);
  let narrower = 0;
  if (occupant !== EMPTY) {
    plan = add(image, plan, occupant, columnOf(image, occupant) - distance, lineOf(image, cell));
    narrower = widthOf(image, occupant);
  }
  const excess = widthOf(image, cell) - narrower;
  const start =
    excess > 0
      ? siteAt(image, awayColumn + Math.imul(direction, narrower), line)
      : siteAt(image, homeColumn + Math.imul(direction, widthOf(image, cell)), lineOf(image, cell));
  return push(image, plan, start, direction, Math.abs(excess), cell, occupant);
}

export function planRotation(image: Int32Array, cell: number, column: number): number {
  const line = lineOf(image, cell);
  const width = widthOf(image, cell);
  const direction = column > columnOf(image, cell) ? 1 : -1;
  const front = entryColumn(image, cell, -direction);
  const distance = Math.imul(column - front, direction);
  let plan = PLAN;
  let passed = 0;
  while (passed < distance) {
    const next = image[siteAt(image, front + (passed + 1) * direction, line)] >> 2;
    if (next === EMPTY) {
      passed++;
    } else {
      if (next < EMPTY || plan === PLAN_LIMIT - PLAN_WORDS) return NO_PLAN;
      plan = add(image, plan, next, columnOf(image, next) - width * direction, line);
      passed += widthOf(image, next);
    }
  }
  return add(image, plan, cell, columnOf(image, cell) + passed * direction, line);
}

export function planTallMove(image: Int32Array, cell: number, column: number, line: number): number {
  const right = column + widthOf(image, cell);
  const top = line + heightOf(image, cell);
  const across = column - columnOf(image, cell);
  const up = line - lineOf(image, cell);
  if (right > image[COLUMNS] || top > image[LINES] || (across | up) === 0) return NO_PLAN;
  const overlapsItself = Math.abs(across) < right - column && Math.abs(up) < top - line;
  const backAcross = (overlapsItself ? Math.sign(across) * (column - right) : -across) | 0;
  const backUp = (overlapsItself ? Math.sign(up) * (line - top) : -up) | 0;
  let plan = add(image, PLAN, cell, column, line);
  for (let atLine = line; atLine < top; atLine++) {
    for (let at = column; at < right;) {
      const occupant = image[siteAt(image, at, atLine)] >> 2;
      if (occupant === WALL) return NO_PLAN;
      const other = Math.abs(occupant);
      at = occupant === EMPTY ? at + 1 : columnOf(image, other) + widthOf(image, other);
      if (occupant === EMPTY || other === cell) continue;
      const bottom = lineOf(image, other);
      const sticksOut =
        columnOf(image, other) < column || at > right || bottom < line || bottom + heightOf(image, other) > top;
      if (sticksOut || (overlapsItself && across !== 0 && up !== 0)) return NO_PLAN;
      if (bottom !== atLine) continue;
      if (plan === PLAN_LIMIT) return NO_PLAN;
      plan = add(image, plan, other, columnOf(image, other) + backAcross, atLine + backUp);
    }
  }
  return plan;
}
