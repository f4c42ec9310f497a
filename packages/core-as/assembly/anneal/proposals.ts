// Proposes four moves for a cell at once, and screens them by what they would cost that cell alone. A move that pays has
// a cell that gains, and is found on that cell's turn. Nothing here branches on chance.
import { COUNTER_STEP, hash, nextFourHashes } from "../common/random";
import { aimedBox, drawTargets } from "./aim";
import * as L from "./layout";
import { classOf } from "./limits";
import { GROUP_OF_LINKS, laneSum, netOf, slackOf } from "./nets";
import { columnOf, lineOf, widthOf } from "./sites";

/** A turn draws no more random numbers than this. */
export const COUNTERS_PER_TURN = L.LANES + 1;

/** A number from 0 up to `count`, chosen by the upper 29 bits, which the twin can multiply exactly. */
export function below(count: i32, bits: u32): i32 {
  return <i32>((<u64>(bits >>> 3) * <u64>count) >>> 29);
}

/** The most that a move may cost, chosen by the lowest bits. */
export function limitFor(bits: u32, temperature: f32): f32 {
  return temperature * load<f32>(4 * (bits & (L.THRESHOLD_COUNT - 1)), L.THRESHOLDS);
}

/** Writes one proposal, in the turn's first lane: any site of the tile. */
export function proposeUniformly(turn: i32, cell: usize, counter: u32, temperature: f32): void {
  const bits = hash(counter);
  const lane = 4 * L.LANES * turn;
  store<usize>(4 * turn, cell, L.TURN_CELLS);
  store<u32>(4 * turn, bits >>> L.THRESHOLD_BITS, L.TURN_DIRECTIONS);
  store<i32>(lane, below(load<i32>(L.COLUMNS), hash(counter + COUNTER_STEP)), L.PROPOSED_COLUMNS);
  store<i32>(lane, below(load<i32>(L.LINES), hash(counter + 2 * COUNTER_STEP)), L.PROPOSED_LINES);
  store<f32>(lane, limitFor(bits, temperature), L.PROPOSED_LIMITS);
}

function weighted(lanes: v128, link: usize, general: bool): v128 {
  return general ? i32x4.mul(lanes, v128.load32_splat(netOf(link), L.NET_WEIGHT)) : lanes;
}

/** For each lane's shift, the net's length negated, but for a constant. */
function shortness(slack: v128, across: v128, up: v128): v128 {
  const left = i32x4.min_s(i32x4.shuffle(slack, slack, 0, 0, 0, 0), across);
  const bottom = i32x4.min_s(i32x4.shuffle(slack, slack, 1, 1, 1, 1), up);
  const right = i32x4.min_s(i32x4.shuffle(slack, slack, 2, 2, 2, 2), i32x4.neg(across));
  const top = i32x4.min_s(i32x4.shuffle(slack, slack, 3, 3, 3, 3), i32x4.neg(up));
  return i32x4.add(i32x4.add(left, bottom), i32x4.add(right, top));
}

/** What each lane's shift would add to a group of nets, as floats. */
function priceGroup(link: usize, a: v128, b: v128, c: v128, d: v128, across: v128, up: v128, general: bool): v128 {
  const still = i32x4.splat(0);
  let before = weighted(i32x4.min_s(a, still), link, general);
  let after = weighted(shortness(a, across, up), link, general);
  before = i32x4.add(before, weighted(i32x4.min_s(b, still), link + L.LINK_BYTES, general));
  after = i32x4.add(after, weighted(shortness(b, across, up), link + L.LINK_BYTES, general));
  before = i32x4.add(before, weighted(i32x4.min_s(c, still), link + 2 * L.LINK_BYTES, general));
  after = i32x4.add(after, weighted(shortness(c, across, up), link + 2 * L.LINK_BYTES, general));
  before = i32x4.add(before, weighted(i32x4.min_s(d, still), link + 3 * L.LINK_BYTES, general));
  after = i32x4.add(after, weighted(shortness(d, across, up), link + 3 * L.LINK_BYTES, general));
  return f32x4.convert_i32x4_s(i32x4.sub(i32x4.splat(laneSum(before)), after));
}

/** Writes the turn's proposals, and returns a bit for each that passes. */
export function propose(turn: i32, cell: usize, counter: u32, temperature: f32, general: bool): i32 {
  let link = cell + L.CELL_LINKS;
  const a = slackOf(link);
  const b = slackOf(link + L.LINK_BYTES);
  const c = slackOf(link + 2 * L.LINK_BYTES);
  const d = slackOf(link + 3 * L.LINK_BYTES);
  const box = aimedBox(a, b, c, d);
  const bits = nextFourHashes(counter);
  const further = general && load<i32>(L.CLASSES) ? load<i32>(classOf(cell), L.CLASS_REACH) : 0;
  const column = columnOf(cell);
  const lastColumn = column + widthOf(cell) - 1;
  const line = lineOf(cell);
  const columns = drawTargets(
    0,
    column - further,
    lastColumn + further,
    i32x4.shuffle(box, box, 0, 0, 0, 0),
    i32x4.shuffle(box, box, 2, 2, 2, 2),
    i32x4.shr_u(bits, 16),
  );
  const lines = drawTargets(
    1,
    line - further,
    line + further,
    i32x4.shuffle(box, box, 1, 1, 1, 1),
    i32x4.shuffle(box, box, 3, 3, 3, 3),
    i32x4.shr_u(i32x4.shl(bits, 16), 16),
  );
  const turnBits = hash(counter);
  const thresholds = v128.load(4 * (turnBits & (L.THRESHOLD_COUNT - L.LANES)), L.THRESHOLDS);
  const limits = f32x4.mul(thresholds, f32x4.splat(temperature));
  store<usize>(4 * turn, cell, L.TURN_CELLS);
  store<u32>(4 * turn, turnBits >>> L.THRESHOLD_BITS, L.TURN_DIRECTIONS);
  v128.store(L.BOX_BYTES * turn, columns, L.PROPOSED_COLUMNS);
  v128.store(L.BOX_BYTES * turn, lines, L.PROPOSED_LINES);
  v128.store(L.BOX_BYTES * turn, limits, L.PROPOSED_LIMITS);

  // The cell's middle is taken to go to the target.
  const halfColumns = i32x4.sub(i32x4.add(columns, columns), i32x4.splat(column + lastColumn));
  const across = i32x4.shr_s(i32x4.mul(halfColumns, v128.load32_splat(L.PITCH)), 1);
  const up = i32x4.mul(i32x4.sub(lines, i32x4.splat(line)), v128.load32_splat(L.LINE_PITCH));
  let cost = priceGroup(link, a, b, c, d, across, up, general);
  for (link += GROUP_OF_LINKS; link < load<usize>(cell, L.CELL_LINKS_END); link += GROUP_OF_LINKS) {
    const first = slackOf(link);
    const second = slackOf(link + L.LINK_BYTES);
    const third = slackOf(link + 2 * L.LINK_BYTES);
    const fourth = slackOf(link + 3 * L.LINK_BYTES);
    cost = f32x4.add(cost, priceGroup(link, first, second, third, fourth, across, up, general));
  }
  const staysPut = i32x4.eq(v128.or(across, up), i32x4.splat(0));
  return i32x4.bitmask(v128.andnot(f32x4.le(cost, limits), staysPut));
}
