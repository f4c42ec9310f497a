// Lays one level out in the kernel's shared memory.
import * as L from "@anneal/core-as/analytic-layout";
import { type KernelJob, instantiateKernel } from "../backends/analytic-kernel.js";
import { groupBy, largest, roundUp, sum } from "../math/lists.js";
import { type Bins, MARGIN_COLUMNS, MARGIN_ROWS, chooseBins, fillAngles, fillInversePivots, fillRoom } from "./bins.js";
import { type Level, type PlacementRegion, meanArea } from "./level.js";

/** (x, y) pairs for a level's cells and for the fillers that take up its white space. */
export interface Spread {
  cells: Float32Array;
  fillers: Float32Array;
}

/** The sizes and addresses for a level. */
export interface Plan {
  level: Level;
  cellArea: number;
  fillerCount: number;
  fillerArea: number;
  bins: Bins;
  threads: number;
  /** No task has more chunks. */
  maxChunks: number;
  /** The header's integer fields, as [field, value]. */
  header: [number, number][];
  bytes: number;
}

/** A filler is as large as this many mean cells, or larger on a nearly empty chip. */
const FILLER_CELLS = 3;
const CACHE_LINE_BYTES = 64;
/** Within a chunk, nets are sorted by size up to this, so that the kernel's loops repeat their lengths. */
const SORTED_NET_SIZES = 16;
/** Fixed-point terms must stay below 2^22, and their sums below 2^31. */
const MAX_TERM = 2 ** 20;
const MAX_SUM = 2 ** 29;

export function planLevel(level: Level, region: PlacementRegion, threads: number): Plan {
  const { cellCount, netCount, firstPin, pinCell } = level.netlist;
  const cellArea = sum(level.area);
  const whiteSpace = Math.max(region.room - cellArea, 0);
  const fillerCount = Math.min(Math.round(whiteSpace / (FILLER_CELLS * meanArea(level))), cellCount);
  const nodeCount = cellCount + 1 + fillerCount;
  const bins = chooseBins(region, cellCount, region.cellsPerBin * meanArea(level));
  let largestNet = 0;
  for (let net = 0; net < netCount; net++) largestNet = Math.max(largestNet, firstPin[net + 1] - firstPin[net]);

  const maxChunks = Math.ceil(
    Math.max(nodeCount / L.NODES_PER_CHUNK, netCount / L.NETS_PER_CHUNK, bins.rows, bins.columns),
  );

  let end = L.HEADER_END;
  const take = (bytes: number): number => (end += roundUp(bytes, CACHE_LINE_BYTES)) - roundUp(bytes, CACHE_LINE_BYTES);
  const takeGrid = (): number =>
    take(4 * bins.stride * (bins.rows + 2 * MARGIN_ROWS)) + 4 * (MARGIN_ROWS * bins.stride + MARGIN_COLUMNS);
  const header: [number, number][] = [
    [L.CELL_COUNT, cellCount],
    [L.NODE_COUNT, nodeCount],
    [L.NET_COUNT, netCount],
    [L.BIN_COLUMNS, bins.columns],
    [L.BIN_ROWS, bins.rows],
    [L.ROW_BYTES, 4 * bins.stride],
    [L.THREADS, threads],
    [L.NETS, take((netCount + 1) * L.NET_BYTES)],
    [L.PINS, take(pinCell.length * L.PIN_BYTES)],
    [L.ANGLES, take(2 * bins.columns * L.PAIR_BYTES)],
    [L.SUMS, take(4 * maxChunks)],
  ];
  for (const field of [L.POSITIONS, L.SOLUTION, L.GRADIENTS, L.SLOPES, L.HALF_SIZES, L.MASSES])
    header.push([field, take(nodeCount * L.PAIR_BYTES)]);
  for (const field of [L.ROOM, L.POTENTIAL, L.INVERSE_PIVOTS]) header.push([field, takeGrid()]);
  const privateStart = end;
  header.push(
    [L.PULLS, take((cellCount + 1) * L.PAIR_BYTES)],
    [L.CELL_CHARGE, takeGrid()],
    [L.FILLER_CHARGE, takeGrid()],
    [L.SCRATCH, take(Math.max(largestNet * L.SCRATCH_PER_PIN, bins.columns * L.SCRATCH_PER_COLUMN))],
    [L.THREAD_BYTES, end - privateStart],
  );
  const bytes = privateStart + threads * (end - privateStart);
  return {
    level,
    cellArea,
    fillerCount,
    fillerArea: whiteSpace / (fillerCount || 1),
    bins,
    threads,
    maxChunks,
    header,
    bytes,
  };
}

export class Field {
  private readonly ints: Int32Array;
  private readonly floats: Float32Array;
  /** Which cell each node is. Nodes are in order of their first position, which keeps the kernel in its caches. */
  private readonly order: Int32Array;
  private readonly netOrder: Int32Array;

  constructor(
    job: KernelJob,
    readonly plan: Plan,
    region: PlacementRegion,
    start: Spread,
  ) {
    const { memory } = job;
    const { cosine } = instantiateKernel(job);
    const { bins, cellArea, fillerCount, fillerArea } = plan;
    this.ints = new Int32Array(memory.buffer).fill(0, L.HEADER_END >> 2, plan.bytes / 4);
    this.floats = new Float32Array(memory.buffer);
    for (const [field, value] of plan.header) this.ints[field >> 2] = value;
    this.floats.set([region.width, region.height], L.CHIP_SIZE >> 2);
    this.floats.set([1 / bins.width, 1 / bins.height], L.BINS_PER_LENGTH >> 2);
    this.floats.set([region.xWeight, region.yWeight], L.AXIS_WEIGHTS >> 2);
    this.set(L.CHARGE_SCALE, Math.min(MAX_TERM, (2 * MAX_SUM) / (bins.columns * bins.rows)));
    this.set(L.MEAN_DENSITY, 1 + (cellArea + fillerCount * fillerArea - region.room) / (region.width * region.height));
    fillRoom(this.array(L.ROOM), bins, region);
    fillInversePivots(this.array(L.INVERSE_PIVOTS), bins, cosine);
    fillAngles(this.array(L.ANGLES), bins, cosine);
    this.order = this.orderByBin(start.cells);
    this.writeNodes(start, region);
    this.netOrder = this.writeNets();
    this.setWeights(plan.level.netlist.weight);
  }

  set(field: number, value: number): void {
    this.floats[field >> 2] = value;
  }

  /** The floats from the address in this header field on. */
  array(field: number): Float32Array {
    return this.floats.subarray(this.ints[field >> 2] >>> 2);
  }

  private orderByBin(positions: Float32Array): Int32Array {
    const { bins, level } = this.plan;
    const bands = bins.rows / L.ROWS_PER_CHUNK;
    const keys = new Int32Array(level.netlist.cellCount);
    for (let cell = 0; cell < keys.length; cell++) {
      const column = Math.min(Math.max(positions[2 * cell] / bins.width, 0), bins.columns - 1) | 0;
      const band = Math.min(Math.max(positions[2 * cell + 1] / bins.height / L.ROWS_PER_CHUNK, 0), bands - 1) | 0;
      keys[cell] = band * bins.columns + column;
    }
    return groupBy(keys, bands * bins.columns).items;
  }

  private writeNodes(start: Spread, region: PlacementRegion): void {
    const { level, fillerCount, fillerArea } = this.plan;
    const { cellCount } = level.netlist;
    const [positions, halfSizes, masses] = [this.array(L.POSITIONS), this.array(L.HALF_SIZES), this.array(L.MASSES)];
    const writeSize = (node: number, area: number, width: number, height: number): void => {
      halfSizes[2 * node] = Math.min(width, region.width) / 2;
      halfSizes[2 * node + 1] = Math.min(height, region.height) / 2;
      masses[2 * node] = area;
    };
    const writeSquare = (node: number, area: number): void => {
      const height = Math.min(Math.max(Math.sqrt(area), area / region.width), region.height);
      writeSize(node, area, area / height, height);
    };
    const { sizes } = level;
    const firstSized = cellCount - sizes.length / 2;
    for (let node = 0; node < cellCount; node++) {
      const cell = this.order[node];
      positions[2 * node] = start.cells[2 * cell];
      positions[2 * node + 1] = start.cells[2 * cell + 1];
      if (cell < firstSized) writeSquare(node, level.area[cell]);
      else writeSize(node, level.area[cell], sizes[2 * (cell - firstSized)], sizes[2 * (cell - firstSized) + 1]);
    }
    for (let filler = 0; filler < fillerCount; filler++) writeSquare(cellCount + 1 + filler, fillerArea);
    positions.set(start.fillers, 2 * (cellCount + 1));
    this.array(L.SOLUTION).set(positions.subarray(0, 2 * (cellCount + 1 + fillerCount)));
  }

  private orderNets(nodeOf: Int32Array): Int32Array {
    const { netCount, cellCount, firstPin, pinCell } = this.plan.level.netlist;
    const keys = new Int32Array(netCount);
    for (let net = 0; net < netCount; net++) keys[net] = nodeOf[pinCell[firstPin[net]]];
    const byNode = groupBy(keys, cellCount + 1).items;
    for (let i = 0; i < netCount; i++) {
      const size = Math.min(firstPin[byNode[i] + 1] - firstPin[byNode[i]], SORTED_NET_SIZES - 1);
      keys[i] = Math.floor(i / L.NETS_PER_CHUNK) * SORTED_NET_SIZES + size;
    }
    return groupBy(keys, Math.ceil(netCount / L.NETS_PER_CHUNK) * SORTED_NET_SIZES).items.map((i) => byNode[i]);
  }

  /** Returns which net each record is. */
  private writeNets(): Int32Array {
    const { ints, floats, order } = this;
    const { cellCount, netCount, firstPin, pinCell, pinX, pinY } = this.plan.level.netlist;
    const nodeOf = new Int32Array(cellCount + 1).fill(cellCount);
    for (let node = 0; node < cellCount; node++) nodeOf[order[node]] = node;
    const netOrder = this.orderNets(nodeOf);
    let record = ints[L.NETS >> 2];
    let address = ints[L.PINS >> 2];
    for (let i = 0; i < netCount; i++, record += L.NET_BYTES) {
      const net = netOrder[i];
      ints[(record + L.NET_PINS_FROM) >> 2] = address;
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++, address += L.PIN_BYTES) {
        ints[(address + L.PIN_NODE) >> 2] = nodeOf[pinCell[pin]] * L.PAIR_BYTES;
        floats[(address + L.PIN_OFFSET) >> 2] = pinX[pin];
        floats[(address + L.PIN_OFFSET + 4) >> 2] = pinY[pin];
      }
    }
    ints[(record + L.NET_PINS_FROM) >> 2] = address;
    return netOrder;
  }

  setWeights(weight: Float32Array): void {
    const { ints, floats, netOrder, order } = this;
    const { cellCount, firstPin, pinCell } = this.plan.level.netlist;
    const records = ints[L.NETS >> 2] + L.NET_WEIGHT;
    const [cellWeight, curvature] = [new Float32Array(cellCount + 1), new Float32Array(cellCount + 1)];
    for (let net = 0; net < weight.length; net++) {
      floats[(records + net * L.NET_BYTES) >> 2] = weight[netOrder[net]];
      // The more pins share a net's pull, the less it changes as one of them moves.
      const stiffness = (3 * weight[net]) / (firstPin[net + 1] - firstPin[net] + 1);
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
        cellWeight[pinCell[pin]] += weight[net];
        curvature[pinCell[pin]] += stiffness;
      }
    }
    const masses = this.array(L.MASSES);
    for (let node = 0; node < cellCount; node++) masses[2 * node + 1] = curvature[order[node]];
    const heaviestCell = Math.max(largest(cellWeight.subarray(0, cellCount)), 1);
    this.set(L.PULL_SCALE, Math.min(MAX_TERM / (largest(weight) || 1), MAX_SUM / heaviestCell));
  }

  read(): Spread {
    const solution = this.array(L.SOLUTION);
    const { length } = this.order;
    const cells = new Float32Array(2 * length);
    this.order.forEach((cell, node) => {
      cells[2 * cell] = solution[2 * node];
      cells[2 * cell + 1] = solution[2 * node + 1];
    });
    return { cells, fillers: solution.slice(2 * (length + 1), 2 * (length + 1 + this.plan.fillerCount)) };
  }
}
