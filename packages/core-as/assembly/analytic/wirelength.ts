// The gradient of the wirelength, smoothed as a Moreau envelope (Liao et al., DAC 2023): the pins beyond a threshold
// share a net's pull by how far beyond it they are, and those distances add up to the smoothing length.
// A pin is the lanes (x, y, -x, -y), so one pass serves all four edges of a net.
import * as L from "./layout";
import { laneSum, loadPair, privateArray, splatField, storePair, storeSum, swapHalves, toFixedPoint } from "./memory";

function pinPosition(pin: usize, positions: usize): v128 {
  return f32x4.add(loadPair(positions + load<usize>(pin, L.PIN_NODE)), loadPair(pin + L.PIN_OFFSET));
}

function pinLanes(pin: usize, positions: usize): v128 {
  return v128.xor(pinPosition(pin, positions), f32x4(0, 0, -0.0, -0.0));
}

function addPull(pin: usize, pulls: usize, pull: v128): void {
  const address = pulls + load<usize>(pin, L.PIN_NODE);
  storePair(address, i32x4.add(v128.load64_zero(address), pull));
}

function addShare(pin: usize, pulls: usize, share: v128, factor: v128): void {
  addPull(pin, pulls, toFixedPoint(f32x4.mul(f32x4.sub(share, swapHalves(share)), factor)));
}

function beyond(lanes: v128, threshold: v128): v128 {
  return f32x4.pmax(f32x4.sub(lanes, threshold), f32x4.splat(0));
}

/** Most nets have two pins, whose pulls are equal and opposite. Like the next two, it returns the edges' extents. */
function pullPair(first: usize, positions: usize, pulls: usize, sharpness: v128, scale: v128): v128 {
  const second = first + L.PIN_BYTES;
  const difference = f32x4.sub(pinPosition(first, positions), pinPosition(second, positions));
  const length = f32x4.abs(difference);
  const strength = f32x4.mul(f32x4.pmin(f32x4.mul(length, sharpness), f32x4.splat(1)), scale);
  const pull = toFixedPoint(v128.xor(strength, v128.xor(difference, length)));
  addPull(first, pulls, pull);
  addPull(second, pulls, i32x4.neg(pull));
  return f32x4.mul(length, f32x4.splat(0.5));
}

/** The threshold is the highest of those that the outermost one, two, three or more pins would give by themselves. */
function thresholdOfThree(first: v128, second: v128, third: v128, depth: v128): v128 {
  const one = f32x4.sub(first, depth);
  const two = f32x4.add(one, second);
  const three = f32x4.add(two, third);
  return f32x4.pmax(f32x4.pmax(one, f32x4.mul(two, f32x4.splat(0.5))), f32x4.mul(three, f32x4.splat(1.0 / 3)));
}

function pullTriple(pin: usize, positions: usize, pulls: usize, depth: v128, scale: v128): v128 {
  const a = pinLanes(pin, positions);
  const b = pinLanes(pin + L.PIN_BYTES, positions);
  const c = pinLanes(pin + 2 * L.PIN_BYTES, positions);
  const high = f32x4.pmax(a, b);
  const low = f32x4.pmin(a, b);
  const edges = f32x4.pmax(high, c);
  const threshold = thresholdOfThree(edges, f32x4.pmax(low, f32x4.pmin(high, c)), f32x4.pmin(low, c), depth);
  const factor = f32x4.div(scale, depth);
  addShare(pin, pulls, beyond(a, threshold), factor);
  addShare(pin + L.PIN_BYTES, pulls, beyond(b, threshold), factor);
  addShare(pin + 2 * L.PIN_BYTES, pulls, beyond(c, threshold), factor);
  return edges;
}

/** Sorting would cost too much, so only three pins and all of them are tried, and the shares are scaled to fit. */
function pullMany(net: usize, positions: usize, pulls: usize, depth: v128, scale: v128, scratch: usize): v128 {
  const from = load<usize>(net, L.NET_PINS_FROM);
  const to = load<usize>(net + L.NET_BYTES, L.NET_PINS_FROM);
  let edges = f32x4.splat(-Infinity);
  let second = edges;
  let third = edges;
  let sum = f32x4.neg(depth);
  let slot = scratch;
  for (let pin = from; pin < to; pin += L.PIN_BYTES, slot += L.SCRATCH_PER_PIN) {
    const lanes = pinLanes(pin, positions);
    v128.store(slot, lanes);
    third = f32x4.pmax(third, f32x4.pmin(second, lanes));
    second = f32x4.pmax(second, f32x4.pmin(edges, lanes));
    edges = f32x4.pmax(edges, lanes);
    sum = f32x4.add(sum, lanes);
  }
  const ofAll = f32x4.mul(sum, v128.load32_splat(net, L.NET_PER_PIN));
  const threshold = f32x4.pmax(thresholdOfThree(edges, second, third, depth), ofAll);

  let total = f32x4.splat(0);
  for (let each = scratch; each < slot; each += L.SCRATCH_PER_PIN) {
    const share = beyond(v128.load(each), threshold);
    v128.store(each, share);
    total = f32x4.add(total, share);
  }
  const factor = f32x4.div(scale, f32x4.pmax(total, depth));
  slot = scratch;
  for (let pin = from; pin < to; pin += L.PIN_BYTES, slot += L.SCRATCH_PER_PIN) {
    const pull = f32x4.mul(v128.load(slot), factor);
    addPull(pin, pulls, toFixedPoint(f32x4.sub(pull, swapHalves(pull))));
  }
  return edges;
}

/** Adds the pull of a chunk of nets on their nodes, and sums their HPWL. */
export function pullNets(chunk: i32, thread: i32): void {
  const positions = load<usize>(L.POSITIONS);
  const pulls = privateArray(L.PULLS, thread);
  const scratch = privateArray(L.SCRATCH, thread);
  const smoothing = splatField(L.SMOOTHING);
  const sharpness = f32x4.div(f32x4.splat(1), smoothing);
  const axisWeights = loadPair(L.AXIS_WEIGHTS);
  const pullScale = f32x4.mul(axisWeights, splatField(L.PULL_SCALE));
  const nets = load<usize>(L.NETS);
  const end = nets + min((chunk + 1) * L.NETS_PER_CHUNK, load<i32>(L.NET_COUNT)) * L.NET_BYTES;
  let length = f32x4.splat(0);
  for (let net = nets + chunk * L.NETS_PER_CHUNK * L.NET_BYTES; net < end; net += L.NET_BYTES) {
    const from = load<usize>(net, L.NET_PINS_FROM);
    const bytes = load<usize>(net + L.NET_BYTES, L.NET_PINS_FROM) - from;
    const weight = v128.load32_splat(net, L.NET_WEIGHT);
    const scale = f32x4.mul(weight, pullScale);
    let edges: v128;
    if (bytes == 2 * L.PIN_BYTES) {
      edges = pullPair(from, positions, pulls, sharpness, scale);
    } else {
      const depth = f32x4.mul(smoothing, v128.load32_splat(net, L.NET_SOFTNESS));
      if (bytes == 3 * L.PIN_BYTES) edges = pullTriple(from, positions, pulls, depth, scale);
      else edges = pullMany(net, positions, pulls, depth, scale, scratch);
    }
    length = f32x4.add(length, f32x4.mul(f32x4.add(edges, swapHalves(edges)), weight));
  }
  storeSum(chunk, laneSum(f32x4.mul(length, axisWeights)) / 2);
}
