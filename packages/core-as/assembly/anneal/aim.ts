// Where a move may take a cell. Its wires would be shortest between the two medians of its nets' edges (Goto, 1981).
import * as L from "./layout";
import { oppositeLanes } from "./nets";

function lowerOfOpposites(slack: v128): v128 {
  return i32x4.min_s(slack, i32x4.neg(oppositeLanes(slack)));
}

/** The box of best shifts, going by the slack of four nets. Blank links add one edge on each side. */
function bestShifts(a: v128, b: v128, c: v128, d: v128): v128 {
  // A sorting network puts each lane in order.
  const frontLow = i32x4.min_s(a, b);
  const frontHigh = i32x4.max_s(a, b);
  const backLow = i32x4.min_s(c, d);
  const backHigh = i32x4.max_s(c, d);
  const innerLow = i32x4.max_s(frontLow, backLow);
  const innerHigh = i32x4.min_s(frontHigh, backHigh);

  // Pairing the rising lower edges with the falling upper ones leaves the four least; their largest is the median.
  const first = lowerOfOpposites(i32x4.min_s(frontLow, backLow));
  const second = lowerOfOpposites(i32x4.min_s(innerLow, innerHigh));
  const third = lowerOfOpposites(i32x4.max_s(innerLow, innerHigh));
  const fourth = lowerOfOpposites(i32x4.max_s(frontHigh, backHigh));
  return i32x4.max_s(i32x4.max_s(first, second), i32x4.max_s(third, fourth));
}

/** That box in columns and lines, and one site wider all round. */
export function aimedBox(a: v128, b: v128, c: v128, d: v128): v128 {
  const sites = f32x4.mul(f32x4.convert_i32x4_s(bestShifts(a, b, c, d)), v128.load64_splat(L.SITES_PER_LENGTH));
  return i32x4.sub(i32x4.trunc_sat_f32x4_s(sites), i32x4.splat(1));
}

function limited(shift: v128, axis: i32): v128 {
  const limits = L.SHIFT_LIMITS + 2 * L.BOX_BYTES * axis;
  return i32x4.min_s(i32x4.max_s(shift, v128.load(limits)), v128.load(limits + L.BOX_BYTES));
}

/**
 * A column (`axis` 0) or a line (1) for each lane, chosen by its 16 random `bits`. The cell reaches from `near` to `far`,
 * and `lowShift` and `highShift` are the two sides of its aimed box.
 */
export function drawTargets(axis: i32, near: i32, far: i32, lowShift: v128, highShift: v128, bits: v128): v128 {
  const one = i32x4.splat(1);
  const size = v128.load32_splat(L.COLUMNS + 4 * axis);
  const first = i32x4.add(i32x4.splat(near), limited(lowShift, axis));
  const end = i32x4.sub(i32x4.splat(far + 1), limited(highShift, axis));
  const low = i32x4.min_s(i32x4.max_s(first, i32x4.splat(0)), i32x4.sub(size, one));
  const count = i32x4.sub(i32x4.min_s(i32x4.max_s(end, one), size), low);
  const scaled = f32x4.mul(f32x4.convert_i32x4_s(count), f32x4.convert_i32x4_s(bits));
  return i32x4.add(low, i32x4.trunc_sat_f32x4_s(f32x4.mul(scaled, f32x4.splat(1.0 / 65536))));
}
