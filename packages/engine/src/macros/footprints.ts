// The shapes of the macros in each orientation, measured from the lower-left corner of the placed outline.
import { type Design, MIRROR_X, ORIENTATIONS, type Placement, type Rect, placedRect } from "../design/design.js";
import { boxAround } from "../design/geometry.js";

export interface Footprint {
  outline: Rect;
  /** What it covers: its outline, unless it is L-shaped or the like. */
  parts: Rect[];
  /** Its outline, its halo, and its half of the channels above and below. */
  keepOut: Rect;
  /** What other keep-outs may not enter: its outline, but as high as its keep-out if it has channels. */
  body: Rect;
  /** Halfway between those two: its share of the room among macros like itself. */
  spacing: Rect;
}

/** A channel may add no more than a tenth to a block. */
const LEAST_HEIGHT_PER_CHANNEL = 10;

/** Macros block wires too, so a channel between two is of use only if it is this many rows wide, halos apart. */
export const CHANNEL_ROWS = 3;

export class Footprints {
  private readonly known = new Map<number, Footprint>();
  private readonly atOrigin: Placement;

  constructor(
    readonly design: Design,
    /** Whether macros that sit on rows may be mirrored. */
    readonly flips: boolean,
    /** The height of the channels to be kept open above and below large blocks. */
    private readonly channel = 0,
  ) {
    const zeros = new Float64Array(design.cells.count);
    this.atOrigin = { x: zeros, y: zeros, orientation: new Uint8Array(zeros.length) };
  }

  /** Where a rectangle that is measured like the cell's pins comes to lie. By default it is the outline. */
  oriented(cell: number, orientation: number, part?: Rect): Rect {
    this.atOrigin.orientation[cell] = orientation;
    return placedRect(this.design, this.atOrigin, cell, part);
  }

  of(cell: number, orientation: number): Footprint {
    const key = cell * ORIENTATIONS.length + orientation;
    let footprint = this.known.get(key);
    if (!footprint) {
      const { blocks, shapes } = this.design.cells;
      const outline = this.oriented(cell, orientation);
      const parts = shapes?.get(cell)?.map((part) => this.oriented(cell, orientation, part)) ?? [outline];
      const keepOut = boxAround([outline, this.oriented(cell, orientation, blocks?.get(cell)?.halo)]);
      const { channel } = this;
      let body = outline;
      if (channel > 0 && outline.height >= LEAST_HEIGHT_PER_CHANNEL * channel) {
        keepOut.y -= channel / 2;
        keepOut.height += channel;
        body = { ...keepOut, x: outline.x, width: outline.width };
      }
      const mean = (field: keyof Rect): number => (body[field] + keepOut[field]) / 2;
      const spacing = { x: mean("x"), y: mean("y"), width: mean("width"), height: mean("height") };
      this.known.set(key, (footprint = { outline, parts, keepOut, body, spacing }));
    }
    return footprint;
  }

  sitsOnRows(cell: number): boolean {
    return !this.design.cells.blocks?.has(cell);
  }

  /** For a macro that sits on rows, these are relative to the orientation of its lowest row. */
  orientations(cell: number): number[] {
    const { blocks, mirrorable } = this.design.cells;
    return blocks?.get(cell)?.orientations ?? (this.flips && mirrorable[cell] ? [0, MIRROR_X] : [0]);
  }

  area(cell: number): number {
    const { width, height } = this.of(cell, 0).keepOut;
    return width * height;
  }

  largestFirst(cells: ArrayLike<number>): number[] {
    return Array.from(cells).sort((a, b) => this.area(b) - this.area(a));
  }
}
