// Where a move may take a cell. Its wires would be shortest between the two medians of its nets' edges (Goto, 1981).
import * as L from "./layout";
import { oppositeLanes, slackOf } from "./nets";
import { widthOf } from "./sites";

function lowerOfOpposites(slack: v128): v128 {
  return i32x4.min_s(slack, i32x4.neg(oppositeLanes(slack)));
}

/** The box of best shifts, going by the cell's first group of nets. Blank links add one edge on each side. */
function bestShifts(cell: usize): v128 {
  const links = cell + L.CELL_LINKS;
  const a = slackOf(links);
  const b = slackOf(links + L.LINK_BYTES);
  const c = slackOf(links + 2 * L.LINK_BYTES);
  const d = slackOf(links + 3 * L.LINK_BYTES);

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

/** A mask for the last `share` kinds of move. */
function isAmongLast(kind: i32, share: i32): v128 {
  return i32x4.splat((L.SHARE_TOTAL - 1 - share - kind) >> 31);
}

/**
 * The box of sites to draw a target from: within reach, or around the cell's best spot, or on the way there. All three
 * are worked out, which is quicker than a branch that cannot be predicted.
 */
export function targetBox(cell: usize, kind: i32, further: i32): v128 {
  const reach = i32x4.neg(v128.load64_splat(L.REACH_COLUMNS));
  let shifts = reach;
  if (load<i32>(L.AIMED_SHARE)) {
    const sites = f32x4.mul(f32x4.convert_i32x4_s(bestShifts(cell)), v128.load64_splat(L.SITES_PER_LENGTH));
    const aimed = i32x4.sub(i32x4.trunc_sat_f32x4_s(sites), i32x4.splat(1));
    const directed = i32x4.max_s(i32x4.min_s(aimed, i32x4.splat(0)), i32x4.add(reach, reach));
    shifts = v128.bitselect(aimed, reach, isAmongLast(kind, load<i32>(L.AIMED_SHARE)));
    shifts = v128.bitselect(directed, shifts, isAmongLast(kind, load<i32>(L.DIRECTED_SHARE)));
  }
  const corner = v128.load64_zero(cell, L.CELL_COLUMN);
  const farCorner = i32x4.sub(i32x4.replace_lane(i32x4.splat(0), 0, 1 - widthOf(cell)), corner);
  const box = i32x4.add(i32x4.shuffle(corner, farCorner, 0, 1, 4, 5), i32x4.sub(shifts, i32x4.splat(further)));
  const last = i32x4.sub(v128.load64_zero(L.COLUMNS), i32x4(1, 1, 0, 0));
  return i32x4.min_s(i32x4.max_s(box, i32x4.neg(oppositeLanes(last))), last);
}
