// The two halves of a Nesterov step, over a chunk of nodes.
import { gatherRise, spreadCharge, writeFootprints } from "./density";
import * as L from "./layout";
import { laneSum, loadPair, privateArray, splatField, storeSum } from "./memory";

/** Steps take two nodes at a time. A last odd one is paired with padding, which like the anchor has no size and stays. */
const TWO_NODES = 2 * L.PAIR_BYTES;

function chunkStart(chunk: i32): i32 {
  return min(chunk * L.NODES_PER_CHUNK, load<i32>(L.NODE_COUNT)) * L.PAIR_BYTES;
}

/** The pairs of this node and the next. */
function pairsOf(field: usize, node: i32): v128 {
  return v128.load(load<usize>(field) + node);
}

/** Sums two nodes' pulls over every thread's copy, and clears them for the next iteration. */
function takePulls(node: i32): v128 {
  let sum = i32x4.splat(0);
  for (let thread = 0; thread < load<i32>(L.THREADS); thread++) {
    const address = privateArray(L.PULLS, thread) + node;
    sum = i32x4.add(sum, v128.load(address));
    v128.store(address, i32x4.splat(0));
  }
  return f32x4.convert_i32x4_s(sum);
}

function gatherRises(chunk: i32): void {
  const rises = load<usize>(L.RISES);
  const potential = load<usize>(L.POTENTIAL);
  const footprints = load<usize>(L.FOOTPRINTS);
  const charges = load<usize>(L.CHARGES);
  const rowBytes = load<i32>(L.ROW_BYTES);
  const end = chunkStart(chunk + 1);
  for (let node = chunkStart(chunk); node < end; node += L.PAIR_BYTES)
    gatherRise(rises + node, potential, footprints + 2 * node, charges + node, rowBytes);
}

/** The gradient of wirelength + penalty x energy, divided by an estimate of its curvature. */
export function takeGradient(chunk: i32): void {
  gatherRises(chunk);
  const perRise = f32x4.mul(
    loadPair(L.BINS_PER_LENGTH),
    f32x4.splat((0.5 * load<f32>(L.PENALTY)) / load<f32>(L.CHARGE_PER_AREA)),
  );
  const anchor = load<i32>(L.CELL_COUNT) * L.PAIR_BYTES;
  const perPull = f32x4.splat(1 / load<f32>(L.PULL_SCALE));
  const end = chunkStart(chunk + 1);
  let change = f32x4.splat(0);
  for (let node = chunkStart(chunk); node < end; node += TWO_NODES) {
    const masses = pairsOf(L.MASSES, node);
    const charge = f32x4.mul(f32x4.shuffle(masses, masses, 0, 0, 2, 2), splatField(L.PENALTY));
    let gradient = f32x4.mul(pairsOf(L.RISES, node), perRise);
    if (node < anchor) {
      // The anchor does not follow its pull.
      const pulls = f32x4.mul(takePulls(node), perPull);
      gradient = f32x4.add(gradient, node + L.PAIR_BYTES == anchor ? i64x2.replace_lane(pulls, 1, 0) : pulls);
    }
    const wires = f32x4.mul(f32x4.shuffle(masses, masses, 1, 1, 3, 3), loadPair(L.AXIS_WEIGHTS));
    const curvature = f32x4.add(wires, f32x4.mul(charge, splatField(L.SMOOTHING)));
    gradient = f32x4.div(gradient, f32x4.pmax(curvature, f32x4.splat(1)));
    const difference = f32x4.sub(gradient, pairsOf(L.GRADIENTS, node));
    change = f32x4.add(change, f32x4.mul(difference, difference));
    v128.store(load<usize>(L.GRADIENTS) + node, gradient);
  }
  storeSum(chunk, laneSum(change));
}

/** Keeps a node on the chip. The order of the operands also turns NaN into a position. */
function confine(position: v128, halfSize: v128): v128 {
  return f32x4.pmin(f32x4.sub(loadPair(L.CHIP_SIZE), halfSize), f32x4.pmax(halfSize, position));
}

function spreadNodes(chunk: i32, thread: i32): void {
  const anchor = load<i32>(L.CELL_COUNT) * L.PAIR_BYTES;
  const cellGrid = privateArray(L.CELL_CHARGE, thread);
  const fillerGrid = privateArray(L.FILLER_CHARGE, thread);
  const footprints = load<usize>(L.FOOTPRINTS);
  const charges = load<usize>(L.CHARGES);
  const rowBytes = load<i32>(L.ROW_BYTES);
  const end = chunkStart(chunk + 1);
  for (let node = chunkStart(chunk); node < end; node += L.PAIR_BYTES)
    spreadCharge(select(cellGrid, fillerGrid, node < anchor), footprints + 2 * node, charges + node, rowBytes);
}

/** Steps down the gradient, looks ahead by the momentum, and spreads the nodes' charge from there. */
export function advance(chunk: i32, thread: i32): void {
  const end = chunkStart(chunk + 1);
  let moved = f32x4.splat(0);
  for (let node = chunkStart(chunk); node < end; node += TWO_NODES) {
    const halfSize = pairsOf(L.HALF_SIZES, node);
    const before = pairsOf(L.POSITIONS, node);
    const solution = confine(f32x4.sub(before, f32x4.mul(pairsOf(L.GRADIENTS, node), splatField(L.STEP))), halfSize);
    const lead = f32x4.mul(f32x4.sub(solution, pairsOf(L.SOLUTION, node)), splatField(L.MOMENTUM));
    const position = confine(f32x4.add(solution, lead), halfSize);
    v128.store(load<usize>(L.SOLUTION) + node, solution);
    v128.store(load<usize>(L.POSITIONS) + node, position);
    const masses = pairsOf(L.MASSES, node);
    writeFootprints(node, position, halfSize, f32x4.shuffle(masses, masses, 0, 0, 2, 2));
    const distance = f32x4.sub(position, before);
    moved = f32x4.add(moved, f32x4.mul(distance, distance));
  }
  storeSum(chunk, laneSum(moved));
  spreadNodes(chunk, thread);
}
