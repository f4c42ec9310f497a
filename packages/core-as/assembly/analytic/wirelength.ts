// The gradient of the weighted-average wirelength (Hsu, Chang and Balabanov, DAC 2011). A pin is the lanes
// (x, y, -x, -y), so one smooth maximum gives all four edges of a net.
import * as L from "./layout";
import { laneSum, loadPair, privateArray, splatField, storePair, storeSum, swapHalves, toFixedPoint } from "./memory";

/** (1 + z/16)^16, close enough to exp(z) for z <= 0. The floor keeps the result clear of slow denormals. */
function decay(z: v128): v128 {
  let power = f32x4.pmax(f32x4.add(f32x4.mul(z, f32x4.splat(0.0625)), f32x4.splat(1)), f32x4.splat(0.125));
  power = f32x4.mul(power, power);
  power = f32x4.mul(power, power);
  power = f32x4.mul(power, power);
  return f32x4.mul(power, power);
}

function pinPosition(pin: usize, positions: usize): v128 {
  return f32x4.add(loadPair(positions + load<usize>(pin, L.PIN_NODE)), loadPair(pin + L.PIN_OFFSET));
}

function addPull(pin: usize, pulls: usize, pull: v128): void {
  const address = pulls + load<usize>(pin, L.PIN_NODE);
  storePair(address, i32x4.add(v128.load64_zero(address), pull));
}

/** Most nets have two pins, whose pulls are equal and opposite and have a closed form. Returns the edges' extents. */
function pullPair(first: usize, positions: usize, pulls: usize, sharpness: v128, scale: v128): v128 {
  const second = first + L.PIN_BYTES;
  const one = f32x4.splat(1);
  const difference = f32x4.sub(pinPosition(first, positions), pinPosition(second, positions));
  const length = f32x4.abs(difference);
  const z = f32x4.mul(length, sharpness);
  const far = decay(f32x4.neg(z));
  const total = f32x4.add(one, far);
  const slope = f32x4.add(f32x4.sub(one, f32x4.mul(far, far)), f32x4.mul(f32x4.add(z, z), far));
  const strength = f32x4.div(f32x4.mul(slope, scale), f32x4.mul(total, total));
  const pull = toFixedPoint(v128.xor(strength, v128.xor(difference, length)));
  addPull(first, pulls, pull);
  addPull(second, pulls, i32x4.neg(pull));
  return f32x4.mul(length, f32x4.splat(0.5));
}

function pullMany(
  from: usize,
  to: usize,
  positions: usize,
  pulls: usize,
  sharpness: v128,
  scale: v128,
  scratch: usize,
): v128 {
  let edges = f32x4.splat(-Infinity);
  let slot = scratch;
  for (let pin = from; pin < to; pin += L.PIN_BYTES, slot += L.SCRATCH_PER_PIN) {
    const lanes = f32x4.mul(pinPosition(pin, positions), f32x4(1, 1, -1, -1));
    v128.store(slot, lanes);
    edges = f32x4.pmax(edges, lanes);
  }

  let total = f32x4.splat(0);
  let moment = total;
  for (let each = scratch; each < slot; each += L.SCRATCH_PER_PIN) {
    const z = f32x4.mul(f32x4.sub(v128.load(each), edges), sharpness);
    const share = decay(z);
    const weighted = f32x4.mul(share, z);
    v128.store(each, weighted);
    v128.store(each, share, 16);
    total = f32x4.add(total, share);
    moment = f32x4.add(moment, weighted);
  }

  const inverse = f32x4.div(f32x4.splat(1), total);
  const base = f32x4.sub(f32x4.splat(1), f32x4.mul(moment, inverse));
  const factor = f32x4.mul(inverse, scale);
  slot = scratch;
  for (let pin = from; pin < to; pin += L.PIN_BYTES, slot += L.SCRATCH_PER_PIN) {
    const slope = f32x4.mul(f32x4.add(f32x4.mul(v128.load(slot, 16), base), v128.load(slot)), factor);
    addPull(pin, pulls, toFixedPoint(f32x4.sub(slope, swapHalves(slope))));
  }
  return edges;
}

/** Adds the pull of a chunk of nets on their nodes, and sums their HPWL. */
export function pullNets(chunk: i32, thread: i32): void {
  const positions = load<usize>(L.POSITIONS);
  const pulls = privateArray(L.PULLS, thread);
  const scratch = privateArray(L.SCRATCH, thread);
  const sharpness = f32x4.div(f32x4.splat(1), splatField(L.SMOOTHING));
  const axisWeights = loadPair(L.AXIS_WEIGHTS);
  const pullScale = f32x4.mul(axisWeights, splatField(L.PULL_SCALE));
  const nets = load<usize>(L.NETS);
  const end = nets + min((chunk + 1) * L.NETS_PER_CHUNK, load<i32>(L.NET_COUNT)) * L.NET_BYTES;
  let length = f32x4.splat(0);
  for (let net = nets + chunk * L.NETS_PER_CHUNK * L.NET_BYTES; net < end; net += L.NET_BYTES) {
    const from = load<usize>(net, L.NET_PINS_FROM);
    const to = load<usize>(net + L.NET_BYTES, L.NET_PINS_FROM);
    const weight = v128.load32_splat(net, L.NET_WEIGHT);
    const scale = f32x4.mul(weight, pullScale);
    const edges =
      to - from == 2 * L.PIN_BYTES
        ? pullPair(from, positions, pulls, sharpness, scale)
        : pullMany(from, to, positions, pulls, sharpness, scale, scratch);
    length = f32x4.add(length, f32x4.mul(f32x4.add(edges, swapHalves(edges)), weight));
  }
  storeSum(chunk, laneSum(f32x4.mul(length, axisWeights)) / 2);
}
