// Where a cell's wires would be shortest: between the two medians of its nets' edges (Goto, 1981).
import * as L from "./layout";
import { oppositeLanes, slackOf } from "./nets";

function lowerOfOpposites(slack: v128): v128 {
  return i32x4.min_s(slack, i32x4.neg(oppositeLanes(slack)));
}

/** The box of best shifts, going by the cell's first group of nets. Blank links add one edge on each side. */
export function bestShifts(cell: usize): v128 {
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
