// Turns and mirrors the outlines, pins and shapes of cells.
import { type Design, MIRROR_X, MIRROR_Y, ORIENTATIONS, placedRect, type Placement, type Rect } from "./design.js";
import { boundingBox, type Point, type Size } from "./geometry.js";

/** Where each orientation sends a point: W turns anticlockwise, and F then mirrors left to right. */
const TRANSFORMS: Record<string, (point: Point) => Point> = {
  N: ({ x, y }) => ({ x, y }),
  W: ({ x, y }) => ({ x: -y, y: x }),
  S: ({ x, y }) => ({ x: -x, y: -y }),
  E: ({ x, y }) => ({ x: y, y: -x }),
  FN: ({ x, y }) => ({ x: -x, y }),
  FW: ({ x, y }) => ({ x: y, y: x }),
  FS: ({ x, y }) => ({ x, y: -y }),
  FE: ({ x, y }) => ({ x: -y, y: -x }),
};

export function isQuarterTurn(orientation: number): boolean {
  return orientation > (MIRROR_X | MIRROR_Y);
}

/** E and W undo each other; every other orientation undoes itself. */
export function inverseOf(orientation: number): number {
  const name = ORIENTATIONS[orientation];
  return ORIENTATIONS.indexOf(name === "E" ? "W" : name === "W" ? "E" : name);
}

/** Turns a point about the origin. */
export function orient(point: Point, orientation: number): Point {
  return TRANSFORMS[ORIENTATIONS[orientation]](point);
}

/** Where a point of a macro lies, measured from the lower-left corner of the turned outline. */
export function orientInOutline(point: Point, outline: Size, orientation: number): Point {
  const { x, y } = orient(point, orientation);
  const corner = orient({ x: outline.width, y: outline.height }, orientation);
  return { x: x - Math.min(0, corner.x), y: y - Math.min(0, corner.y) };
}

/** Where a part of a macro lies, measured from the lower-left corner of the turned outline. */
export function orientRect(part: Rect, outline: Size, orientation: number): Rect {
  return boundingBox(cornersOf(part).map((corner) => orientInOutline(corner, outline, orientation)));
}

function cornersOf({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y: y + height },
  ];
}

/** Undoes `orientRect`. */
export function unorientRect(part: Rect, outline: Size, orientation: number): Rect {
  const turned = isQuarterTurn(orientation) ? { width: outline.height, height: outline.width } : outline;
  return orientRect(part, turned, inverseOf(orientation));
}

/** The cell's width as it lies on the chip. Unlike `placedRect`, this and the next make no object for an upright cell. */
export function placedWidth(design: Design, placement: Placement, cell: number): number {
  return isQuarterTurn(placement.orientation[cell])
    ? placedRect(design, placement, cell).width
    : design.cells.width[cell];
}

export function placedHeight(design: Design, placement: Placement, cell: number): number {
  return isQuarterTurn(placement.orientation[cell])
    ? placedRect(design, placement, cell).height
    : design.cells.height[cell];
}

/** What the cell covers on the chip: its shapes, or else its outline. */
export function placedParts(design: Design, placement: Placement, cell: number): Rect[] {
  return (design.cells.shapes?.get(cell) ?? [undefined]).map((shape) => placedRect(design, placement, cell, shape));
}
