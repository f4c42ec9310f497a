// Lays one level out in the kernel's shared memory.
import * as L from "@anneal/core-as/analytic-layout";
import { type Kernel, type KernelJob, instantiateKernel } from "../backends/analytic-kernel.js";
import { CACHE_LINE_BYTES } from "../backends/wasm-module.js";
import { roundUp, sum } from "../math/lists.js";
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
const FILLER_CELLS = 4;
/** Fixed-point terms must stay below 2^22, and their sums below 2^31. */
const MAX_CHARGE = 2 ** 20;
const MAX_CHARGE_SUM = 2 ** 30;

function largestNetOf({ netlist: { netCount, firstPin } }: Level): number {
  let most = 0;
  for (let net = 0; net < netCount; net++) most = Math.max(most, firstPin[net + 1] - firstPin[net]);
  return most;
}

export function planLevel(level: Level, region: PlacementRegion, threads: number): Plan {
  const { cellCount, netCount, pinCell } = level.netlist;
  const cellArea = sum(level.area);
  const whiteSpace = Math.max(region.room - cellArea, 0);
  const fillerCount = Math.min(Math.round(whiteSpace / (FILLER_CELLS * meanArea(level))), cellCount);
  const nodeCount = cellCount + 1 + fillerCount;
  const isOfCells = level.sizes.length === 2 * cellCount;
  const cellHeight = isOfCells ? region.floor.linePitch / region.unit : 0;
  const bins = chooseBins(region, cellCount, region.cellsPerBin * meanArea(level), cellHeight);
  const maxChunks = Math.ceil(
    Math.max(nodeCount / L.NODES_PER_CHUNK, netCount / L.NETS_PER_CHUNK, bins.rows, bins.columns),
  );

  const mostItems = Math.max(cellCount, netCount) + 2;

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
    [L.BIN_BYTES, 4],
    [L.BIN_BYTES + 4, 4 * bins.stride],
    [L.FOOTPRINTS, take(nodeCount * L.FOOTPRINT_BYTES)],
    [L.SIZES, take(level.sizes.byteLength)],
    [L.CELL_POSITIONS, take(cellCount * L.PAIR_BYTES)],
    [L.KEY_COUNTS, take(4 * Math.max(mostItems + L.SORTED_NET_SIZES, bins.columns * bins.rows))],
  ];
  for (const field of [L.POSITIONS, L.SOLUTION, L.GRADIENTS, L.RISES, L.CHARGES, L.HALF_SIZES, L.MASSES])
    header.push([field, take(nodeCount * L.PAIR_BYTES)]);
  for (const field of [L.PIN_CELL, L.PIN_X, L.PIN_Y]) header.push([field, take(pinCell.byteLength)]);
  for (const field of [L.FIRST_PIN, L.WEIGHTS, L.AREAS, L.NODE_OF, L.NET_ORDER, L.KEYS, L.SORTED])
    header.push([field, take(4 * mostItems)]);
  for (const field of [L.ROOM, L.POTENTIAL, L.INVERSE_PIVOTS]) header.push([field, takeGrid()]);
  const privateStart = end;
  header.push(
    [L.PULLS, take((cellCount + 1) * L.PAIR_BYTES)],
    [L.CELL_CHARGE, takeGrid()],
    [L.FILLER_CHARGE, takeGrid()],
    [L.SCRATCH, take(Math.max(largestNetOf(level) * L.SCRATCH_PER_PIN, bins.columns * L.SCRATCH_PER_COLUMN))],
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
  readonly kernel: Kernel;

  constructor(
    job: KernelJob,
    readonly plan: Plan,
    region: PlacementRegion,
    start: Spread,
  ) {
    this.kernel = instantiateKernel(job);
    this.ints = new Int32Array(job.memory.buffer);
    this.floats = new Float32Array(job.memory.buffer);
    this.kernel.clear(plan.bytes);
    for (const [field, value] of plan.header) this.ints[field >> 2] = value;
    this.writeGrid(region);
    this.writeLevel(start);
  }

  get(field: number): number {
    return this.floats[field >> 2];
  }

  set(field: number, value: number): void {
    this.floats[field >> 2] = value;
  }

  /** The floats from the address in this header field on. */
  private array(field: number): Float32Array {
    return this.floats.subarray(this.ints[field >> 2] >>> 2);
  }

  private writeGrid(region: PlacementRegion): void {
    const { bins, cellArea, fillerCount, fillerArea } = this.plan;
    const chargeScale = Math.min(MAX_CHARGE, MAX_CHARGE_SUM / (bins.columns * bins.rows));
    this.floats.set([region.width, region.height], L.CHIP_SIZE >> 2);
    this.floats.set([1 / bins.width, 1 / bins.height], L.BINS_PER_LENGTH >> 2);
    this.floats.set([region.xWeight, region.yWeight], L.AXIS_WEIGHTS >> 2);
    this.set(L.BIN_SHARE, (bins.width * bins.height) / cellArea);
    this.set(L.CHARGE_SCALE, chargeScale);
    this.set(L.CHARGE_PER_AREA, chargeScale / (bins.width * bins.height));
    this.set(L.MEAN_DENSITY, 1 + (cellArea + fillerCount * fillerArea - region.room) / (region.width * region.height));
    fillRoom(this.array(L.ROOM), bins, region);
    fillInversePivots(this.array(L.INVERSE_PIVOTS), bins, this.kernel.cosine);
    fillAngles(this.array(L.ANGLES), bins, this.kernel.cosine);
  }

  private writeLevel(start: Spread): void {
    const { netlist, area, sizes } = this.plan.level;
    this.ints.set(netlist.firstPin, this.ints[L.FIRST_PIN >> 2] >>> 2);
    this.ints.set(netlist.pinCell, this.ints[L.PIN_CELL >> 2] >>> 2);
    this.array(L.PIN_X).set(netlist.pinX);
    this.array(L.PIN_Y).set(netlist.pinY);
    this.array(L.AREAS).set(area);
    this.array(L.SIZES).set(sizes);
    this.array(L.CELL_POSITIONS).set(start.cells);
    this.array(L.POSITIONS).set(start.fillers, 2 * (area.length + 1));
    this.kernel.writeNodes(area.length - sizes.length / 2, this.plan.fillerArea);
    this.kernel.writeNets();
    this.setWeights(netlist.weight);
  }

  setWeights(weight: Float32Array): void {
    this.array(L.WEIGHTS).set(weight);
    this.kernel.writeWeights();
  }

  read(): Spread {
    const { level, fillerCount } = this.plan;
    const { length } = level.area;
    this.kernel.readCells();
    return {
      cells: this.array(L.CELL_POSITIONS).slice(0, 2 * length),
      fillers: this.array(L.SOLUTION).slice(2 * (length + 1), 2 * (length + 1 + fillerCount)),
    };
  }
}
