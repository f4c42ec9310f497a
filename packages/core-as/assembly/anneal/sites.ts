// The site map, and where cells are on it.
import * as L from "./layout";

export const SITE_BYTES = 4;

export function columnOf(cell: usize): i32 {
  return load<i32>(cell, L.CELL_COLUMN);
}

export function lineOf(cell: usize): i32 {
  return load<i32>(cell, L.CELL_LINE);
}

export function widthOf(cell: usize): i32 {
  return load<i32>(cell, L.CELL_WIDTH);
}

export function heightOf(cell: usize): i32 {
  return load<i32>(cell, L.CELL_HEIGHT);
}

export function siteAt(column: i32, line: i32): usize {
  return load<usize>(L.SITES) + (line * (load<i32>(L.COLUMNS) + 1) + column + 1) * SITE_BYTES;
}

function paintLine(cell: usize, line: i32, occupant: i32): void {
  let site = siteAt(columnOf(cell), line);
  const end = site + widthOf(cell) * SITE_BYTES;
  do {
    store<i32>(site, occupant);
    site += SITE_BYTES;
  } while (site < end);
}

/** Writes `occupant` on every site that the cell covers. */
export function paint(cell: usize, occupant: i32, general: bool): void {
  if (!general || heightOf(cell) == 1) paintLine(cell, lineOf(cell), occupant);
  else for (let up = 0; up < heightOf(cell); up++) paintLine(cell, lineOf(cell) + up, -occupant);
}

export function settle(cell: usize, column: i32, line: i32, general: bool): void {
  store<i32>(cell, column, L.CELL_COLUMN);
  store<i32>(cell, line, L.CELL_LINE);
  paint(cell, <i32>cell, general);
}

export function lineRecord(line: i32): usize {
  return load<usize>(L.LINE_TABLE) + line * L.LINE_BYTES;
}

/** What to add to a cell's pins to bring it to this site. */
export function shiftTo(cell: usize, column: i32, line: i32): v128 {
  const dx = (column - columnOf(cell)) * load<i32>(L.PITCH);
  const dy = load<i32>(lineRecord(line), L.LINE_Y) - load<i32>(lineRecord(lineOf(cell)), L.LINE_Y);
  const forward = i32x4.replace_lane(i32x4.splat(dx), 1, dy);
  return i32x4.shuffle(forward, i32x4.neg(forward), 0, 1, 4, 5);
}

/** The mirror bits that change when the cell goes to this line. */
export function mirrorsTo(cell: usize, line: i32, general: bool): i32 {
  if (!general) return 0;
  return load<i32>(lineRecord(line), L.LINE_MIRRORS) ^ load<i32>(lineRecord(lineOf(cell)), L.LINE_MIRRORS);
}
