// Nodes as electric charge on a grid of bins (Lu et al., ePlace, DAC 2014): spreading it, and reading the field back.
// Both walk a node's bins four columns and three rows at a time, which for most nodes is a single pass.
import * as L from "./layout";
import { laneSum, loadPair, swapHalves, toFixedPoint } from "./memory";

/** Half of the square root of 2. No node is smaller than this, in bins, so that its force changes smoothly. */
const MIN_HALF_SIZE: f32 = 0.7071;

/** The node's (left, bottom, right, top) in bins, stretched to the least size and kept on the grid. */
export function footprint(position: v128, halfSize: v128): v128 {
  const binsPerLength = loadPair(L.BINS_PER_LENGTH);
  const grid = f32x4.convert_i32x4_s(loadPair(L.BIN_COLUMNS));
  const stretched = f32x4.pmax(f32x4.mul(halfSize, binsPerLength), f32x4.splat(MIN_HALF_SIZE));
  const half = f32x4.pmin(stretched, f32x4.mul(grid, f32x4.splat(0.5)));
  const centre = f32x4.pmin(f32x4.pmax(half, f32x4.mul(position, binsPerLength)), f32x4.sub(grid, half));
  return f32x4.add(centre, f32x4.mul(half, f32x4(-1, -1, 1, 1)));
}

function areaOf(box: v128): f32 {
  const size = f32x4.sub(swapHalves(box), box);
  return f32x4.extract_lane(size, 0) * f32x4.extract_lane(size, 1);
}

/** How much of each of the four bins from `first` on lies between `low` and `high`. */
function overlaps(first: i32, low: v128, high: v128): v128 {
  const edges = f32x4.convert_i32x4_s(i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3)));
  const inside = f32x4.sub(f32x4.pmin(f32x4.add(edges, f32x4.splat(1)), high), f32x4.pmax(edges, low));
  return f32x4.pmax(inside, f32x4.splat(0));
}

function columnOverlaps(column: i32, box: v128): v128 {
  return overlaps(column, f32x4.shuffle(box, box, 0, 0, 0, 0), f32x4.shuffle(box, box, 2, 2, 2, 2));
}

function rowOverlaps(row: i32, box: v128): v128 {
  return overlaps(row, f32x4.shuffle(box, box, 1, 1, 1, 1), f32x4.shuffle(box, box, 3, 3, 3, 3));
}

function binsOf(box: v128): v128 {
  return toFixedPoint(f32x4.floor(box));
}

function addCharge(bins: usize, across: v128, up: v128): void {
  v128.store(bins, i32x4.add(v128.load(bins), toFixedPoint(f32x4.mul(across, up))));
}

/** Adds `charge`, in fixed point, evenly over the box. */
export function spreadCharge(grid: usize, box: v128, charge: f32): void {
  const rowBytes = load<i32>(L.ROW_BYTES);
  const density = f32x4.splat(charge / areaOf(box));
  const bins = binsOf(box);
  for (let row = i32x4.extract_lane(bins, 1); row <= i32x4.extract_lane(bins, 3); row += 3) {
    const up = f32x4.mul(rowOverlaps(row, box), density);
    for (let column = i32x4.extract_lane(bins, 0); column <= i32x4.extract_lane(bins, 2); column += 4) {
      const across = columnOverlaps(column, box);
      const corner = grid + row * rowBytes + 4 * column;
      addCharge(corner, across, f32x4.shuffle(up, up, 0, 0, 0, 0));
      addCharge(corner + rowBytes, across, f32x4.shuffle(up, up, 1, 1, 1, 1));
      addCharge(corner + 2 * rowBytes, across, f32x4.shuffle(up, up, 2, 2, 2, 2));
    }
  }
}

/** The difference of the potential over `step` bytes to each side, summed over three rows with the weights `up`. */
function slopeOfRows(corner: usize, rowBytes: i32, step: i32, up: v128): v128 {
  const middle = corner + rowBytes;
  const top = middle + rowBytes;
  const a = f32x4.mul(f32x4.sub(v128.load(corner + step), v128.load(corner - step)), f32x4.shuffle(up, up, 0, 0, 0, 0));
  const b = f32x4.mul(f32x4.sub(v128.load(middle + step), v128.load(middle - step)), f32x4.shuffle(up, up, 1, 1, 1, 1));
  const c = f32x4.mul(f32x4.sub(v128.load(top + step), v128.load(top - step)), f32x4.shuffle(up, up, 2, 2, 2, 2));
  return f32x4.add(f32x4.add(a, b), c);
}

/** The gradient of the potential, averaged over the box, as a pair. */
export function meanSlope(box: v128): v128 {
  const rowBytes = load<i32>(L.ROW_BYTES);
  const bins = binsOf(box);
  let slopeX = f32x4.splat(0);
  let slopeY = slopeX;
  for (let row = i32x4.extract_lane(bins, 1); row <= i32x4.extract_lane(bins, 3); row += 3) {
    const up = rowOverlaps(row, box);
    for (let column = i32x4.extract_lane(bins, 0); column <= i32x4.extract_lane(bins, 2); column += 4) {
      const across = columnOverlaps(column, box);
      const corner = load<usize>(L.POTENTIAL) + row * rowBytes + 4 * column;
      slopeX = f32x4.add(slopeX, f32x4.mul(slopeOfRows(corner, rowBytes, 4, up), across));
      slopeY = f32x4.add(slopeY, f32x4.mul(slopeOfRows(corner, rowBytes, rowBytes, up), across));
    }
  }
  const sums = f32x4.replace_lane(f32x4.splat(laneSum(slopeX)), 1, laneSum(slopeY));
  return f32x4.mul(f32x4.mul(sums, loadPair(L.BINS_PER_LENGTH)), f32x4.splat(0.5 / areaOf(box)));
}
