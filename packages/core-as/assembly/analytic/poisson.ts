// Solves Poisson's equation for the potential: a cosine transform along each row leaves one tridiagonal system per
// column, which is cheaper than a second transform and lets the number of rows be anything.
import { IMAGINARY, SAMPLE_BYTES, transform, transformBack } from "./cosine";
import * as L from "./layout";
import { laneSum, privateArray, splatField, storeSum } from "./memory";

/** Copies a block of 4 x 4 floats, turning rows into columns. */
function transposeBlock(from: usize, fromStride: i32, to: usize, toStride: i32): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStride);
  const c = v128.load(from + 2 * fromStride);
  const d = v128.load(from + 3 * fromStride);
  const abLow = f32x4.shuffle(a, b, 0, 4, 1, 5);
  const abHigh = f32x4.shuffle(a, b, 2, 6, 3, 7);
  const cdLow = f32x4.shuffle(c, d, 0, 4, 1, 5);
  const cdHigh = f32x4.shuffle(c, d, 2, 6, 3, 7);
  v128.store(to, f32x4.shuffle(abLow, cdLow, 0, 1, 4, 5));
  v128.store(to + toStride, f32x4.shuffle(abLow, cdLow, 2, 3, 6, 7));
  v128.store(to + 2 * toStride, f32x4.shuffle(abHigh, cdHigh, 0, 1, 4, 5));
  v128.store(to + 3 * toStride, f32x4.shuffle(abHigh, cdHigh, 2, 3, 6, 7));
}

function transformRows(chunk: i32, thread: i32, back: bool): void {
  const columns = load<i32>(L.BIN_COLUMNS);
  const rowBytes = load<i32>(L.ROW_BYTES);
  const lower = load<usize>(L.POTENTIAL) + chunk * L.ROWS_PER_CHUNK * rowBytes;
  const upper = lower + 4 * rowBytes;
  const samples = privateArray(L.SCRATCH, thread);
  const spare = samples + columns * SAMPLE_BYTES;
  for (let column = 0; column < columns; column += 4) {
    transposeBlock(lower + 4 * column, rowBytes, samples + column * SAMPLE_BYTES, SAMPLE_BYTES);
    transposeBlock(upper + 4 * column, rowBytes, samples + column * SAMPLE_BYTES + IMAGINARY, SAMPLE_BYTES);
  }
  const result = back ? transformBack(samples, spare, columns) : transform(samples, spare, columns);
  for (let column = 0; column < columns; column += 4) {
    transposeBlock(result + column * SAMPLE_BYTES, SAMPLE_BYTES, lower + 4 * column, rowBytes);
    transposeBlock(result + column * SAMPLE_BYTES + IMAGINARY, SAMPLE_BYTES, upper + 4 * column, rowBytes);
  }
}

/** Sums four bins over every thread's copy of a grid, and clears them for the next iteration. */
function takeCharge(field: usize, offset: usize): v128 {
  let sum = i32x4.splat(0);
  for (let thread = 0; thread < load<i32>(L.THREADS); thread++) {
    const bins = privateArray(field, thread) + offset;
    sum = i32x4.add(sum, v128.load(bins));
    v128.store(bins, i32x4.splat(0));
  }
  return f32x4.convert_i32x4_s(sum);
}

/** Transforms the excess density of a chunk of rows, and sums how far its cells overflow their bins. */
export function transformDensity(chunk: i32, thread: i32): void {
  const columns = load<i32>(L.BIN_COLUMNS);
  const perCharge = f32x4.div(f32x4.splat(1), splatField(L.CHARGE_SCALE));
  const neutral = f32x4.sub(f32x4.splat(1), splatField(L.MEAN_DENSITY));
  let overflow = f32x4.splat(0);
  for (let row = chunk * L.ROWS_PER_CHUNK; row < (chunk + 1) * L.ROWS_PER_CHUNK; row++) {
    const rowStart = row * load<i32>(L.ROW_BYTES);
    for (let offset = rowStart; offset < rowStart + 4 * columns; offset += 16) {
      const cells = f32x4.mul(takeCharge(L.CELL_CHARGE, offset), perCharge);
      const fillers = f32x4.mul(takeCharge(L.FILLER_CHARGE, offset), perCharge);
      const excess = f32x4.sub(cells, v128.load(load<usize>(L.ROOM) + offset));
      overflow = f32x4.add(overflow, f32x4.pmax(excess, f32x4.splat(0)));
      v128.store(load<usize>(L.POTENTIAL) + offset, f32x4.add(f32x4.add(excess, fillers), neutral));
    }
  }
  storeSum(chunk, laneSum(overflow));
  transformRows(chunk, thread, false);
}

/** Thomas's algorithm down and up a chunk of columns. The engine has factored the systems. */
export function solveColumns(chunk: i32): void {
  const rowBytes = load<i32>(L.ROW_BYTES);
  const columns = load<i32>(L.BIN_COLUMNS);
  const gridBytes = load<i32>(L.BIN_ROWS) * rowBytes;
  const width = 4 * min(L.COLUMNS_PER_CHUNK, columns);
  const grid = load<usize>(L.POTENTIAL) + chunk * width;
  const pivots = load<usize>(L.INVERSE_PIVOTS) + chunk * width;
  const rowsPerLength = load<f32>(L.BINS_PER_LENGTH, 4);
  const scale = f32x4.splat(0.5 / (rowsPerLength * rowsPerLength * f32(columns)));

  memory.fill(grid - rowBytes, 0, width);
  for (let row = 0; row < gridBytes; row += rowBytes) {
    for (let at = row; at < row + width; at += 16) {
      const sum = f32x4.add(f32x4.mul(v128.load(grid + at), scale), v128.load(grid + at - rowBytes));
      v128.store(grid + at, f32x4.mul(sum, v128.load(pivots + at)));
    }
  }
  for (let row = gridBytes - 2 * rowBytes; row >= 0; row -= rowBytes) {
    for (let at = row; at < row + width; at += 16) {
      const above = f32x4.mul(v128.load(grid + at + rowBytes), v128.load(pivots + at));
      v128.store(grid + at, f32x4.add(v128.load(grid + at), above));
    }
  }
}

/** Finishes the potential of a chunk of rows, and repeats its edges in the margins: no field crosses the boundary. */
export function finishPotential(chunk: i32, thread: i32): void {
  transformRows(chunk, thread, true);
  const rowBytes = load<i32>(L.ROW_BYTES);
  const width = 4 * load<i32>(L.BIN_COLUMNS);
  for (let row = chunk * L.ROWS_PER_CHUNK; row < (chunk + 1) * L.ROWS_PER_CHUNK; row++) {
    const start = load<usize>(L.POTENTIAL) + row * rowBytes;
    store<f32>(start - 4, load<f32>(start));
    store<f32>(start + width, load<f32>(start + width - 4));
    if (row == 0) memory.copy(start - rowBytes, start, width);
    if (row == load<i32>(L.BIN_ROWS) - 1) memory.copy(start + rowBytes, start, width);
  }
}
