// Twin of core-as's targets.ts.
import * as L from "@anneal/core-as/anneal-layout";
import { ledger, priceFirst, tryPlan, trySwap } from "./moves.js";
import { price } from "./nets.js";
import { NO_PLAN, entryColumn, planExchange, planInsertion, planSlide, planRotation, planTallMove } from "./plans.js";
import { columnOf, heightOf, lineOf, mirrorsTo, shiftAcross, shiftUp, siteAt, widthOf } from "./sites.js";

const IS_TEXTBOOK = L.IS_TEXTBOOK >> 2;
const { EMPTY, WALL } = L;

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

export function tryMoveTo(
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
    const halfColumns = 2 * (column - columnOf(image, cell)) + 1 - widthOf(image, cell);
    if (image[IS_TEXTBOOK] === 0)
      planEnd = planSlide(image, cell, halfColumns > 0 ? 1 : -1, 1 + (Math.abs(halfColumns) >> 2));
  } else if (occupant >= EMPTY) {
    const isUnequal = widthOf(image, cell) !== (occupant === EMPTY ? 1 : widthOf(image, occupant));
    if (isUnequal && line === lineOf(image, cell)) planEnd = planRotation(image, cell, column);
    if (planEnd === NO_PLAN) return tryJump(image, cell, column, line, occupant, direction, general);
  }
  if (planEnd !== NO_PLAN) tryPlan(image, planEnd, priceFirst(image, general), general);
}
