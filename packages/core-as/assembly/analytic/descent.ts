// The two halves of a Nesterov step, over a chunk of nodes.
import { footprint, meanSlope, spreadCharge } from "./density";
import * as L from "./layout";
import { loadPair, privateArray, splatField, storePair, storeSum } from "./memory";

function chunkStart(chunk: i32): i32 {
  return min(chunk * L.NODES_PER_CHUNK, load<i32>(L.NODE_COUNT)) * L.PAIR_BYTES;
}

function pairOf(field: usize, node: i32): v128 {
  return loadPair(load<usize>(field) + node);
}

function storeSquaredLength(chunk: i32, squares: v128): void {
  storeSum(chunk, f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1));
}

/** Sums a cell's pull over every thread's copy, and clears them for the next iteration. */
function takePull(node: i32): v128 {
  let sum = i32x4.splat(0);
  for (let thread = 0; thread < load<i32>(L.THREADS); thread++) {
    const address = privateArray(L.PULLS, thread) + node;
    sum = i32x4.add(sum, v128.load64_zero(address));
    store<i64>(address, 0);
  }
  return f32x4.convert_i32x4_s(sum);
}

/** The gradient of wirelength + penalty x energy, divided by an estimate of its curvature. */
export function takeGradient(chunk: i32): void {
  const cellsEnd = load<i32>(L.CELL_COUNT) * L.PAIR_BYTES;
  const perPull = f32x4.splat(1 / load<f32>(L.PULL_SCALE));
  const end = chunkStart(chunk + 1);
  let change = f32x4.splat(0);
  for (let node = chunkStart(chunk); node < end; node += L.PAIR_BYTES) {
    const masses = load<usize>(L.MASSES) + node;
    const charge = f32x4.mul(v128.load32_splat(masses), splatField(L.PENALTY));
    let gradient = f32x4.mul(meanSlope(footprint(pairOf(L.POSITIONS, node), pairOf(L.HALF_SIZES, node))), charge);
    if (node < cellsEnd) gradient = f32x4.add(gradient, f32x4.mul(takePull(node), perPull));
    const wires = f32x4.mul(v128.load32_splat(masses, 4), loadPair(L.AXIS_WEIGHTS));
    const curvature = f32x4.add(wires, f32x4.mul(charge, splatField(L.SMOOTHING)));
    gradient = f32x4.div(gradient, f32x4.pmax(curvature, f32x4.splat(1)));
    const difference = f32x4.sub(gradient, pairOf(L.GRADIENTS, node));
    change = f32x4.add(change, f32x4.mul(difference, difference));
    storePair(load<usize>(L.GRADIENTS) + node, gradient);
  }
  storeSquaredLength(chunk, change);
}

/** Keeps a node on the chip. The order of the operands also turns NaN into a position. */
function confine(position: v128, halfSize: v128): v128 {
  return f32x4.pmin(f32x4.sub(loadPair(L.CHIP_SIZE), halfSize), f32x4.pmax(halfSize, position));
}

/** Steps down the gradient, looks ahead by the momentum, and spreads the nodes' charge from there. */
export function advance(chunk: i32, thread: i32): void {
  const anchor = load<i32>(L.CELL_COUNT) * L.PAIR_BYTES;
  const chargePerArea = load<f32>(L.CHARGE_SCALE) * load<f32>(L.BINS_PER_LENGTH) * load<f32>(L.BINS_PER_LENGTH, 4);
  const cellGrid = privateArray(L.CELL_CHARGE, thread);
  const fillerGrid = privateArray(L.FILLER_CHARGE, thread);
  const end = chunkStart(chunk + 1);
  let moved = f32x4.splat(0);
  for (let node = chunkStart(chunk); node < end; node += L.PAIR_BYTES) {
    if (node == anchor) continue;
    const halfSize = pairOf(L.HALF_SIZES, node);
    const before = pairOf(L.POSITIONS, node);
    const solution = confine(f32x4.sub(before, f32x4.mul(pairOf(L.GRADIENTS, node), splatField(L.STEP))), halfSize);
    const lead = f32x4.mul(f32x4.sub(solution, pairOf(L.SOLUTION, node)), splatField(L.MOMENTUM));
    const position = confine(f32x4.add(solution, lead), halfSize);
    storePair(load<usize>(L.SOLUTION) + node, solution);
    storePair(load<usize>(L.POSITIONS) + node, position);
    const distance = f32x4.sub(position, before);
    moved = f32x4.add(moved, f32x4.mul(distance, distance));
    const charge = load<f32>(load<usize>(L.MASSES) + node) * chargePerArea;
    spreadCharge(select(cellGrid, fillerGrid, node < anchor), footprint(position, halfSize), charge);
  }
  storeSquaredLength(chunk, moved);
}
