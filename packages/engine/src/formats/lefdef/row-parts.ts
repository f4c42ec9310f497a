import type { Rect, Row } from "../../design/design.js";
import { intersects, uncovered } from "../../design/geometry.js";
import { rowEnd, rowRect } from "../../design/rows.js";
import { firstWhere } from "../../math/lists.js";

/** The runs of the row's sites that none of the obstacles touches. Each obstacle must intersect the row. */
export function freeParts<R extends Row>(row: R, obstacles: Rect[]): R[] {
  const parts: R[] = [];
  let from = 0;
  const addUpTo = (x: number): void => {
    const to = Math.floor((x - row.x) / row.pitch);
    if (to > from) parts.push({ ...row, x: row.x + from * row.pitch, sites: to - from });
  };
  for (const { x, width } of obstacles.sort((a, b) => a.x - b.x)) {
    addUpTo(x);
    from = Math.max(from, Math.ceil((x + width - row.x) / row.pitch));
  }
  addUpTo(rowEnd(row));
  return parts;
}

/** The runs of the row's sites that lie wholly inside the rectangles. */
export function partsInside<R extends Row>(row: R, rects: Rect[]): R[] {
  const outside = uncovered(rowRect(row), rects);
  return outside.length === 0 ? [row] : freeParts(row, outside);
}

/** Gives a function that lists the indices of the sorted rows which a rectangle intersects. */
export function rowFinder(rows: Row[]): (rect: Rect) => number[] {
  const tallest = rows.reduce((most, row) => Math.max(most, row.height), 0);
  const rects = rows.map(rowRect);
  return (rect) => {
    const found: number[] = [];
    let index = firstWhere(rows.length, (i) => rows[i].y + tallest > rect.y);
    for (; index < rows.length && rows[index].y < rect.y + rect.height; index++) {
      if (intersects(rects[index], rect)) found.push(index);
    }
    return found;
  };
}
