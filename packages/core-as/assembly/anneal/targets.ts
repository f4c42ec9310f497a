// Chooses the kind of move that takes a cell to a target site, by what is there.
import * as L from "./layout";
import { REJECTED, priceFirst, tryPlan, trySwap } from "./moves";
import { price } from "./nets";
import { NO_PLAN, entryColumn, planInsertion, planSlide, planExchange, planRotation, planTallMove } from "./plans";
import { columnOf, heightOf, lineOf, mirrorsTo, shiftTo, siteAt, widthOf } from "./sites";

/** Where a tall cell starts so that its leading or trailing edge meets that of the cell on the target site. */
function alignedColumn(cell: usize, column: i32, occupant: i32, direction: i32): i32 {
  if (occupant == L.EMPTY || occupant == -(<i32>cell)) return max(column - (widthOf(cell) >> 1), 0);
  const other = <usize>abs(occupant);
  return direction > 0 ? columnOf(other) : max(columnOf(other) + widthOf(other) - widthOf(cell), 0);
}

/** Moves the cell to another line, or further along its own than a rotation goes. */
function tryJump(cell: usize, column: i32, line: i32, occupant: i32, direction: i32, limit: i64, general: bool): i64 {
  const isTextbook = load<i32>(L.IS_TEXTBOOK);
  const awayColumn = occupant == L.EMPTY ? column : entryColumn(occupant, direction);
  const shift = shiftTo(cell, columnOf(cell) + awayColumn - entryColumn(cell, direction), line);
  const cellDelta = price(cell, shift, mirrorsTo(cell, line, general), general);
  if (cellDelta > limit && !isTextbook) return REJECTED;
  if (occupant != L.EMPTY && widthOf(occupant) == widthOf(cell))
    return trySwap(cell, occupant, cellDelta, limit, general);
  let planEnd = isTextbook ? NO_PLAN : planInsertion(cell, awayColumn, line, occupant, direction);
  if (planEnd == NO_PLAN) planEnd = planExchange(cell, awayColumn, line, direction);
  return planEnd == NO_PLAN ? REJECTED : tryPlan(planEnd, cellDelta, limit, general);
}

export function tryMoveTo(cell: usize, column: i32, line: i32, direction: i32, limit: i64, general: bool): i64 {
  const occupant = load<i32>(siteAt(column, line));
  let planEnd = NO_PLAN;
  if (general && heightOf(cell) > 1) {
    if (occupant != L.WALL) planEnd = planTallMove(cell, alignedColumn(cell, column, occupant, direction), line);
  } else if (occupant == cell) {
    const halfColumns = 2 * (column - columnOf(cell)) + 1 - widthOf(cell);
    if (!load<i32>(L.IS_TEXTBOOK))
      planEnd = planSlide(cell, select(1, -1, halfColumns > 0), 1 + (abs(halfColumns) >> 2));
  } else if (occupant >= L.EMPTY) {
    if (line == lineOf(cell) && widthOf(cell) != (occupant == L.EMPTY ? 1 : widthOf(occupant)))
      planEnd = planRotation(cell, column);
    if (planEnd == NO_PLAN) return tryJump(cell, column, line, occupant, direction, limit, general);
  }
  return planEnd == NO_PLAN ? REJECTED : tryPlan(planEnd, priceFirst(general), limit, general);
}
