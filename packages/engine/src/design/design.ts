/** The one model that every reader produces. Large parts are flat arrays, never an object per cell or pin. */
export interface Design {
  name: string;
  format: Format;
  cells: Cells;
  nets: Nets;
  pins: Pins;
  rows: Row[];
  /** Areas that no movable cell may cover, besides the fixed cells. */
  blockages: Rect[];
  /** Positions from the input: always set for fixed cells, NaN for a movable cell that has none. */
  given: Placement;
  /** Coordinates per reported unit of length: database units per micron for DEF, otherwise 1. */
  unitsPerLength: number;
  /** Gate netlists only: the narrowest chip (W0). Their rows are as long as the width limit. */
  narrowestWidth?: number;
}

export type Format = "grid" | "bench" | "ispd98" | "bookshelf" | "def";

export const CellKind = {
  Movable: 0,
  /** Fixed, and blocks the sites that it covers. */
  Fixed: 1,
  /** Fixed, and blocks nothing: pads and the like. */
  Terminal: 2,
} as const;

export interface Cells {
  count: number;
  names: string[];
  width: Float64Array;
  height: Float64Array;
  /** A `CellKind` for each cell. */
  kind: Uint8Array;
  /** 1 where the library lets the cell be mirrored left to right. */
  mirrorable: Uint8Array;
}

export interface Nets {
  count: number;
  /** Net `n` owns the pins from `firstPin[n]` up to `firstPin[n + 1]`. */
  firstPin: Int32Array;
  weight: Float64Array;
  /** Absent where the format does not name its nets. */
  names?: string[];
}

export interface Pins {
  cell: Int32Array;
  /** Offsets from the cell's lower-left corner in orientation N. */
  dx: Float64Array;
  dy: Float64Array;
}

export interface Row {
  x: number;
  y: number;
  height: number;
  /** Distance from one site to the next. */
  pitch: number;
  sites: number;
  /** DEF only: cells in the row take this orientation or its left-right mirror image, so that power rails match. */
  orientation?: number;
}

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Lower-left corners in the design's coordinates, for every cell, the fixed ones included. */
export interface Placement {
  x: Float64Array;
  y: Float64Array;
  /** Indices into `ORIENTATIONS`. */
  orientation: Uint8Array;
}

/**
 * The first four are bit sets of `MIRROR_X` and `MIRROR_Y`. The quarter turns after them are carried from input to
 * output and move no pin: a reader whose format gives them a meaning turns the fixed cell's size and pins itself.
 */
export const ORIENTATIONS: readonly string[] = ["N", "FN", "FS", "S", "E", "W", "FE", "FW"];
export const MIRROR_X = 1;
export const MIRROR_Y = 2;

/** The mirror bits that apply to the pins of a cell in this orientation. */
export function mirrorsOf(orientation: number): number {
  return orientation <= (MIRROR_X | MIRROR_Y) ? orientation : 0;
}

export function pinX({ cells, pins }: Design, placement: Placement, pin: number): number {
  const cell = pins.cell[pin];
  const mirrored = mirrorsOf(placement.orientation[cell]) & MIRROR_X;
  return placement.x[cell] + (mirrored ? cells.width[cell] - pins.dx[pin] : pins.dx[pin]);
}

export function pinY({ cells, pins }: Design, placement: Placement, pin: number): number {
  const cell = pins.cell[pin];
  const mirrored = mirrorsOf(placement.orientation[cell]) & MIRROR_Y;
  return placement.y[cell] + (mirrored ? cells.height[cell] - pins.dy[pin] : pins.dy[pin]);
}

/** A placement in which no cell has a position yet. */
export function emptyPlacement(cellCount: number): Placement {
  return {
    x: new Float64Array(cellCount).fill(NaN),
    y: new Float64Array(cellCount).fill(NaN),
    orientation: new Uint8Array(cellCount),
  };
}

export function copyPlacement({ x, y, orientation }: Placement): Placement {
  return { x: x.slice(), y: y.slice(), orientation: orientation.slice() };
}
