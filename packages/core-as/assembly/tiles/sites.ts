// A tile's lines, site map and density bins.
import * as L from "../anneal/layout";
import * as C from "./chip";
import { ChipView, paint } from "./chip";

/** Free and blocked sites are copied, and the tile's own cells are then painted over their walls. */
export function writeSites(chip: ChipView, image: StaticArray<i32>): void {
  const tile = chip.tile;
  const sites = chip.sites;
  const columns = tile[C.RIGHT] - tile[C.LEFT];
  const corner = (image[L.SITES >> 2] >> 2) + 1;
  let record = image[L.LINE_TABLE >> 2];
  let next = corner;
  image[corner - 1] = L.WALL;
  for (let line = tile[C.BOTTOM]; line < tile[C.TOP]; line++, record += L.LINE_BYTES) {
    image[(record + L.LINE_Y) >> 2] = chip.lineY[line];
    image[(record + L.LINE_MIRRORS) >> 2] = chip.lineMirrors[line];
    const first = line * chip.columns + tile[C.LEFT];
    for (let site = first; site < first + columns; site++) image[next++] = (0 - i32(sites[site] !== C.FREE)) & L.WALL;
    image[next++] = L.WALL;
  }
  for (let i = 0; i < tile[C.CELLS]; i++) {
    const cell = chip.cells[i];
    const own = chip.recordOf[cell];
    const first = corner + image[(own + L.CELL_LINE) >> 2] * (columns + 1) + image[(own + L.CELL_COLUMN) >> 2];
    paint(image, first, columns + 1, chip.width[cell], chip.height[cell], chip.height[cell] > 1 ? -own : own);
  }
}

/** The tile's edges are edges of bins. A bin that is over its limit may stay as full as it is. */
export function writeBins(chip: ChipView, image: StaticArray<i32>): void {
  const tile = chip.tile;
  const sites = chip.sites;
  const binColumns = chip.binColumns;
  const right = tile[C.RIGHT];
  let next = image[L.BIN_ROOM >> 2] >> 2;
  for (let bottom = tile[C.BOTTOM]; bottom < tile[C.TOP]; bottom += chip.binLines) {
    const top = min(bottom + chip.binLines, tile[C.TOP]);
    for (let line = bottom; line < top; line++)
      image[(image[L.LINE_TABLE >> 2] + (line - tile[C.BOTTOM]) * L.LINE_BYTES + L.LINE_BINS) >> 2] = next << 2;
    let bin = (bottom / chip.binLines) * chip.binsAcross + tile[C.LEFT] / binColumns;
    for (let left = tile[C.LEFT]; left < right; left += binColumns) {
      const columns = min(binColumns, right - left);
      let room = chip.binLimit[bin++];
      for (let first = bottom * chip.columns + left; first < top * chip.columns; first += chip.columns) {
        for (let site = first; site < first + columns; site++) room -= i32(sites[site] >= 0);
      }
      image[next++] = max(room, 0);
    }
  }
}
