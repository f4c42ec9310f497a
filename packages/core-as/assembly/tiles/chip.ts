/** A site that holds no cell. */
export const FREE = -1;
export const BLOCKED = -2;

/** A spot is a cell's column, line and mirrored flag, padded to four words. The anchor has one too, always 0. */
export const SPOT_WORDS = 4;
export const SPOT_LINE = 1;
export const SPOT_MIRRORED = 2;

// Indices into `ChipView.tile`: its bounds, then what `listCells` finds.
export const LEFT = 0;
export const RIGHT = 1;
export const BOTTOM = 2;
export const TOP = 3;
export const CELLS = 4;
export const LINKS = 5;
export const MOST_LINKS = 6;
export const RECORDS_END = 7;
export const TILE_WORDS = 8;

/** The chip as one thread sees it. In WASM, each field is one word, in this order. */
export class ChipView {
  // The engine's `Wiring`.
  columns: i32;
  pitch: i32;
  overhang: i32;
  /** Cells below this number have mirror axes. */
  mirroredCells: i32;
  lineY: StaticArray<i32>;
  lineMirrors: StaticArray<i32>;
  width: StaticArray<i32>;
  height: StaticArray<i32>;
  mirrorable: StaticArray<i32>;
  mirrorAxes: StaticArray<i32>;
  classOf: StaticArray<i32>;
  weight: StaticArray<i32>;
  firstPin: StaticArray<i32>;
  pinCell: StaticArray<i32>;
  pinBox: StaticArray<i32>;
  firstNet: StaticArray<i32>;
  cellNets: StaticArray<i32>;
  // Its density bins.
  binColumns: i32;
  binLines: i32;
  binsAcross: i32;
  binLimit: StaticArray<i32>;
  // The engine's `Chip`.
  sites: StaticArray<i32>;
  spots: StaticArray<i32>;
  nextSpots: StaticArray<i32>;
  pinBoxes: StaticArray<i32>;
  // The thread's own.
  tile: StaticArray<i32>;
  /** The cells that lie wholly inside the tile. */
  cells: StaticArray<i32>;
  /** Each cell's record in the image, or 0 for a cell outside. */
  recordOf: StaticArray<i32>;
  /** The number of the load that last saw each net. */
  netSeen: StaticArray<i32>;
  /** The address of each site class in the image. */
  classRecords: StaticArray<i32>;
}

/** Fills a rectangle of a site map whose lines are `stride` apart. */
export function paint(sites: StaticArray<i32>, first: i32, stride: i32, width: i32, height: i32, occupant: i32): void {
  for (let start = first; height > 0; height--, start += stride) {
    for (let site = start; site < start + width; site++) sites[site] = occupant;
  }
}
