// A rectangle of the chip in a backend's memory, as a small design of its own.
import * as L from "@anneal/core-as/anneal-layout";
import { CELLS, LEFT, LINKS, MOST_LINKS, RECORDS_END } from "@anneal/core-as/tiles-chip";
import type { Backend } from "../backends/backend.js";
import { CACHE_LINE_BYTES } from "../backends/wasm-module.js";
import { roundUp } from "../math/lists.js";
import type { Bounds } from "../problem/runs.js";
import { classBytes, writeClass } from "./limits.js";
import type { ImagePlan, TileLoader } from "./tile-loader.js";
import type { Wiring } from "./wiring.js";

/** The blank net's box reaches this far, well beyond any coordinate and well within 32 bits. */
const FAR = 2 ** 29;
/** A net's record with one group of pins, which is also what the loader may write beyond the last one. */
const SMALL_NET_BYTES = L.NET_PINS + L.GROUP * L.BOX_BYTES;

export class TileImage {
  words: Int32Array;

  constructor(
    private readonly wiring: Wiring,
    private readonly loader: TileLoader,
    private readonly backend: Backend,
  ) {
    this.words = backend.reserve(L.FIXED_BYTES);
    this.words.fill(-FAR, L.BLANK_NET >> 2, (L.BLANK_NET + L.NET_END) >> 2);
    this.set(L.PITCH, wiring.pitch);
    new Float32Array(this.words.buffer, L.SITES_PER_LENGTH).set([1 / Math.max(wiring.pitch, 1), 1 / wiring.linePitch]);
    this.set(L.LINE_PITCH, wiring.linePitch);
    this.set(L.IS_GENERAL, Number(wiring.isGeneral));
    this.set(L.SWAP_PRICE_IS_BOUND, Number(!wiring.hasPinOffsets));
    this.set(L.BIN_COLUMNS, wiring.bins?.columns ?? 0);
  }

  get cellCount(): number {
    return this.loader.view.tile[CELLS];
  }

  get(field: number): number {
    return this.words[field >> 2];
  }

  set(field: number, value: number): void {
    this.words[field >> 2] = value;
  }

  /** Cells that cross the edge stay where they are, and pins outside are frozen. */
  load(bounds: Bounds): void {
    const { wiring, loader } = this;
    const { left, right, bottom, top } = bounds;
    loader.view.tile.set([left, right, bottom, top], LEFT);
    loader.listCells();
    if (this.cellCount === 0) return;
    const plan = this.allocate(bounds);
    this.set(L.COLUMNS, right - left);
    this.set(L.LINES, top - bottom);
    this.set(L.CELL_COUNT, this.cellCount);
    this.set(L.NEXT_CELL, 0);
    this.set(L.NETS_TO, loader.write(this.words, plan));
    wiring.classes.forEach((each, index) => writeClass(this.words, loader.view.classRecords[index], each, bounds));
    this.backend.prepare();
  }

  /** Gives every part after the cells' records its address. */
  private allocate(bounds: Bounds): ImagePlan {
    const { isGeneral, classes, bins, netCount } = this.wiring;
    const { tile, classRecords } = this.loader.view;
    const [columns, lines] = [bounds.right - bounds.left, bounds.top - bounds.bottom];
    let end = tile[RECORDS_END];
    const take = (bytes: number): number => {
      const start = roundUp(end, CACHE_LINE_BYTES);
      end = start + bytes;
      return start;
    };
    const mirrorBoxes = take(isGeneral ? 2 * (end - L.FIXED_BYTES) : 0);
    const cellList = take(4 * this.cellCount);
    classRecords.set(classes.map((each) => take(classBytes(each, bounds))));
    const addresses = [
      [L.MIRROR_BOXES, mirrorBoxes - 2 * L.FIXED_BYTES],
      [L.CELL_LIST, cellList],
      [L.CLASSES, classRecords[0] ?? 0],
      [L.BIN_ROOM, bins ? take(4 * Math.ceil(columns / bins.columns) * Math.ceil(lines / bins.lines)) : 0],
      [L.LINE_TABLE, take(L.LINE_BYTES * lines)],
      [L.SITES, take(4 * ((columns + 1) * lines + 1))],
      [L.UNDO_LOG, take(L.UNDO_BYTES * Math.min(tile[LINKS], L.MAX_PLAN_CELLS * tile[MOST_LINKS]))],
      [L.NETS_FROM, take((Math.min(tile[LINKS], netCount) + 1) * SMALL_NET_BYTES + tile[LINKS] * L.BOX_BYTES)],
    ];
    this.words = this.backend.reserve(end);
    for (const [field, address] of addresses) this.set(field, address);
    return { bytes: end, blank: [mirrorBoxes, cellList] };
  }
}
