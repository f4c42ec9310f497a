import { ORIENTATIONS, type Rect } from "../../design/design.js";
import type { Point } from "./tokens.js";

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
  return /[EW]/.test(ORIENTATIONS[orientation]);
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
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

export function boundingBoxCentre(points: Point[]): Point {
  const { x, y, width, height } = boundingBox(points);
  return { x: x + width / 2, y: y + height / 2 };
}
