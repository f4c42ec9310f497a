// The move-evaluate-accept loop. The engine's twin of it must make the same decisions from the same random numbers.
import { COUNTER_STEP, hash } from "../common/random";
import { targetBox } from "./aim";
import * as L from "./layout";
import { NO_COLUMN, classOf, nearestAllowed } from "./limits";
import { REJECTED, priceFirst, tryMirror, tryPlan, trySwap } from "./moves";
import { price, rescan } from "./nets";
import { NO_PLAN, entryColumn, planInsertion, planSlide, planExchange, planRotation, planTallMove } from "./plans";
import { columnOf, heightOf, lineOf, mirrorsTo, shiftTo, siteAt, widthOf } from "./sites";

/** A number from `low` to `high`, chosen by the upper bits of `bits`. */
function between(low: i32, high: i32, bits: u32, spareBits: u32): i32 {
  return low + <i32>((<u64>(bits >>> spareBits) * <u64>(high - low + 1)) >>> (32 - spareBits));
}

/** The low bits of the first random number choose the kind of move and its direction. */
const KIND_BITS = 8;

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
  // A move that pays has a cell that gains, and is found on that cell's turn.
  if (cellDelta > limit && !isTextbook) return REJECTED;
  if (occupant != L.EMPTY && widthOf(occupant) == widthOf(cell))
    return trySwap(cell, occupant, cellDelta, limit, general);
  let planEnd = isTextbook ? NO_PLAN : planInsertion(cell, awayColumn, line, occupant, direction);
  if (planEnd == NO_PLAN) planEnd = planExchange(cell, awayColumn, line, direction);
  return planEnd == NO_PLAN ? REJECTED : tryPlan(planEnd, cellDelta, limit, general);
}

function tryMoveTo(cell: usize, column: i32, line: i32, direction: i32, limit: i64, general: bool): i64 {
  const occupant = load<i32>(siteAt(column, line));
  let planEnd = NO_PLAN;
  if (general && heightOf(cell) > 1) {
    if (occupant != L.WALL) planEnd = planTallMove(cell, alignedColumn(cell, column, occupant, direction), line);
  } else if (occupant == cell) {
    if (!load<i32>(L.IS_TEXTBOOK))
      planEnd = planSlide(cell, direction, 1 + (abs(column - entryColumn(cell, direction)) >> 1));
  } else if (occupant >= L.EMPTY) {
    if (line == lineOf(cell) && widthOf(cell) != (occupant == L.EMPTY ? 1 : widthOf(occupant)))
      planEnd = planRotation(cell, column);
    if (planEnd == NO_PLAN) return tryJump(cell, column, line, occupant, direction, limit, general);
  }
  return planEnd == NO_PLAN ? REJECTED : tryPlan(planEnd, priceFirst(general), limit, general);
}

function tryMove(cell: usize, xBits: u32, yBits: u32, limit: i64, general: bool): i64 {
  const kind = (<i32>xBits) & (L.SHARE_TOTAL - 1);
  if (general && kind < load<i32>(L.MIRROR_SHARE)) return tryMirror(cell, limit);

  const hasClass = general && load<i32>(L.CLASSES) != 0;
  const box = targetBox(cell, kind, hasClass ? load<i32>(classOf(cell), L.CLASS_REACH) : 0);
  const line = between(i32x4.extract_lane(box, 1), -i32x4.extract_lane(box, 3), yBits, L.THRESHOLD_BITS);
  let column = between(i32x4.extract_lane(box, 0), -i32x4.extract_lane(box, 2), xBits, KIND_BITS);
  if (hasClass && !load<i32>(L.IS_TEXTBOOK)) column = nearestAllowed(cell, column, line);
  if (hasClass && column == NO_COLUMN) return REJECTED;
  return tryMoveTo(cell, column, line, select(1, -1, xBits & L.SHARE_TOTAL), limit, general);
}

function loop(moves: i32, temperature: f64, general: bool): f64 {
  const cellCount = load<i32>(L.CELL_COUNT);
  let counter = load<u32>(L.SEED);
  let next = load<i32>(L.NEXT_CELL);
  let total: i64 = 0;
  for (; moves > 0; moves--) {
    const xBits = hash((counter += COUNTER_STEP));
    const yBits = hash((counter += COUNTER_STEP));
    if (load<i32>(L.IS_TEXTBOOK)) next = between(0, cellCount - 1, hash((counter += COUNTER_STEP)), 3);
    else if (++next >= cellCount) next = 0;
    const cell = load<usize>(load<usize>(L.CELL_LIST) + 4 * next);
    const limit = <i64>(temperature * load<f32>(4 * (yBits & (L.THRESHOLD_COUNT - 1)), L.THRESHOLDS));
    const delta = tryMove(cell, xBits, yBits, limit, general);
    if (delta == REJECTED) continue;
    total += delta;
    store<i32>(L.ACCEPTED, load<i32>(L.ACCEPTED) + 1);
    store<i32>(L.CHANGED, load<i32>(L.CHANGED) + <i32>(delta != 0));
  }
  store<i32>(L.NEXT_CELL, next);
  return <f64>total;
}

/** Computes every net's box; call it once the tile is written. */
export function prepare(): void {
  const end = load<usize>(L.NETS_TO);
  for (let net = load<usize>(L.NETS_FROM); net < end; net = load<usize>(net, L.NET_END)) rescan(net);
}

// Each tries `moves` moves and returns the change in cost. A literal flag lets the compiler drop the other case from
// each copy of the loop, and as two functions only the one in use is ever compiled to machine code.
export function annealPlain(moves: i32, temperature: f64): f64 {
  return loop(moves, temperature, false);
}

export function annealGeneral(moves: i32, temperature: f64): f64 {
  return loop(moves, temperature, true);
}
