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
  /** Positions from the input. NaN for a movable cell or an I/O pin that has none. */
  given: Placement;
  /** Coordinates per reported unit of length: database units per micron for DEF, otherwise 1. */
  unitsPerLength: number;
  /** Gate netlists only: the narrowest chip (W0). Their rows are as long as the width limit. */
  narrowestWidth?: number;
  /** The name of the reported unit of length, if it has one. */
  lengthUnit?: string;
  /** What the format implies for settings that the user leaves out. */
  defaults?: { density?: number; flip?: boolean };
  /** Rectangles that together are the die. Blocks lie inside it. Without it, the die is the box around the rows. */
  die?: Rect[];
  /** The names of the site types that rows and cells refer to by index. */
  siteTypes?: string[];
  /** Rows of a taller site that lie over `rows`. A cell of that site type starts on one of them. */
  overlayRows?: Row[];
  regions?: Region[];
  /** Soft and partial blockages. They guide the placer, and have no say in what is legal. */
  densityLimits?: DensityLimit[];
  /** Set if the library cannot fill a gap of one site between two cells, so that the placer must leave none. */
  avoidsOneSiteGaps?: boolean;
  /** Where an I/O pin that has no position may go: in order around the die's edge, and far enough apart. */
  pinSlots?: { x: Float64Array; y: Float64Array };
  /** The cells that are the chip's I/O pins, with their names in the netlist. */
  ports?: Port[];
  routing?: Routing;
}

/** Its members lie inside the rectangles. If it is a fence, all other cells lie outside. */
export interface Region {
  name: string;
  rects: Rect[];
  isFence: boolean;
}

/** Cells should fill at most this share of the rectangle. At 0 it is used only if there is no other room. */
export interface DensityLimit extends Rect {
  density: number;
}

export interface Port {
  cell: number;
  name: string;
  direction: "input" | "output" | "inout";
}

export interface Routing {
  /** From the bottom up. */
  layers: RoutingLayer[];
  /** Power wiring, routing blockages and what fixed cells obstruct, by index into `layers`. */
  obstructions: (Rect & { layer: number })[];
  /** For each block, the number of layers from the bottom that it obstructs wherever it is placed. */
  blockedLayers?: Map<number, number>;
}

export interface RoutingLayer {
  name: string;
  isHorizontal: boolean;
  /** From one track to the next. */
  pitch: number;
  width: number;
  /** Of a wire of that width, in ohms and femtofarads per micron, where the library says. */
  resistance?: number;
  capacitance?: number;
}

export const Rail = { Unknown: 0, Power: 1, Ground: 2 } as const;
/** In `Cells.siteType` and `Cells.region`: any site, or no region. */
export const NONE = -1;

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
  /** The type of site that each cell needs, or `NONE`. */
  siteType?: Int32Array;
  /** The `Rail` along each cell's lower edge in orientation N. Set only for cells an even number of rows high. */
  rail?: Uint8Array;
  /** Each cell's index in `Design.regions`, or `NONE`. */
  region?: Int32Array;
  /** The movable cells that need no row. One that has a position stays there unless the user asks otherwise. */
  blocks?: Map<number, Block>;
  /** For fixed cells and blocks that cover only parts of their outline: those parts, measured like the pins. */
  shapes?: Map<number, Rect[]>;
  /** Each cell's name in the library; empty for an I/O pin. */
  masters?: string[];
}

/** Its size, pins, shapes and halo are those of orientation N, and turn with it. */
export interface Block {
  /** Those that its symmetry allows, as indices into `ORIENTATIONS`. */
  orientations: number[];
  /** The area that other cells keep out of, measured like the pins. */
  halo?: Rect;
  /** Set if the halo only guides the placer, and has no say in what is legal. */
  isHaloSoft?: boolean;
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
  /** Each pin's name in the library; empty for an I/O pin. */
  names?: string[];
}

export interface Row {
  x: number;
  y: number;
  height: number;
  /** Distance from one site to the next. */
  pitch: number;
  sites: number;
  /** Cells that start in the row take this orientation or its left-right mirror image, so that power rails match. */
  orientation?: number;
  /** Bookshelf's `Siteorient`: the orientation that cells take if the user allows flipping. It is not enforced. */
  siteOrientation?: number;
  /** The type of all its sites, or of each. */
  siteType?: number | Uint8Array;
  /** The `Rail` along its lower edge. */
  rail?: number;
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
 * The first four are bit sets of `MIRROR_X` and `MIRROR_Y`. The quarter turns after them turn movable cells and
 * blocks. For a fixed cell they are carried from input to output, and the reader has turned its size and pins itself.
 */
export const ORIENTATIONS: readonly string[] = ["N", "FN", "FS", "S", "E", "W", "FE", "FW"];
export const MIRROR_X = 1;
export const MIRROR_Y = 2;

/** The mirror bits that apply to the pins of a cell in this orientation. */
export function mirrorsOf(orientation: number): number {
  return orientation <= (MIRROR_X | MIRROR_Y) ? orientation : 0;
}

/** Whether the cell lies on its side, while the design has its size and pins as at N. */
function liesOnSide({ cells }: Design, orientation: number, cell: number): boolean {
  if (orientation <= (MIRROR_X | MIRROR_Y)) return false;
  return cells.kind[cell] === CellKind.Movable || cells.blocks?.has(cell) === true;
}

/** For each orientation, how the axes are mirrored once a quarter turn has exchanged them. */
const MIRRORS_AFTER_TURN = [0, 1, 2, 3, MIRROR_Y, MIRROR_X, MIRROR_X | MIRROR_Y, 0];

/** Where a rectangle that is measured like the cell's pins lies on the chip. By default it is the cell's outline. */
export function placedRect(design: Design, placement: Placement, cell: number, part?: Rect): Rect {
  const orientation = placement.orientation[cell];
  let [outlineWidth, outlineHeight] = [design.cells.width[cell], design.cells.height[cell]];
  let { x, y, width, height } = part ?? { x: 0, y: 0, width: outlineWidth, height: outlineHeight };
  let mirrors = mirrorsOf(orientation);
  if (liesOnSide(design, orientation, cell)) {
    [x, y, width, height, outlineWidth, outlineHeight] = [y, x, height, width, outlineHeight, outlineWidth];
    mirrors = MIRRORS_AFTER_TURN[orientation];
  }
  if (mirrors & MIRROR_X) x = outlineWidth - x - width;
  if (mirrors & MIRROR_Y) y = outlineHeight - y - height;
  return { x: placement.x[cell] + x, y: placement.y[cell] + y, width, height };
}

function turnedPin(design: Design, placement: Placement, pin: number): Rect {
  const { cell, dx, dy } = design.pins;
  return placedRect(design, placement, cell[pin], { x: dx[pin], y: dy[pin], width: 0, height: 0 });
}

export function pinX(design: Design, placement: Placement, pin: number): number {
  const { cells, pins } = design;
  const cell = pins.cell[pin];
  const orientation = placement.orientation[cell];
  if (liesOnSide(design, orientation, cell)) return turnedPin(design, placement, pin).x;
  return placement.x[cell] + (mirrorsOf(orientation) & MIRROR_X ? cells.width[cell] - pins.dx[pin] : pins.dx[pin]);
}

export function pinY(design: Design, placement: Placement, pin: number): number {
  const { cells, pins } = design;
  const cell = pins.cell[pin];
  const orientation = placement.orientation[cell];
  if (liesOnSide(design, orientation, cell)) return turnedPin(design, placement, pin).y;
  return placement.y[cell] + (mirrorsOf(orientation) & MIRROR_Y ? cells.height[cell] - pins.dy[pin] : pins.dy[pin]);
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
