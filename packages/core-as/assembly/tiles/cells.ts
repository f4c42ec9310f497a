// A tile's cells: finding them, writing their records, and bringing their moves back to the chip.
import * as L from "../anneal/layout";
import * as C from "./chip";
import { ChipView, paint } from "./chip";

/** Lists the cells that lie wholly inside the tile, and gives them their records. */
export function listCells(chip: ChipView): void {
  const tile = chip.tile;
  const cells = chip.cells;
  const left = tile[C.LEFT];
  const right = tile[C.RIGHT];
  for (let i = 0; i < tile[C.CELLS]; i++) chip.recordOf[cells[i]] = 0;
  let count = 0;
  for (let line = tile[C.BOTTOM]; line < tile[C.TOP]; line++) {
    for (let column = left; column < right;) {
      const cell = chip.sites[line * chip.columns + column];
      if (cell < 0) {
        column++;
        continue;
      }
      const start = chip.spots[C.SPOT_WORDS * cell];
      column = start + chip.width[cell];
      const isInside = start >= left && column <= right && line + chip.height[cell] <= tile[C.TOP];
      if (isInside && chip.spots[C.SPOT_WORDS * cell + C.SPOT_LINE] === line) cells[count++] = cell;
    }
  }
  tile[C.CELLS] = count;
  allocateRecords(chip);
}

function allocateRecords(chip: ChipView): void {
  const tile = chip.tile;
  let end = L.FIXED_BYTES;
  let links = 0;
  let mostLinks = 0;
  for (let i = 0; i < tile[C.CELLS]; i++) {
    const cell = chip.cells[i];
    const count = chip.firstNet[cell + 1] - chip.firstNet[cell];
    chip.recordOf[cell] = end;
    end += L.CELL_LINKS + ((max(count, 1) + L.GROUP - 1) & -L.GROUP) * L.LINK_BYTES;
    links += count;
    mostLinks = max(mostLinks, count);
  }
  tile[C.LINKS] = links;
  tile[C.MOST_LINKS] = mostLinks;
  tile[C.RECORDS_END] = end;
}

export function writeCells(chip: ChipView, image: StaticArray<i32>): void {
  const tile = chip.tile;
  const spots = chip.spots;
  const list = image[L.CELL_LIST >> 2] >> 2;
  for (let i = 0; i < tile[C.CELLS]; i++) {
    const cell = chip.cells[i];
    const record = chip.recordOf[cell];
    image[list + i] = record;
    image[(record + L.CELL_COLUMN) >> 2] = spots[C.SPOT_WORDS * cell] - tile[C.LEFT];
    image[(record + L.CELL_LINE) >> 2] = spots[C.SPOT_WORDS * cell + C.SPOT_LINE] - tile[C.BOTTOM];
    image[(record + L.CELL_WIDTH) >> 2] = chip.width[cell];
    image[(record + L.CELL_LINKS_END) >> 2] = record + L.CELL_LINKS;
    image[(record + L.CELL_MIRRORED) >> 2] = spots[C.SPOT_WORDS * cell + C.SPOT_MIRRORED];
    image[(record + L.CELL_MIRRORABLE) >> 2] = chip.mirrorable[cell];
    image[(record + L.CELL_HEIGHT) >> 2] = chip.height[cell];
    if (image[L.CLASSES >> 2] !== 0) image[(record + L.CELL_CLASS) >> 2] = chip.classRecords[chip.classOf[cell]];
  }
}

/** Writes the cells' places in the image to their next spots. */
export function storeSpots(chip: ChipView, image: StaticArray<i32>): void {
  const tile = chip.tile;
  const spots = chip.nextSpots;
  for (let i = 0; i < tile[C.CELLS]; i++) {
    const cell = chip.cells[i];
    const record = chip.recordOf[cell];
    spots[C.SPOT_WORDS * cell] = image[(record + L.CELL_COLUMN) >> 2] + tile[C.LEFT];
    spots[C.SPOT_WORDS * cell + C.SPOT_LINE] = image[(record + L.CELL_LINE) >> 2] + tile[C.BOTTOM];
    spots[C.SPOT_WORDS * cell + C.SPOT_MIRRORED] = image[(record + L.CELL_MIRRORED) >> 2];
  }
}

function siteOf(chip: ChipView, spots: StaticArray<i32>, cell: i32): i32 {
  return spots[C.SPOT_WORDS * cell + C.SPOT_LINE] * chip.columns + spots[C.SPOT_WORDS * cell];
}

/** Moves the cells on the chip's site map, from their spots to their next spots. */
export function storeSites(chip: ChipView): void {
  const count = chip.tile[C.CELLS];
  for (let i = 0; i < count; i++) {
    const cell = chip.cells[i];
    paint(chip.sites, siteOf(chip, chip.spots, cell), chip.columns, chip.width[cell], chip.height[cell], C.FREE);
  }
  for (let i = 0; i < count; i++) {
    const cell = chip.cells[i];
    paint(chip.sites, siteOf(chip, chip.nextSpots, cell), chip.columns, chip.width[cell], chip.height[cell], cell);
  }
}
