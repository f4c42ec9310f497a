// How densely a placement is packed, from the coordinates alone.
import { largest } from "../math/lists.js";
import { CellKind, type Design, type Placement, type Rect, placedRect } from "./design.js";
import { rowsBox } from "./rows.js";

/** The share of the free row area that row cells fill, in square windows eight rows high. */
export interface Density {
  /** Around the average cell. */
  mean: number;
  /** What 99% of the cells' area stays within. */
  peak: number;
}

const WINDOW_ROWS = 8;
const PEAK_SHARE = 0.99;
/** On a vast chip the windows grow rather than outnumber this. */
const MAX_WINDOWS = 2 ** 20;

class Windows {
  readonly area: Float64Array;
  private readonly across: number;
  private readonly up: number;

  constructor(
    private readonly box: Rect,
    private readonly side: number,
  ) {
    this.across = Math.ceil(box.width / side);
    this.up = Math.ceil(box.height / side);
    this.area = new Float64Array(this.across * this.up);
  }

  add(x: number, y: number, width: number, height: number, sign = 1): void {
    const { side, box, across, up } = this;
    const left = (x - box.x) / side;
    const bottom = (y - box.y) / side;
    const right = Math.min(left + width / side, across);
    const top = Math.min(bottom + height / side, up);
    for (let row = Math.max(Math.floor(bottom), 0); row < top; row++) {
      const share = sign * (Math.min(top, row + 1) - Math.max(bottom, row));
      for (let column = Math.max(Math.floor(left), 0); column < right; column++) {
        this.area[row * across + column] += share * (Math.min(right, column + 1) - Math.max(left, column));
      }
    }
  }
}

export function measureDensity(design: Design, placement: Placement): Density {
  const { rows, cells } = design;
  if (rows.length === 0) return { mean: 0, peak: 0 };
  const box = rowsBox(rows);
  const lowestRow = rows.reduce((least, row) => Math.min(least, row.height), Infinity);
  const side = Math.max(
    WINDOW_ROWS * lowestRow,
    Math.sqrt((box.width * box.height) / MAX_WINDOWS),
    Math.max(box.width, box.height) / MAX_WINDOWS,
  );
  const [free, used] = [new Windows(box, side), new Windows(box, side)];
  for (const row of rows) free.add(row.x, row.y, row.sites * row.pitch, row.height);
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Movable && !cells.blocks?.has(cell)) {
      used.add(placement.x[cell], placement.y[cell], cells.width[cell], cells.height[cell]);
    } else if (cells.kind[cell] !== CellKind.Terminal) {
      const outline = placedRect(design, placement, cell);
      free.add(outline.x, outline.y, outline.width, outline.height, -1);
    }
  }
  // A sliver of a window at an edge would be full with a cell or two, so it counts as half a window.
  const leastRoom = Math.min(0.5, largest(free.area));
  const windows: { filled: number; share: number }[] = [];
  used.area.forEach(
    (filled, i) => filled > 0 && windows.push({ filled, share: filled / Math.max(free.area[i], filled, leastRoom) }),
  );
  const total = windows.reduce((sum, { filled }) => sum + filled, 0);
  let below = 0;
  return {
    mean: windows.reduce((sum, { filled, share }) => sum + filled * share, 0) / (total || 1),
    peak:
      windows.sort((a, b) => a.share - b.share).find(({ filled }) => (below += filled) >= PEAK_SHARE * total)?.share ??
      0,
  };
}
