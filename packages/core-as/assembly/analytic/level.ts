// Turns the engine's level into nodes and net records, in an order that keeps the iterations in their caches.
import * as L from "./layout";

/** Fixed-point terms must stay below 2^22, and their sums below 2^31. */
const MAX_PULL = f32(1 << 20);
const MAX_PULL_SUM = f32(1 << 29);

function ints(field: usize): StaticArray<i32> {
  return changetype<StaticArray<i32>>(load<usize>(field));
}

function floats(field: usize): StaticArray<f32> {
  return changetype<StaticArray<f32>>(load<usize>(field));
}

/** A counting sort by the keys, which lists the index of each key in `sorted`. */
function sortByKeys(count: i32, keyCount: i32, sorted: StaticArray<i32>): void {
  const keys = ints(L.KEYS);
  const next = ints(L.KEY_COUNTS);
  memory.fill(changetype<usize>(next), 0, 4 * (keyCount + 1));
  for (let i = 0; i < count; i++) next[keys[i] + 1] += 1;
  for (let key = 0; key < keyCount; key++) next[key + 1] += next[key];
  for (let i = 0; i < count; i++) {
    const rank = next[keys[i]];
    next[keys[i]] = rank + 1;
    sorted[rank] = i;
  }
}

function binAt(position: f32, axis: i32, count: i32): i32 {
  return min(max(i32(position * load<f32>(L.BINS_PER_LENGTH + 4 * axis)), 0), count - 1);
}

/** Nodes go along bands of bin rows, by their first positions. */
function orderCells(cellCount: i32): StaticArray<i32> {
  const positions = floats(L.CELL_POSITIONS);
  const keys = ints(L.KEYS);
  const columns = load<i32>(L.BIN_COLUMNS);
  const rows = load<i32>(L.BIN_ROWS);
  for (let cell = 0; cell < cellCount; cell++) {
    const band = binAt(positions[2 * cell + 1], 1, rows) / L.ROWS_PER_CHUNK;
    keys[cell] = band * columns + binAt(positions[2 * cell], 0, columns);
  }
  sortByKeys(cellCount, (rows / L.ROWS_PER_CHUNK) * columns, ints(L.SORTED));
  return ints(L.SORTED);
}

function writeSize(node: i32, area: f32, width: f32, height: f32): void {
  floats(L.HALF_SIZES)[2 * node] = min(width, load<f32>(L.CHIP_SIZE)) / 2;
  floats(L.HALF_SIZES)[2 * node + 1] = min(height, load<f32>(L.CHIP_SIZE, 4)) / 2;
  floats(L.MASSES)[2 * node] = area;
}

function writeSquare(node: i32, area: f32): void {
  const height = min(max(sqrt(area), area / load<f32>(L.CHIP_SIZE)), load<f32>(L.CHIP_SIZE, 4));
  writeSize(node, area, area / height, height);
}

/** The fillers' positions must be in place. */
export function writeNodes(firstSized: i32, fillerArea: f32): void {
  const cellCount = load<i32>(L.CELL_COUNT);
  const nodeCount = load<i32>(L.NODE_COUNT);
  const order = orderCells(cellCount);
  const sizes = floats(L.SIZES);
  for (let node = 0; node < cellCount; node++) {
    const cell = order[node];
    const area = floats(L.AREAS)[cell];
    ints(L.NODE_OF)[cell] = node;
    copyPair(L.POSITIONS, node, L.CELL_POSITIONS, cell);
    if (cell < firstSized) writeSquare(node, area);
    else writeSize(node, area, sizes[2 * (cell - firstSized)], sizes[2 * (cell - firstSized) + 1]);
  }
  ints(L.NODE_OF)[cellCount] = cellCount;
  for (let filler = cellCount + 1; filler < nodeCount; filler++) writeSquare(filler, fillerArea);
  memory.copy(load<usize>(L.SOLUTION), load<usize>(L.POSITIONS), nodeCount * L.PAIR_BYTES);
}

function copyPair(toField: usize, to: i32, fromField: usize, from: i32): void {
  store<u64>(load<usize>(toField) + to * L.PAIR_BYTES, load<u64>(load<usize>(fromField) + from * L.PAIR_BYTES));
}

export function readCells(): void {
  const nodeOf = ints(L.NODE_OF);
  for (let cell = 0; cell < load<i32>(L.CELL_COUNT); cell++) copyPair(L.CELL_POSITIONS, cell, L.SOLUTION, nodeOf[cell]);
}

/** Nets go by their first nodes, and within a chunk by size. */
function orderNets(netCount: i32): StaticArray<i32> {
  const firstPin = ints(L.FIRST_PIN);
  const keys = ints(L.KEYS);
  const byNode = ints(L.SORTED);
  const order = ints(L.NET_ORDER);
  for (let net = 0; net < netCount; net++) keys[net] = ints(L.NODE_OF)[ints(L.PIN_CELL)[firstPin[net]]];
  sortByKeys(netCount, load<i32>(L.CELL_COUNT) + 1, byNode);
  for (let i = 0; i < netCount; i++) {
    const size = min(firstPin[byNode[i] + 1] - firstPin[byNode[i]], L.SORTED_NET_SIZES - 1);
    keys[i] = (i / L.NETS_PER_CHUNK) * L.SORTED_NET_SIZES + size;
  }
  sortByKeys(netCount, (netCount / L.NETS_PER_CHUNK + 1) * L.SORTED_NET_SIZES, order);
  for (let i = 0; i < netCount; i++) order[i] = byNode[order[i]];
  return order;
}

export function writeNets(): void {
  const netCount = load<i32>(L.NET_COUNT);
  const order = orderNets(netCount);
  const firstPin = ints(L.FIRST_PIN);
  let record = load<usize>(L.NETS);
  let address = load<usize>(L.PINS);
  for (let i = 0; i < netCount; i++, record += L.NET_BYTES) {
    const from = firstPin[order[i]];
    const to = firstPin[order[i] + 1];
    store<usize>(record, address, L.NET_PINS_FROM);
    // The outermost pins of a large net change places often, so its pull is shared over a greater depth.
    const root = sqrt(sqrt(f32(to - from) / 2));
    store<f32>(record, root * sqrt(root), L.NET_SOFTNESS);
    store<f32>(record, 1 / f32(to - from), L.NET_PER_PIN);
    for (let pin = from; pin < to; pin++, address += L.PIN_BYTES) {
      store<i32>(address, ints(L.NODE_OF)[ints(L.PIN_CELL)[pin]] * L.PAIR_BYTES, L.PIN_NODE);
      store<f32>(address, floats(L.PIN_X)[pin], L.PIN_OFFSET);
      store<f32>(address + 4, floats(L.PIN_Y)[pin], L.PIN_OFFSET);
    }
  }
  store<usize>(record, address, L.NET_PINS_FROM);
}

/** Gives the nets their weights, and the nodes the curvature that follows from them. */
export function writeWeights(): void {
  const cellCount = load<i32>(L.CELL_COUNT);
  const masses = floats(L.MASSES);
  const nodeWeight = floats(L.KEYS);
  for (let node = 0; node <= cellCount; node++) {
    nodeWeight[node] = 0;
    masses[2 * node + 1] = 0;
  }
  let heaviestNet: f32 = f32.MIN_NORMAL_VALUE * MAX_PULL;
  for (let i = 0, record = load<usize>(L.NETS); i < load<i32>(L.NET_COUNT); i++, record += L.NET_BYTES) {
    const weight = floats(L.WEIGHTS)[ints(L.NET_ORDER)[i]];
    const perPin = load<f32>(record, L.NET_PER_PIN);
    const end = load<usize>(record + L.NET_BYTES, L.NET_PINS_FROM);
    store<f32>(record, weight, L.NET_WEIGHT);
    heaviestNet = max(heaviestNet, weight);
    // The more pins share a net's pull, the less it changes as one of them moves.
    const stiffness = (weight * perPin * 3) / (perPin + 1);
    for (let pin = load<usize>(record, L.NET_PINS_FROM); pin < end; pin += L.PIN_BYTES) {
      const node = i32(load<u32>(pin, L.PIN_NODE) / L.PAIR_BYTES);
      nodeWeight[node] += weight;
      masses[2 * node + 1] += stiffness;
    }
  }
  let heaviestCell: f32 = 1;
  for (let node = 0; node < cellCount; node++) heaviestCell = max(heaviestCell, nodeWeight[node]);
  store<f32>(L.PULL_SCALE, min(MAX_PULL / heaviestNet, MAX_PULL_SUM / heaviestCell));
}
