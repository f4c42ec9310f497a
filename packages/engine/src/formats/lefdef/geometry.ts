import { MIRROR_X, MIRROR_Y, ORIENTATIONS, type Rect } from "../../design/design.js";

export interface Point {
  x: number;
  y: number;
}

/** Where each DEF orientation sends a point: W turns anticlockwise, and F then mirrors left to right. */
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

/** Turns a point about the origin. */
export function orient(point: Point, orientation: number): Point {
  return TRANSFORMS[ORIENTATIONS[orientation]](point);
}

/** Where a point of a macro lies, measured from the lower-left corner of the turned outline. */
export function orientInOutline(point: Point, outline: { width: number; height: number }, orientation: number): Point {
  const { x, y } = orient(point, orientation);
  const corner = orient({ x: outline.width, y: outline.height }, orientation);
  return { x: x - Math.min(0, corner.x), y: y - Math.min(0, corner.y) };
}

export function boundingBox(points: Point[]): Rect {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

function cornersOf({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y: y + height },
  ];
}

/** The four corners, anticlockwise. */
export function outlineOf({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

export function boxAround(rects: Rect[]): Rect {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (const { x, y, width, height } of rects) {
    left = Math.min(left, x);
    right = Math.max(right, x + width);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y + height);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

/** Where a part of a macro lies, measured from the lower-left corner of the turned outline. */
export function orientRect(part: Rect, outline: { width: number; height: number }, orientation: number): Rect {
  return boundingBox(cornersOf(part).map((corner) => orientInOutline(corner, outline, orientation)));
}

/** Cutting takes time in the square of the corners, and no real outline has this many. */
const MAX_CUT_CORNERS = 1000;

export function edgesOf(corners: Point[]): { from: Point; to: Point }[] {
  return corners.map((from, index) => ({ from, to: corners[(index + 1) % corners.length] }));
}

export function canCut(corners: Point[]): boolean {
  return (
    corners.length <= MAX_CUT_CORNERS && edgesOf(corners).every(({ from, to }) => from.x === to.x || from.y === to.y)
  );
}

/** Cuts a polygon into horizontal strips. One with a slanted edge counts as the box around it. */
export function polygonRects(corners: Point[]): Rect[] {
  if (!canCut(corners)) return [boundingBox(corners)];
  const edges = edgesOf(corners);
  const levels = [...new Set(corners.map(({ y }) => y))].sort((a, b) => a - b);
  const rects: Rect[] = [];
  for (let level = 1; level < levels.length; level++) {
    const [y, top] = [levels[level - 1], levels[level]];
    const crossings = edges.filter(({ from, to }) => from.y <= y !== to.y <= y).map(({ from }) => from.x);
    crossings.sort((a, b) => a - b);
    for (let index = 0; index < crossings.length; index += 2) {
      const [x, right] = [crossings[index], crossings[index + 1]];
      if (right > x) rects.push({ x, y, width: right - x, height: top - y });
    }
  }
  return rects.length > 0 ? rects : [boundingBox(corners)];
}

export function intersects(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function moved({ x, y, width, height }: Rect, by: Point): Rect {
  return { x: x + by.x, y: y + by.y, width, height };
}

/** The parts of `area` that none of the rectangles covers. */
export function uncovered(area: Rect, rects: Rect[]): Rect[] {
  let parts = [area];
  for (const rect of rects) parts = parts.flatMap((part) => (intersects(part, rect) ? around(part, rect) : part));
  return parts;
}

function around({ x, y, width, height }: Rect, hole: Rect): Rect[] {
  const [bottom, top] = [Math.max(y, hole.y), Math.min(y + height, hole.y + hole.height)];
  const right = hole.x + hole.width;
  return [
    { x, y, width, height: bottom - y },
    { x, y: top, width, height: y + height - top },
    { x, y: bottom, width: hole.x - x, height: top - bottom },
    { x: right, y: bottom, width: x + width - right, height: top - bottom },
  ].filter((part) => part.width > 0 && part.height > 0);
}

/** Undoes `orientRect`. Every orientation is its own inverse, but for the two plain quarter turns. */
export function unorientRect(part: Rect, outline: { width: number; height: number }, orientation: number): Rect {
  const name = ORIENTATIONS[orientation];
  const inverse = ORIENTATIONS.indexOf(name === "E" ? "W" : name === "W" ? "E" : name);
  const turned = isQuarterTurn(orientation) ? { width: outline.height, height: outline.width } : outline;
  return orientRect(part, turned, inverse);
}
