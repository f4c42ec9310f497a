// Twin of core-as's sites.ts. Cells and sites are word indices here; the site map itself holds byte addresses.
import * as L from "@anneal/core-as/anneal-layout";

const COLUMNS = L.COLUMNS >> 2;
const SITES = L.SITES >> 2;
const PITCH = L.PITCH >> 2;
const LINE_TABLE = L.LINE_TABLE >> 2;
const LINE_WORDS = L.LINE_BYTES >> 2;
const LINE_MIRRORS = L.LINE_MIRRORS >> 2;
const CELL_LINE = L.CELL_LINE >> 2;
const CELL_WIDTH = L.CELL_WIDTH >> 2;
const CELL_HEIGHT = L.CELL_HEIGHT >> 2;

export function columnOf(image: Int32Array, cell: number): number {
  return image[cell];
}

export function lineOf(image: Int32Array, cell: number): number {
  return image[cell + CELL_LINE];
}

export function widthOf(image: Int32Array, cell: number): number {
  return image[cell + CELL_WIDTH];
}

export function heightOf(image: Int32Array, cell: number): number {
  return image[cell + CELL_HEIGHT];
}

export function siteAt(image: Int32Array, column: number, line: number): number {
  return (image[SITES] >> 2) + Math.imul(line, image[COLUMNS] + 1) + column + 1;
}

export function paint(image: Int32Array, cell: number, occupant: number): void {
  const height = heightOf(image, cell);
  const value = (height > 1 ? -occupant : occupant) << 2;
  for (let up = 0; up < height; up++) {
    const first = siteAt(image, columnOf(image, cell), lineOf(image, cell) + up);
    for (let site = first + widthOf(image, cell) - 1; site >= first; site--) image[site] = value;
  }
}

export function settle(image: Int32Array, cell: number, column: number, line: number): void {
  image[cell] = column;
  image[cell + CELL_LINE] = line;
  paint(image, cell, cell);
}

export function lineRecord(image: Int32Array, line: number): number {
  return (image[LINE_TABLE] >> 2) + line * LINE_WORDS;
}

export function shiftAcross(image: Int32Array, cell: number, column: number): number {
  return Math.imul(column - columnOf(image, cell), image[PITCH]);
}

export function shiftUp(image: Int32Array, cell: number, line: number): number {
  return (image[lineRecord(image, line)] - image[lineRecord(image, lineOf(image, cell))]) | 0;
}

export function mirrorsTo(image: Int32Array, cell: number, line: number, general: boolean): number {
  if (!general) return 0;
  return image[lineRecord(image, line) + LINE_MIRRORS] ^ image[lineRecord(image, lineOf(image, cell)) + LINE_MIRRORS];
}
