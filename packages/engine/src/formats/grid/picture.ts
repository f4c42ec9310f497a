import { CellKind, type Design, placedRect, type Placement } from "../../design/design.js";
import { TOLERANCE } from "../../design/geometry.js";
import { type AxisWeights, hpwl } from "../../design/wirelength.js";
import { firstWhere } from "../../math/lists.js";
import { grouped } from "../text/messages.js";

const MAX_PICTURE_SITES = 1_000_000;

// What a place in the picture holds, if not a cell's id.
const NO_SITE = -3;
const BLOCKED = -2;
const EMPTY = -1;

/** Lines and columns of the picture, each from the first up to, but without, the end. */
interface Window {
  firstLine: number;
  endLine: number;
  firstColumn: number;
  endColumn: number;
}

/**
 * The sites as text, row 0 first, with the HPWL below. "ids" shows each cell's number in file order and `--` for an
 * empty site, or on a typed grid `P`, the type's digit and `.`; "occupancy" shows 1 and 0. A chip that is too large is
 * cropped to its cells, or else left out.
 */
export function writeGridPicture(
  design: Design,
  placement: Placement,
  style: "ids" | "occupancy",
  weights: AxisWeights = {},
): string {
  const grid = new SiteGrid(design, placement);
  const cost = `HPWL ${hpwl(design, placement, weights)}\n`;
  const chip = grid.wholeChip();
  if (sizeOf(chip) <= MAX_PICTURE_SITES) return draw(grid, chip, style) + cost;
  const used = grid.usedPart();
  if (sizeOf(used) > MAX_PICTURE_SITES) {
    const spread = `${grouped(used.endLine - used.firstLine)} x ${grouped(used.endColumn - used.firstColumn)} sites`;
    return `(not drawn: the cells spread over ${spread}, and the limit is ${grouped(MAX_PICTURE_SITES)})\n${cost}`;
  }
  if (sizeOf(used) === 0) return `(not drawn: no cell is on a site)\n${cost}`;
  const crop = `rows ${used.firstLine} to ${used.endLine - 1}, columns ${used.firstColumn} to ${used.endColumn - 1}`;
  return `(cropped to ${crop})\n${draw(grid, used, style)}${cost}`;
}

function sizeOf({ firstLine, endLine, firstColumn, endColumn }: Window): number {
  return Math.max(0, endLine - firstLine) * Math.max(0, endColumn - firstColumn);
}

function draw(grid: SiteGrid, window: Window, style: "ids" | "occupancy"): string {
  const label = labeller(grid.design, style);
  const separator = style === "ids" ? " " : "";
  return grid
    .contents(window)
    .map((line) => `${Array.from(line, label).join(separator).trimEnd()}\n`)
    .join("");
}

/** The lists of marks are indexed from `NO_SITE`. */
function labeller({ format, cells }: Design, style: "ids" | "occupancy"): (content: number) => string {
  if (style === "occupancy") return (content) => " #0"[content - NO_SITE] ?? "1";
  const { siteType } = cells;
  if (format === "grid" && siteType) return (content) => " P."[content - NO_SITE] ?? String(siteType[content]);
  const digits = Math.max(2, String(cells.count - 1).length);
  const marks = ["", "##", "--"];
  return (content) => (marks[content - NO_SITE] ?? String(content)).padStart(digits);
}

/** Lays the rows on one grid: a line for each height at which there are rows, and columns of the finest pitch. */
class SiteGrid {
  /** For each line, from the lowest. */
  private readonly bottoms: number[];
  private readonly tops: number[];
  private readonly left: number;
  private readonly pitch: number;

  constructor(
    readonly design: Design,
    private readonly placement: Placement,
  ) {
    const topAt = new Map(design.rows.map(({ y, height }) => [y, y + height]));
    this.bottoms = [...topAt.keys()].sort((a, b) => a - b);
    this.tops = this.bottoms.map((y) => topAt.get(y)!);
    this.left = design.rows.reduce((left, row) => Math.min(left, row.x), Infinity);
    this.pitch = design.rows.reduce((pitch, row) => Math.min(pitch, row.pitch), Infinity);
  }

  wholeChip(): Window {
    return union(this.rowWindows());
  }

  usedPart(): Window {
    return union(this.cellWindows(CellKind.Movable));
  }

  /** A cell id, `EMPTY`, `BLOCKED` or `NO_SITE` for each place in the window, line by line. */
  contents(window: Window): Int32Array[] {
    const { firstLine, endLine, firstColumn, endColumn } = window;
    const lines = Array.from({ length: endLine - firstLine }, () =>
      new Int32Array(endColumn - firstColumn).fill(NO_SITE),
    );
    const paint = (area: Window, content: number): void => {
      const [from, to] = [area.firstColumn, area.endColumn].map((column) => Math.max(0, column - firstColumn));
      for (let line = Math.max(area.firstLine, firstLine); line < Math.min(area.endLine, endLine); line++) {
        lines[line - firstLine].fill(content, from, to);
      }
    };
    for (const row of this.rowWindows()) paint(row, EMPTY);
    for (const { x, y, width, height } of this.design.blockages) paint(this.windowOf(x, y, width, height), BLOCKED);
    for (const fixed of this.cellWindows(CellKind.Fixed)) paint(fixed, BLOCKED);
    for (const movable of this.cellWindows(CellKind.Movable)) paint(movable, movable.cell);
    return lines;
  }

  private rowWindows(): Window[] {
    return this.design.rows.map(({ x, y, height, pitch, sites }) => this.windowOf(x, y, sites * pitch, height));
  }

  private *cellWindows(kind: number): Generator<Window & { cell: number }> {
    const { design, placement } = this;
    const { cells } = design;
    const { x, y } = placement;
    for (let cell = 0; cell < cells.count; cell++) {
      if (cells.kind[cell] !== kind || Number.isNaN(x[cell] + y[cell])) continue;
      const { width, height } = placedRect(design, placement, cell);
      yield { ...this.windowOf(x[cell], y[cell], width, height), cell };
    }
  }

  private windowOf(x: number, y: number, width: number, height: number): Window {
    return {
      firstLine: firstWhere(this.tops.length, (line) => this.tops[line] > y + TOLERANCE),
      endLine: firstWhere(this.bottoms.length, (line) => this.bottoms[line] >= y + height - TOLERANCE),
      firstColumn: Math.floor((x - this.left) / this.pitch + TOLERANCE),
      endColumn: Math.ceil((x + width - this.left) / this.pitch - TOLERANCE),
    };
  }
}

function union(windows: Iterable<Window>): Window {
  const all = { firstLine: Infinity, endLine: -Infinity, firstColumn: Infinity, endColumn: -Infinity };
  for (const window of windows) {
    if (sizeOf(window) === 0) continue;
    all.firstLine = Math.min(all.firstLine, window.firstLine);
    all.endLine = Math.max(all.endLine, window.endLine);
    all.firstColumn = Math.min(all.firstColumn, window.firstColumn);
    all.endColumn = Math.max(all.endColumn, window.endColumn);
  }
  return all;
}
