// Writes a rectangle of the chip into a backend's memory as a small design of its own, and reads it back.
import * as L from "@anneal/core-as/anneal-layout";
import type { Backend } from "../backends/backend.js";
import { roundUp } from "../math/lists.js";
import type { Bounds } from "../problem/runs.js";
import { type Chip, FREE, SPOT_LINE, SPOT_MIRRORED, SPOT_WORDS, paint } from "./chip.js";
import { TileBins, classBytes, writeClass } from "./limits.js";
import { TileNets } from "./tile-nets.js";
import type { Wiring } from "./wiring.js";

const CACHE_LINE_BYTES = 64;
/** The blank net's box reaches this far, well beyond any coordinate and well within 32 bits. */
const FAR = 2 ** 29;

export class TileImage {
  words: Int32Array;
  private bounds: Bounds = { left: 0, right: 0, bottom: 0, top: 0 };
  /** The cells that lie wholly inside, in the wiring's order. */
  private cells: Int32Array = new Int32Array(0);
  private readonly cellBuffer: Int32Array;
  /** Each cell's record, or 0 for a cell outside. */
  private readonly recordOf: Int32Array;
  private readonly nets: TileNets;
  private bins?: TileBins;
  private classRecords: number[] = [];

  constructor(
    private readonly wiring: Wiring,
    private readonly chip: Chip,
    private readonly backend: Backend,
  ) {
    this.cellBuffer = new Int32Array(wiring.cellCount);
    this.recordOf = new Int32Array(wiring.cellCount + 1);
    this.nets = new TileNets(wiring, chip, this.recordOf);
    this.words = backend.reserve(L.FIXED_BYTES);
    this.words.fill(-FAR, L.BLANK_NET >> 2, (L.BLANK_NET + L.NET_END) >> 2);
  }

  get cellCount(): number {
    return this.cells.length;
  }

  get(field: number): number {
    return this.words[field >> 2];
  }

  set(field: number, value: number): void {
    this.words[field >> 2] = value;
  }

  /** Cells that cross the edge stay where they are, and pins outside are frozen. */
  load(bounds: Bounds): void {
    const { wiring, recordOf } = this;
    for (const cell of this.cells) recordOf[cell] = 0;
    this.bounds = bounds;
    this.bins = wiring.bins && new TileBins(wiring.bins, bounds);
    this.findCells();
    if (this.cellCount === 0) return;
    this.allocate();
    this.set(L.PITCH, wiring.pitch);
    new Float32Array(this.words.buffer, L.SITES_PER_LENGTH).set([1 / Math.max(wiring.pitch, 1), 1 / wiring.linePitch]);
    this.set(L.IS_GENERAL, Number(wiring.isGeneral));
    this.set(L.SWAP_PRICE_IS_BOUND, Number(!wiring.hasPinOffsets));
    this.set(L.NEXT_CELL, 0);
    this.writeCells();
    this.writeSites();
    this.set(L.NETS_TO, this.nets.write(this.words, this.cells, bounds));
    wiring.classes.forEach((each, index) => writeClass(this.words, this.classRecords[index], each, bounds));
    this.bins?.writeTo(this.words);
    this.backend.prepare();
  }

  private findCells(): void {
    const { left, right, bottom, top } = this.bounds;
    const { sites, spots } = this.chip;
    const { columns, width, height } = this.wiring;
    let count = 0;
    for (let line = bottom; line < top; line++) {
      for (let column = left; column < right;) {
        const cell = sites[line * columns + column];
        const start = cell < 0 ? column : spots[SPOT_WORDS * cell];
        column = cell < 0 ? column + 1 : start + width[cell];
        if (cell < 0) continue;
        this.bins?.book(line, start, column);
        if (spots[SPOT_WORDS * cell + SPOT_LINE] !== line) continue;
        if (start >= left && column <= right && line + height[cell] <= top) this.cellBuffer[count++] = cell;
      }
    }
    this.cells = this.cellBuffer.subarray(0, count).sort();
  }

  /** Gives every part its address, and each cell its record. */
  private allocate(): void {
    const { left, right, bottom, top } = this.bounds;
    const { firstNet, isGeneral } = this.wiring;
    let end = L.FIXED_BYTES;
    const take = (bytes: number): number => {
      const start = roundUp(end, CACHE_LINE_BYTES);
      end = start + bytes;
      return start;
    };
    const records = take(0);
    let links = 0;
    let mostLinks = 0;
    for (const cell of this.cells) {
      const count = firstNet[cell + 1] - firstNet[cell];
      this.recordOf[cell] = end;
      end += L.CELL_LINKS + roundUp(count || 1, L.GROUP) * L.LINK_BYTES;
      links += count;
      mostLinks = Math.max(mostLinks, count);
    }
    const mirrorBoxes = take(isGeneral ? 2 * (end - records) : 0);
    const cellList = take(4 * this.cellCount);
    this.classRecords = this.wiring.classes.map((each) => take(classBytes(each, this.bounds)));
    const addresses = [
      [L.MIRROR_BOXES, mirrorBoxes - 2 * records],
      [L.CELL_LIST, cellList],
      [L.CLASSES, this.classRecords[0] ?? 0],
      [L.BIN_ROOM, this.bins ? take(4 * this.bins.room.length) : 0],
      [L.LINE_TABLE, take(L.LINE_BYTES * (top - bottom))],
      [L.SITES, take(4 * ((right - left + 1) * (top - bottom) + 1))],
      [L.UNDO_LOG, take(L.UNDO_BYTES * Math.min(links, L.MAX_PLAN_CELLS * mostLinks))],
      [
        L.NETS_FROM,
        take(Math.min(links, this.wiring.netCount) * (L.NET_PINS + L.GROUP * L.BOX_BYTES) + links * L.BOX_BYTES),
      ],
    ];
    this.words = this.backend.reserve(end);
    if (isGeneral) this.words.fill(0, mirrorBoxes >> 2, cellList >> 2);
    for (const [field, address] of addresses) this.set(field, address);
  }

  private writeCells(): void {
    const { words, cells, wiring, bounds } = this;
    const { spots } = this.chip;
    const list = this.get(L.CELL_LIST) >> 2;
    this.set(L.CELL_COUNT, cells.length);
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      const record = (words[list + i] = this.recordOf[cell]);
      words[(record + L.CELL_COLUMN) >> 2] = spots[SPOT_WORDS * cell] - bounds.left;
      words[(record + L.CELL_LINE) >> 2] = spots[SPOT_WORDS * cell + SPOT_LINE] - bounds.bottom;
      words[(record + L.CELL_WIDTH) >> 2] = wiring.width[cell];
      words[(record + L.CELL_LINKS_END) >> 2] = record + L.CELL_LINKS;
      words[(record + L.CELL_MIRRORED) >> 2] = spots[SPOT_WORDS * cell + SPOT_MIRRORED];
      words[(record + L.CELL_MIRRORABLE) >> 2] = wiring.mirrorable[cell];
      words[(record + L.CELL_HEIGHT) >> 2] = wiring.height[cell];
      if (this.classRecords.length > 0) words[(record + L.CELL_CLASS) >> 2] = this.classRecords[wiring.classOf[cell]];
    }
  }

  /** Free and blocked sites are copied, and the tile's own cells are then painted over their walls. */
  private writeSites(): void {
    const { words, cells, recordOf } = this;
    const { columns, lineY, lineMirrors, width, height } = this.wiring;
    const { left, right, bottom, top } = this.bounds;
    const { sites } = this.chip;
    this.set(L.COLUMNS, right - left);
    this.set(L.LINES, top - bottom);
    let next = this.get(L.SITES) >> 2;
    words[next++] = L.WALL;
    const corner = next;
    for (let line = bottom; line < top; line++) {
      const record = this.get(L.LINE_TABLE) + (line - bottom) * L.LINE_BYTES;
      this.set(record + L.LINE_Y, lineY[line]);
      this.set(record + L.LINE_MIRRORS, lineMirrors[line]);
      for (let site = line * columns + left, end = line * columns + right; site < end; site++) {
        words[next++] = -Number(sites[site] !== FREE) & L.WALL;
      }
      words[next++] = L.WALL;
    }
    const stride = right - left + 1;
    for (let i = 0; i < cells.length; i++) {
      const record = recordOf[cells[i]];
      const first = corner + words[(record + L.CELL_LINE) >> 2] * stride + words[(record + L.CELL_COLUMN) >> 2];
      paint(words, first, stride, width[cells[i]], height[cells[i]], height[cells[i]] > 1 ? -record : record);
    }
  }

  storeSpots(spots: Int32Array): void {
    const { words } = this;
    const { left, bottom } = this.bounds;
    for (const cell of this.cells) {
      const record = this.recordOf[cell];
      spots[SPOT_WORDS * cell] = words[(record + L.CELL_COLUMN) >> 2] + left;
      spots[SPOT_WORDS * cell + SPOT_LINE] = words[(record + L.CELL_LINE) >> 2] + bottom;
      spots[SPOT_WORDS * cell + SPOT_MIRRORED] = words[(record + L.CELL_MIRRORED) >> 2];
    }
  }

  /** Moves the cells on the chip's site map, from their spots to where they now are. */
  storeSites(): void {
    const { words, cells, recordOf } = this;
    const { spots, sites } = this.chip;
    const { columns, width, height } = this.wiring;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      paint(
        sites,
        spots[SPOT_WORDS * cell + SPOT_LINE] * columns + spots[SPOT_WORDS * cell],
        columns,
        width[cell],
        height[cell],
        FREE,
      );
    }
    const corner = this.bounds.bottom * columns + this.bounds.left;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      const first =
        corner + words[(recordOf[cell] + L.CELL_LINE) >> 2] * columns + words[(recordOf[cell] + L.CELL_COLUMN) >> 2];
      paint(sites, first, columns, width[cell], height[cell], cell);
    }
  }
}
