import * as L from "./layout";

/** The address of one of a thread's private arrays. */
export function privateArray(field: usize, thread: i32): usize {
  return load<usize>(field) + thread * load<usize>(L.THREAD_BYTES);
}

/** An (x, y) pair as the lanes (x, y, x, y). */
export function loadPair(address: usize): v128 {
  return v128.load64_splat(address);
}

export function storePair(address: usize, lanes: v128): void {
  v128.store64_lane(address, lanes, 0);
}

export function splatField(field: usize): v128 {
  return v128.load32_splat(field);
}

export function swapHalves(lanes: v128): v128 {
  return f32x4.shuffle(lanes, lanes, 2, 3, 0, 1);
}

export function swapAxes(lanes: v128): v128 {
  return f32x4.shuffle(lanes, lanes, 1, 0, 3, 2);
}

export function laneSum(lanes: v128): f32 {
  const halves = f32x4.add(lanes, swapHalves(lanes));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

export function storeSum(chunk: i32, sum: f32): void {
  store<f32>(load<usize>(L.SUMS) + 4 * chunk, sum);
}

/** Rounds lanes below 2^22 to integers. Adding 1.5 x 2^23 leaves them in the low bits, faster than a conversion. */
export function toFixedPoint(lanes: v128): v128 {
  const bias = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(lanes, bias), bias);
}
