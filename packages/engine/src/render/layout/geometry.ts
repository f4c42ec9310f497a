import {
  CellKind,
  type Design,
  pinX,
  pinY,
  placedRect,
  type Placement,
  type Rect,
  type Row,
} from "../../design/design.js";
import { isQuarterTurn } from "../../design/orientation.js";

/** Maps the design's coordinates to pixels, with y pointing down: (originX + x * scale, originY - y * scale). */
export interface View {
  scale: number;
  originX: number;
  originY: number;
  /** Takes the place of `scale` for y where a picture stretches a thin chip. */
  scaleY?: number;
}

const TALLEST_CELL_ROWS = 4;

/** The smallest rectangle around what is added to it. Things without a position are passed over. */
export class Extent {
  private left = Infinity;
  private right = -Infinity;
  private bottom = Infinity;
  private top = -Infinity;

  add(x: number, y: number, width = 0, height = 0): void {
    if (Number.isNaN(x + y)) return;
    this.left = Math.min(this.left, x);
    this.right = Math.max(this.right, x + width);
    this.bottom = Math.min(this.bottom, y);
    this.top = Math.max(this.top, y + height);
  }

  get box(): Rect | undefined {
    const { left, right, bottom, top } = this;
    return left > right ? undefined : { x: left, y: bottom, width: right - left, height: top - bottom };
  }
}

export function rowBox({ x, y, height, pitch, sites }: Row): Rect {
  return { x, y, width: pitch * sites, height };
}

/** The cell's outline, turned if it is a block that lies on its side. */
export function cellBox(design: Design, placement: Placement, cell: number): Rect {
  const { width, height } = design.cells;
  if (isQuarterTurn(placement.orientation[cell])) return placedRect(design, placement, cell);
  return { x: placement.x[cell], y: placement.y[cell], width: width[cell], height: height[cell] };
}

/** What the cell covers: its outline, or the parts of a macro that is no rectangle. */
export function cellParts(design: Design, placement: Placement, cell: number): Rect[] {
  const parts = design.cells.shapes?.get(cell);
  return parts?.length
    ? parts.map((part) => placedRect(design, placement, cell, part))
    : [cellBox(design, placement, cell)];
}

/** Whether the cell is a movable macro. Bookshelf has no word for one, so there its height tells. */
export function isMacro({ cells, rows }: Design, cell: number): boolean {
  if (cells.kind[cell] !== CellKind.Movable) return false;
  return cells.blocks?.has(cell) === true || cells.height[cell] > TALLEST_CELL_ROWS * rows[0]?.height;
}

/** Covers the die, the rows, the blockages, the fixed cells and, given a placement, all others. It is never empty. */
export function layoutBounds(design: Design, placement?: Placement): Rect {
  const { cells, rows, blockages, die = [], given } = design;
  const extent = new Extent();
  for (const { x, y, width, height } of rows.map(rowBox).concat(blockages, die)) extent.add(x, y, width, height);
  for (let cell = 0; cell < cells.count; cell++) {
    const source = cells.kind[cell] === CellKind.Movable || Number.isNaN(given.x[cell]) ? placement : given;
    if (!source) continue;
    const { x, y, width, height } = cellBox(design, source, cell);
    extent.add(x, y, width, height);
  }
  const { x = 0, y = 0, width, height } = extent.box ?? {};
  return { x, y, width: width || 1, height: height || 1 };
}

/** The box around a net's pins; undefined when none has a position. */
export function netBox(design: Design, placement: Placement, net: number): Rect | undefined {
  const extent = new Extent();
  for (let pin = design.nets.firstPin[net]; pin < design.nets.firstPin[net + 1]; pin++) {
    extent.add(pinX(design, placement, pin), pinY(design, placement, pin));
  }
  return extent.box;
}

/** The view that shows `bounds` as large as possible, in the middle of a frame of pixels. */
export function fitView(bounds: Rect, frame: Rect): View {
  const scale = Math.min(frame.width / bounds.width, frame.height / bounds.height);
  return {
    scale,
    originX: frame.x + frame.width / 2 - (bounds.x + bounds.width / 2) * scale,
    originY: frame.y + frame.height / 2 + (bounds.y + bounds.height / 2) * scale,
  };
}

/** The view in which `bounds` fills a frame of pixels exactly. */
export function stretchedView(bounds: Rect, frame: Rect): View {
  const scale = frame.width / bounds.width;
  const scaleY = frame.height / bounds.height;
  return { scale, scaleY, originX: frame.x - bounds.x * scale, originY: frame.y + frame.height + bounds.y * scaleY };
}

export function toPixels({ scale, scaleY = scale, originX, originY }: View, { x, y, width, height }: Rect): Rect {
  return { x: originX + x * scale, y: originY - (y + height) * scaleY, width: width * scale, height: height * scaleY };
}

/** Undefined when the two do not even touch. */
export function intersection(a: Rect, b: Rect): Rect | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width >= 0 && height >= 0 ? { x, y, width, height } : undefined;
}
