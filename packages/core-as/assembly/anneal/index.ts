// The move-evaluate-accept loop. The engine's twin of it must make the same decisions from the same random numbers.
//
// It goes in rounds. All of a round's moves are proposed and screened first, and those that pass are then tried one by
// one, each on the placement as it then is. Most never pass, so most never cost a mispredicted branch.
import { COUNTER_STEP, hash } from "../common/random";
import * as L from "./layout";
import { NO_COLUMN, nearestAllowed } from "./limits";
import { REJECTED, tryMirror } from "./moves";
import { rescan } from "./nets";
import { COUNTERS_PER_TURN, below, limitFor, propose, proposeUniformly } from "./proposals";
import { tryMoveTo } from "./targets";

/** Counts the move if it was made, and returns its change in cost. */
function tally(delta: i64): i64 {
  if (delta == REJECTED) return 0;
  store<i32>(L.ACCEPTED, load<i32>(L.ACCEPTED) + 1);
  store<i32>(L.CHANGED, load<i32>(L.CHANGED) + <i32>(delta != 0));
  return delta;
}

/** Cells take their turns in order, but for a textbook schedule at random. */
function nextCell(counter: u32): usize {
  const count = load<i32>(L.CELL_COUNT);
  const index = load<i32>(L.IS_TEXTBOOK) ? below(count, hash(counter)) : load<i32>(L.NEXT_CELL);
  store<i32>(L.NEXT_CELL, select(index + 1, 0, index + 1 < count));
  return load<usize>(load<usize>(L.CELL_LIST) + 4 * index);
}

function tryProposal(proposal: i32, general: bool): i64 {
  const cell = load<usize>(4 * (proposal / L.LANES), L.TURN_CELLS);
  const directions = load<i32>(4 * (proposal / L.LANES), L.TURN_DIRECTIONS);
  const direction = select(1, -1, (directions >> (proposal & (L.LANES - 1))) & 1);
  const line = load<i32>(4 * proposal, L.PROPOSED_LINES);
  let column = load<i32>(4 * proposal, L.PROPOSED_COLUMNS);
  if (general && load<i32>(L.CLASSES) && !load<i32>(L.IS_TEXTBOOK)) {
    column = nearestAllowed(cell, column, line);
    if (column == NO_COLUMN) return REJECTED;
  }
  return tryMoveTo(cell, column, line, direction, <i64>load<f32>(4 * proposal, L.PROPOSED_LIMITS), general);
}

/** Returns a bit for each lane of each turn whose proposal is to be tried. */
function proposeRound(moves: i32, counter: u32, temperature: f32, general: bool): u64 {
  let passed: u64 = 0;
  if (load<i32>(L.IS_TEXTBOOK)) {
    for (let turn = 0; turn < moves; turn++, counter += COUNTERS_PER_TURN * COUNTER_STEP) {
      proposeUniformly(turn, nextCell(counter), counter + COUNTER_STEP, temperature);
      passed |= u64(1) << (turn * L.LANES);
    }
    return passed;
  }
  for (let turn = 0; turn * L.LANES < moves; turn++, counter += COUNTERS_PER_TURN * COUNTER_STEP)
    passed |= u64(propose(turn, nextCell(counter), counter, temperature, general)) << (turn * L.LANES);
  return passed & (u64.MAX_VALUE >>> (L.LANES * L.TURNS - moves));
}

function mirrorRound(moves: i32, counter: u32, temperature: f32): i64 {
  let total: i64 = 0;
  for (; moves > 0; moves--, counter += COUNTERS_PER_TURN * COUNTER_STEP)
    total += tally(tryMirror(nextCell(counter), <i64>limitFor(hash(counter + COUNTER_STEP), temperature)));
  return total;
}

function loop(moves: i32, temperature: f32, general: bool): f64 {
  let total: i64 = 0;
  for (let counter = load<u32>(L.SEED); moves > 0; counter += (L.TURNS * COUNTERS_PER_TURN + 1) * COUNTER_STEP) {
    const mirrors = general && <i32>(hash(counter) & (L.SHARE_TOTAL - 1)) < load<i32>(L.MIRROR_SHARE);
    const count = min(moves, mirrors || load<i32>(L.IS_TEXTBOOK) ? L.TURNS : L.TURNS * L.LANES);
    moves -= count;
    if (mirrors) {
      total += mirrorRound(count, counter + COUNTER_STEP, temperature);
      continue;
    }
    for (let left = proposeRound(count, counter + COUNTER_STEP, temperature, general); left != 0; left &= left - 1)
      total += tally(tryProposal(i32(ctz(left)), general));
  }
  return <f64>total;
}

/** Computes every net's box; call it once the tile is written. */
export function prepare(): void {
  const end = load<usize>(L.NETS_TO);
  for (let net = load<usize>(L.NETS_FROM); net < end; net = load<usize>(net, L.NET_END)) rescan(net);
}

// Each tries `moves` moves and returns the change in cost. A literal flag lets the compiler drop the other case from
// each copy of the loop, and as two functions only the one in use is ever compiled to machine code.
export function annealPlain(moves: i32, temperature: f32): f64 {
  return loop(moves, temperature, false);
}

export function annealGeneral(moves: i32, temperature: f32): f64 {
  return loop(moves, temperature, true);
}
