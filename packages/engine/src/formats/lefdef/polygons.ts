import type { Rect } from "../../design/design.js";
import { boundingBox, type Point } from "../../design/geometry.js";

/** The four corners, anticlockwise. */
export function outlineOf({ x, y, width, height }: Rect): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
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
