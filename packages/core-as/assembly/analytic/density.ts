// Nodes as electric charge on a grid of bins (Lu et al., ePlace, DAC 2014): spreading it, and reading the field back.
// Both go by patches of four bins on a side, and most nodes lie in a single one.
import * as L from "./layout";
import { loadPair, splatField, storePair, swapAxes, swapHalves, toFixedPoint } from "./memory";

/** Half of the square root of 2. No node is smaller than this, in bins, so that its force changes smoothly. */
const MIN_HALF_SIZE: f32 = 0.7071;
const PATCH = 4;

/** Works out where two nodes' charge lies, stretched to the least size and kept on the grid. */
export function writeFootprints(node: i32, positions: v128, halfSizes: v128, areas: v128): void {
  const binsPerLength = loadPair(L.BINS_PER_LENGTH);
  const grid = f32x4.convert_i32x4_s(loadPair(L.BIN_COLUMNS));
  const half = f32x4.pmax(f32x4.mul(halfSizes, binsPerLength), f32x4.splat(MIN_HALF_SIZE));
  const size = f32x4.pmin(f32x4.add(half, half), grid);
  const wanted = f32x4.sub(f32x4.mul(positions, binsPerLength), half);
  const corner = f32x4.pmin(f32x4.pmax(f32x4.splat(0), wanted), f32x4.sub(grid, size));
  const bin = f32x4.floor(corner);
  const low = f32x4.sub(corner, bin);
  const high = f32x4.add(low, size);
  const footprints = load<usize>(L.FOOTPRINTS) + 2 * node;
  v128.store(footprints, f32x4.shuffle(low, high, 0, 1, 4, 5));
  v128.store(footprints, f32x4.shuffle(low, high, 2, 3, 6, 7), L.FOOTPRINT_BYTES);

  const offsets = i32x4.mul(toFixedPoint(bin), loadPair(L.BIN_BYTES));
  const charge = f32x4.div(f32x4.mul(areas, splatField(L.CHARGE_PER_AREA)), f32x4.mul(size, swapAxes(size)));
  v128.store(load<usize>(L.CHARGES) + node, i32x4.shuffle(i32x4.add(offsets, swapAxes(offsets)), charge, 0, 5, 2, 7));
}

/** How much of each of four bins the footprint covers, from the `first` bin on. `edge` is that of its low side. */
function overlaps(edge: usize, first: i32): v128 {
  let high = v128.load32_splat(edge, L.PAIR_BYTES);
  let low = f32x4.splat(0);
  if (first) high = f32x4.sub(high, f32x4.splat(f32(first)));
  else low = v128.load32_zero(edge);
  const inside = f32x4.pmin(f32x4.sub(high, f32x4(0, 1, 2, 3)), f32x4.splat(1));
  return f32x4.pmax(f32x4.sub(inside, low), f32x4.splat(0));
}

function isInOnePatch(footprint: usize): bool {
  // Positive floats compare as their bits do.
  return (
    max(load<i32>(footprint, L.PAIR_BYTES), load<i32>(footprint + 4, L.PAIR_BYTES)) <= reinterpret<i32>(f32(PATCH))
  );
}

function addToRow(bins: usize, across: v128, up: v128): void {
  v128.store(bins, i32x4.add(v128.load(bins), toFixedPoint(f32x4.mul(across, up))));
}

function addToPatch(corner: usize, rowBytes: i32, across: v128, up: v128): void {
  addToRow(corner, across, f32x4.shuffle(up, up, 0, 0, 0, 0));
  addToRow(corner + rowBytes, across, f32x4.shuffle(up, up, 1, 1, 1, 1));
  addToRow(corner + 2 * rowBytes, across, f32x4.shuffle(up, up, 2, 2, 2, 2));
  addToRow(corner + 3 * rowBytes, across, f32x4.shuffle(up, up, 3, 3, 3, 3));
}

/** Adds the node's charge to the grid, in fixed point. */
export function spreadCharge(grid: usize, footprint: usize, charge: usize, rowBytes: i32): void {
  const corner = grid + load<usize>(charge);
  const perBin = v128.load32_splat(charge, 4);
  if (isInOnePatch(footprint)) {
    addToPatch(corner, rowBytes, overlaps(footprint, 0), f32x4.mul(overlaps(footprint + 4, 0), perBin));
    return;
  }
  for (let row = 0; f32(row) < load<f32>(footprint + 4, L.PAIR_BYTES); row += PATCH) {
    const up = f32x4.mul(overlaps(footprint + 4, row), perBin);
    for (let column = 0; f32(column) < load<f32>(footprint, L.PAIR_BYTES); column += PATCH)
      addToPatch(corner + row * rowBytes + 4 * column, rowBytes, overlaps(footprint, column), up);
  }
}

function weighRows(first: v128, second: v128, third: v128, fourth: v128, up: v128): v128 {
  const a = f32x4.mul(first, f32x4.shuffle(up, up, 0, 0, 0, 0));
  const b = f32x4.mul(second, f32x4.shuffle(up, up, 1, 1, 1, 1));
  const c = f32x4.mul(third, f32x4.shuffle(up, up, 2, 2, 2, 2));
  const d = f32x4.mul(fourth, f32x4.shuffle(up, up, 3, 3, 3, 3));
  return f32x4.add(f32x4.add(a, b), f32x4.add(c, d));
}

/** The potential's rise over two columns. `left` is one bin before the four that it is taken for. */
function riseAcross(left: usize): v128 {
  return f32x4.sub(v128.load(left, 8), v128.load(left));
}

function riseUp(lowerLeft: usize, upperLeft: usize): v128 {
  return f32x4.sub(v128.load(upperLeft, 4), v128.load(lowerLeft, 4));
}

/** The potential's rise over two bins, weighted by the overlaps, as two partial (x, y) pairs. */
function riseOfPatch(corner: usize, rowBytes: i32, across: v128, up: v128): v128 {
  const a = corner - 4;
  const b = a + rowBytes;
  const c = b + rowBytes;
  const d = c + rowBytes;
  const x = f32x4.mul(weighRows(riseAcross(a), riseAcross(b), riseAcross(c), riseAcross(d), up), across);
  const y = f32x4.mul(
    weighRows(riseUp(a - rowBytes, b), riseUp(a, c), riseUp(b, d), riseUp(c, d + rowBytes), up),
    across,
  );
  return f32x4.add(f32x4.shuffle(x, y, 0, 4, 1, 5), f32x4.shuffle(x, y, 2, 6, 3, 7));
}

/** Stores the potential's rise over two bins, times the node's charge there. */
export function gatherRise(to: usize, potential: usize, footprint: usize, charge: usize, rowBytes: i32): void {
  const corner = potential + load<usize>(charge);
  let rise = f32x4.splat(0);
  if (isInOnePatch(footprint)) {
    rise = riseOfPatch(corner, rowBytes, overlaps(footprint, 0), overlaps(footprint + 4, 0));
  } else {
    for (let row = 0; f32(row) < load<f32>(footprint + 4, L.PAIR_BYTES); row += PATCH) {
      const up = overlaps(footprint + 4, row);
      for (let column = 0; f32(column) < load<f32>(footprint, L.PAIR_BYTES); column += PATCH) {
        const patch = corner + row * rowBytes + 4 * column;
        rise = f32x4.add(rise, riseOfPatch(patch, rowBytes, overlaps(footprint, column), up));
      }
    }
  }
  storePair(to, f32x4.mul(f32x4.add(rise, swapHalves(rise)), v128.load32_splat(charge, 4)));
}
