import type { Rect } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { clamp } from "../math/lists.js";

export function overlap(a: Rect, b: Rect): boolean {
  return (
    a.x < b.x + b.width - TOLERANCE &&
    b.x < a.x + a.width - TOLERANCE &&
    a.y < b.y + b.height - TOLERANCE &&
    b.y < a.y + a.height - TOLERANCE
  );
}

export function grown({ x, y, width, height }: Rect, margin: number): Rect {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The parts of the box that none of the rectangles covers. They must lie within it. */
export function uncovered(box: Rect, rects: Rect[]): Rect[] {
  const cuts = [...new Set([box, ...rects].flatMap(({ y, height }) => [y, y + height]))].sort((a, b) => a - b);
  const waiting = rects.toSorted((a, b) => b.y - a.y);
  const end = { ...box, x: box.x + box.width };
  const parts: Rect[] = [];
  let crossing: Rect[] = [];
  let below = new Map<number, Rect>();
  for (let i = 1; i < cuts.length; i++) {
    const [y, height] = [cuts[i - 1], cuts[i] - cuts[i - 1]];
    if (height <= TOLERANCE) continue;
    while (waiting.length > 0 && waiting.at(-1)!.y <= y + TOLERANCE) crossing.push(waiting.pop()!);
    crossing = crossing.filter((rect) => rect.y + rect.height > y + TOLERANCE).sort((a, b) => a.x - b.x);
    const here = new Map<number, Rect>();
    let x = box.x;
    for (const rect of [...crossing, end]) {
      if (rect.x > x + TOLERANCE) {
        let part = below.get(x);
        if (part?.width !== rect.x - x) parts.push((part = { x, y, width: rect.x - x, height }));
        part.height = cuts[i] - part.y;
        here.set(x, part);
      }
      x = Math.max(x, rect.x + rect.width);
    }
    below = here;
  }
  return parts;
}

const MAX_BINS_PER_SIDE = 128;

/** Finds the rectangles that overlap an area, through a grid of bins. Those outside the box count to its edge bins. */
export class RectIndex<Item extends Rect> {
  private readonly side: number;
  private readonly bins: Item[][];

  constructor(
    private readonly box: Rect,
    expectedCount: number,
  ) {
    this.side = clamp(Math.round(Math.sqrt(expectedCount) / 2), 1, MAX_BINS_PER_SIDE);
    this.bins = Array.from({ length: this.side * this.side }, () => []);
  }

  private column(x: number): number {
    return clamp(Math.floor(((x - this.box.x) / this.box.width) * this.side) || 0, 0, this.side - 1);
  }

  private row(y: number): number {
    return clamp(Math.floor(((y - this.box.y) / this.box.height) * this.side) || 0, 0, this.side - 1);
  }

  private eachBin({ x, y, width, height }: Rect, visit: (bin: Item[], column: number, row: number) => void): void {
    const [left, right, top] = [this.column(x), this.column(x + width), this.row(y + height)];
    for (let row = this.row(y); row <= top; row++) {
      for (let column = left; column <= right; column++) visit(this.bins[row * this.side + column], column, row);
    }
  }

  add(item: Item): void {
    this.eachBin(item, (bin) => bin.push(item));
  }

  remove(item: Item): void {
    this.eachBin(item, (bin) => bin.splice(bin.indexOf(item), 1));
  }

  overlapping(area: Rect): Item[] {
    const found: Item[] = [];
    this.eachBin(area, (bin, column, row) => {
      for (const item of bin) {
        // An item counts in the bin that holds the lower-left corner of the overlap.
        if (!overlap(item, area) || this.column(Math.max(item.x, area.x)) !== column) continue;
        if (this.row(Math.max(item.y, area.y)) === row) found.push(item);
      }
    });
    return found;
  }
}
