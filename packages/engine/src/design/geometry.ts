// Points and rectangles.
import type { Rect } from "./design.js";

/** Lengths closer than this are equal: decimal coordinates do not add up exactly in binary. */
export const TOLERANCE = 1e-6;

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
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

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function shifted({ x, y, width, height }: Rect, by: Point): Rect {
  return { x: x + by.x, y: y + by.y, width, height };
}

export function intersects(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Like `intersects`, but by more than a rounding error. */
export function overlap(a: Rect, b: Rect): boolean {
  return (
    Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > TOLERANCE &&
    Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > TOLERANCE
  );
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
