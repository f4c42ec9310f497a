// Writes a rectangle of the chip into a backend's memory as a small design of its own, and reads it back.
import * as L from "@anneal/core-as/anneal-layout";
import type { Backend } from "../backends/backend.js";
import { MIRROR_X, MIRROR_Y } from "../design/design.js";
import { roundUp } from "../math/lists.js";
import { Box, type Chip, FREE, SPOT_LINE, SPOT_MIRRORED, SPOT_WORDS } from "./chip.js";
import { TileBins, classBytes, writeClass } from "./limits.js";
import type { Wiring } from "./wiring.js";

/** Columns from `left` up to `right`, lines from `bottom` up to `top`. */
export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

const CACHE_LINE_BYTES = 64;
const GROUP_OF_LINKS = L.GROUP * L.LINK_BYTES;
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
  /** The number of the load that last saw each net. */
  private readonly netSeen: Int32Array;
  private loads = 0;
  private bins?: TileBins;
  private classRecords: number[] = [];
  private readonly outside = new Box();
  private readonly pin = new Box();

  constructor(
    private readonly wiring: Wiring,
    private readonly chip: Chip,
    private readonly backend: Backend,
  ) {
    this.cellBuffer = new Int32Array(wiring.cellCount);
    this.recordOf = new Int32Array(wiring.cellCount + 1);
    this.netSeen = new Int32Array(wiring.netCount);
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
    this.loads++;
    this.bins = wiring.bins && new TileBins(wiring.bins, bounds);
    this.findCells();
    if (this.cellCount === 0) return;
    this.allocate();
    this.set(L.PITCH, wiring.pitch);
    this.set(L.LINE_PITCH, wiring.linePitch);
    this.set(L.IS_GENERAL, Number(wiring.isGeneral));
    this.set(L.SWAP_PRICE_IS_BOUND, Number(!wiring.hasPinOffsets));
    this.set(L.NEXT_CELL, 0);
    this.writeCells();
    this.writeSites();
    this.writeNets();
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
        if (cell < 0 || spots[SPOT_WORDS * cell + SPOT_LINE] !== line) continue;
        this.bins?.book(start + (width[cell] >> 1), line, width[cell] * height[cell]);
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
      [L.COLUMN_BINS, take(this.bins ? 4 * (right - left) : 0)],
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

  private writeSites(): void {
    const { words, wiring, recordOf } = this;
    const { left, right, bottom, top } = this.bounds;
    const { sites } = this.chip;
    this.set(L.COLUMNS, right - left);
    this.set(L.LINES, top - bottom);
    let next = this.get(L.SITES) >> 2;
    words[next++] = L.WALL;
    for (let line = bottom; line < top; line++) {
      const record = this.get(L.LINE_TABLE) + (line - bottom) * L.LINE_BYTES;
      this.set(record + L.LINE_Y, wiring.lineY[line]);
      this.set(record + L.LINE_MIRRORS, wiring.lineMirrors[line]);
      for (let site = line * wiring.columns + left; site < line * wiring.columns + right; site++) {
        const cell = sites[site];
        if (cell < 0) words[next++] = cell === FREE ? L.EMPTY : L.WALL;
        else words[next++] = (wiring.height[cell] > 1 ? -recordOf[cell] : recordOf[cell]) || L.WALL;
      }
      words[next++] = L.WALL;
    }
  }

  private writeNets(): void {
    const { words, netSeen, loads } = this;
    const { firstNet, cellNets } = this.wiring;
    let end = this.get(L.NETS_FROM);
    for (const cell of this.cells) {
      for (let i = firstNet[cell]; i < firstNet[cell + 1]; i++) {
        const net = cellNets[i];
        if (netSeen[net] !== loads && this.frameOutside(net)) end = this.writeNet(net, end);
        netSeen[net] = loads;
      }
      const links = this.recordOf[cell] + L.CELL_LINKS;
      const linksEnd = words[(this.recordOf[cell] + L.CELL_LINKS_END) >> 2];
      for (let link = linksEnd; link === links || (link - links) % GROUP_OF_LINKS !== 0; link += L.LINK_BYTES) {
        words[(link + L.LINK_NET) >> 2] = L.BLANK_NET;
        words[(link + L.LINK_PIN) >> 2] = L.BLANK_NET + L.NET_PINS;
      }
    }
    this.set(L.NETS_TO, end);
  }

  /** Boxes the net's pins outside the tile. Returns false if they surround it, so that no move in it can matter. */
  private frameOutside(net: number): boolean {
    const { wiring, outside, recordOf, bounds } = this;
    const { firstPin, pinCell, pitch, lineY, overhang } = wiring;
    outside.clear();
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      if (recordOf[pinCell[pin]] !== 0) continue;
      outside.include(wiring, this.chip.spots, pin);
      const surrounds =
        outside.left <= bounds.left * pitch - overhang &&
        outside.bottom <= lineY[bounds.bottom] - overhang &&
        -outside.negatedRight >= bounds.right * pitch + overhang &&
        -outside.negatedTop >= lineY[bounds.top - 1] + overhang;
      if (surrounds) return false;
    }
    return true;
  }

  /** Writes the net's record, links its cells to it, and returns where it ends. */
  private writeNet(net: number, record: number): number {
    const { words, wiring, outside, pin: box } = this;
    let slot = record + L.NET_PINS;
    for (let pin = wiring.firstPin[net]; pin < wiring.firstPin[net + 1]; pin++) {
      const cell = this.recordOf[wiring.pinCell[pin]];
      if (cell === 0) continue;
      const link = words[(cell + L.CELL_LINKS_END) >> 2];
      words[(cell + L.CELL_LINKS_END) >> 2] = link + L.LINK_BYTES;
      words[(link + L.LINK_NET) >> 2] = record;
      words[(link + L.LINK_PIN) >> 2] = slot;
      box.clear();
      box.include(wiring, this.chip.spots, pin);
      box.writeTo(words, slot >> 2);
      if (wiring.mirrorAxes.length > 0) this.writeMirrorBox(pin, link, slot);
      slot += L.BOX_BYTES;
    }
    for (
      ;
      outside.left !== L.NOTHING || (slot - record - L.NET_PINS) % (L.GROUP * L.BOX_BYTES) !== 0;
      slot += L.BOX_BYTES
    ) {
      outside.writeTo(words, slot >> 2);
      outside.clear();
    }
    words[(record + L.NET_END) >> 2] = slot;
    words[(record + L.NET_WEIGHT) >> 2] = wiring.weight[net];
    return slot;
  }

  private writeMirrorBox(pin: number, link: number, slot: number): void {
    const { words, pin: box } = this;
    const target = (this.get(L.MIRROR_BOXES) + 2 * link) >> 2;
    box.clear();
    box.include(this.wiring, this.chip.spots, pin, MIRROR_X | MIRROR_Y);
    box.writeTo(words, target);
    for (let lane = 0; lane < 4; lane++) words[target + lane] -= words[(slot >> 2) + lane];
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
    const { words, cells } = this;
    const { spots, sites } = this.chip;
    const { columns, width, height } = this.wiring;
    const paint = (cell: number, first: number, occupant: number): void => {
      for (let start = first; start < first + height[cell] * columns; start += columns) {
        for (let site = start; site < start + width[cell]; site++) sites[site] = occupant;
      }
    };
    for (const cell of cells)
      paint(cell, spots[SPOT_WORDS * cell + SPOT_LINE] * columns + spots[SPOT_WORDS * cell], FREE);
    const corner = this.bounds.bottom * columns + this.bounds.left;
    for (const cell of cells) {
      const record = this.recordOf[cell];
      paint(cell, corner + words[(record + L.CELL_LINE) >> 2] * columns + words[(record + L.CELL_COLUMN) >> 2], cell);
    }
  }
}
