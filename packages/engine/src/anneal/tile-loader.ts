// The code that moves tiles between the chip and an image: as TypeScript, or as WASM on a chip in that kernel's memory.
import { FIXED_BYTES, THRESHOLDS } from "@anneal/core-as/anneal-layout";
import { ChipView, RECORDS_END, TILE_WORDS } from "@anneal/core-as/tiles-chip";
import * as portable from "@anneal/core-as/tiles-index";
import { instantiateSync } from "@assemblyscript/loader";
import { CACHE_LINE_BYTES, PAGE_BYTES, lazyModule, sharedMemory } from "../backends/wasm-module.js";
import { roundUp, sum } from "../math/lists.js";
import type { Chip } from "./chip.js";
import type { Wiring } from "./wiring.js";

type Kernel = Record<keyof typeof portable, (...addressesAndNumbers: number[]) => number>;

/** A memory that holds the wiring and the chip, and then a part for each thread. */
export interface TileMemory {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  threadsFrom: number;
  threadBytes: number;
}

/** Each thread has this much room to write an image in. That of a usual tile is a tenth as large. */
const IMAGE_BYTES = 2 ** 23;
const VIEW_FIELDS = Object.keys(new ChipView()) as (keyof ChipView)[];

export const tilesModule = lazyModule(() => import("@anneal/core-as/tiles-wasm"));

/** The lengths of the arrays that each thread has to itself. */
function ownLengths({ cellCount, netCount, classes }: Wiring): number[] {
  return [TILE_WORDS, cellCount, cellCount + 1, netCount, classes.length];
}

function viewOf(wiring: Wiring, chip: Chip, allocate: (length: number) => Int32Array): ChipView {
  const [tile, cells, recordOf, netSeen, classRecords] = ownLengths(wiring).map(allocate);
  const { bins = { columns: 0, lines: 0, across: 0, limit: classRecords } } = wiring;
  return Object.assign(new ChipView(), wiring, chip, {
    mirroredCells: wiring.mirrorAxes.length / 2,
    binColumns: bins.columns,
    binLines: bins.lines,
    binsAcross: bins.across,
    binLimit: bins.limit,
    tile,
    cells,
    recordOf,
    netSeen,
    classRecords,
  });
}

function bytesOf(lengths: number[]): number {
  return sum(lengths.map((length) => roundUp(4 * length, CACHE_LINE_BYTES)));
}

function allocator({ buffer }: WebAssembly.Memory, next: number): (length: number) => Int32Array {
  return (length) => new Int32Array(buffer, (next += bytesOf([length])) - bytesOf([length]), length);
}

/** Replaces the arrays of the wiring and the chip with copies in a new memory. */
export function moveToKernel(wiring: Wiring, chip: Chip, module: WebAssembly.Module, threads: number): TileMemory {
  const arrays = [wiring, wiring.bins ?? {}, chip].flatMap((owner) =>
    Object.entries(owner).flatMap(([name, array]) => (array instanceof Int32Array ? [{ owner, name, array }] : [])),
  );
  const threadsFrom = PAGE_BYTES + bytesOf(arrays.map(({ array }) => array.length));
  const threadBytes = bytesOf([...ownLengths(wiring), VIEW_FIELDS.length]) + IMAGE_BYTES;
  const memory = sharedMemory(threadsFrom + threads * threadBytes);
  const allocate = allocator(memory, PAGE_BYTES);
  for (const { owner, name, array } of arrays) {
    const copy = allocate(array.length);
    // Pin boxes are measured anew before they are read.
    if (array !== chip.pinBoxes) copy.set(array);
    Object.assign(owner, { [name]: copy });
  }
  return { module, memory, threadsFrom, threadBytes };
}

export interface ImagePlan {
  /** How far the image may reach. */
  bytes: number;
  /** The addresses between which it must be blank. */
  blank: [number, number];
}

export class TileLoader {
  protected loads = 0;

  constructor(readonly view: ChipView) {}

  static inTypeScript(wiring: Wiring, chip: Chip): TileLoader {
    return new TileLoader(viewOf(wiring, chip, (length) => new Int32Array(length)));
  }

  measureNets(from: number, to: number): number {
    return portable.measureNets(this.view, from, to);
  }

  listCells(): void {
    portable.listCells(this.view);
  }

  /** The header must be written. Returns the address at which the nets end. */
  write(image: Int32Array, { blank }: ImagePlan): number {
    const { view } = this;
    image.fill(0, blank[0] >> 2, blank[1] >> 2);
    portable.writeCells(view, image);
    portable.writeSites(view, image);
    if (view.binColumns > 0) portable.writeBins(view, image);
    return portable.writeNets(view, image, ++this.loads);
  }

  storeSpots(image: Int32Array): void {
    portable.storeSpots(this.view, image);
  }

  storeSites(): void {
    portable.storeSites(this.view);
  }
}

/** A kernel sees one memory only, so it writes each image in its own, from where it is copied. */
export class WasmTileLoader extends TileLoader {
  private readonly kernel: Kernel;
  private readonly address: number;
  private readonly draft: Int32Array;

  constructor(wiring: Wiring, chip: Chip, { module, memory, threadsFrom, threadBytes }: TileMemory, thread: number) {
    const allocate = allocator(memory, threadsFrom + thread * threadBytes);
    super(viewOf(wiring, chip, allocate));
    const fields = allocate(VIEW_FIELDS.length);
    fields.set(
      VIEW_FIELDS.map((name) => this.view[name]).map((each) => (typeof each === "number" ? each : each.byteOffset)),
    );
    this.address = fields.byteOffset;
    this.draft = allocate(IMAGE_BYTES / 4);
    this.kernel = instantiateSync<Kernel>(module, { env: { memory } }).exports;
  }

  override measureNets(from: number, to: number): number {
    return this.kernel.measureNets(this.address, from, to);
  }

  override listCells(): void {
    this.kernel.listCells(this.address);
  }

  override write(image: Int32Array, plan: ImagePlan): number {
    if (plan.bytes > IMAGE_BYTES) return super.write(image, plan);
    const { kernel, address, draft } = this;
    draft.set(image.subarray(0, THRESHOLDS >> 2));
    draft.fill(0, plan.blank[0] >> 2, plan.blank[1] >> 2);
    kernel.writeCells(address, draft.byteOffset);
    kernel.writeSites(address, draft.byteOffset);
    if (this.view.binColumns > 0) kernel.writeBins(address, draft.byteOffset);
    const end = kernel.writeNets(address, draft.byteOffset, ++this.loads);
    image.set(draft.subarray(FIXED_BYTES >> 2, end >> 2), FIXED_BYTES >> 2);
    return end;
  }

  override storeSpots(image: Int32Array): void {
    const recordsEnd = this.view.tile[RECORDS_END];
    if (recordsEnd > IMAGE_BYTES) return super.storeSpots(image);
    this.draft.set(image.subarray(0, recordsEnd >> 2));
    this.kernel.storeSpots(this.address, this.draft.byteOffset);
  }

  override storeSites(): void {
    this.kernel.storeSites(this.address);
  }
}
