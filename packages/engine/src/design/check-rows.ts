// The cells that sit in rows: each on sites of its own type, and the right way up.
import { firstWhere } from "../math/lists.js";
import { type Inspection, located } from "./check-faults.js";
import { type Design, MIRROR_X, MIRROR_Y, NONE, ORIENTATIONS, Rail, type Rect, type Row } from "./design.js";
import { TOLERANCE } from "./geometry.js";
import { isQuarterTurn, placedHeight, placedWidth } from "./orientation.js";
import { rowEnd, sortRows } from "./rows.js";

/** Sorted rows, as flat arrays. */
export class RowIndex {
  readonly rows: Row[];
  private readonly y: Float64Array;
  private readonly left: Float64Array;
  private readonly right: Float64Array;
  private readonly tallest: number;

  constructor(rows: Row[]) {
    this.rows = sortRows(rows);
    this.y = Float64Array.from(this.rows, ({ y }) => y);
    this.left = Float64Array.from(this.rows, ({ x }) => x);
    this.right = Float64Array.from(this.rows, rowEnd);
    this.tallest = rows.reduce((most, { height }) => Math.max(most, height), 0);
  }

  /** The row that starts at `y` and holds the span from `left` to `right`, or -1. */
  holding(y: number, left: number, right: number): number {
    let low = 0;
    let high = this.y.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const above = this.y[middle] - y;
      if (above > TOLERANCE || (above >= -TOLERANCE && this.left[middle] > left + TOLERANCE)) high = middle;
      else low = middle + 1;
    }
    const row = low - 1;
    return row >= 0 && this.y[row] >= y - TOLERANCE && right <= this.right[row] + TOLERANCE ? row : -1;
  }

  /** Calls back with each row that the rectangle covers a part of. */
  eachUnder({ x, y, width, height }: Rect, visit: (row: number) => void): void {
    let row = firstWhere(this.y.length, (index) => this.y[index] + this.tallest > y);
    for (; row < this.y.length && this.y[row] < y + height - TOLERANCE; row++) {
      const reachesUp = this.y[row] + this.rows[row].height > y + TOLERANCE;
      if (reachesUp && this.right[row] > x + TOLERANCE && this.left[row] < x + width - TOLERANCE) visit(row);
    }
  }
}

export class RowCellCheck {
  /** By site type. */
  private readonly overlays = new Map<Row["siteType"], RowIndex>();

  constructor(
    private readonly inspection: Inspection,
    private readonly base: RowIndex,
    /** Is told of each row that a cell covers. */
    private readonly onRow: (row: number, cell: number) => void,
  ) {
    const { overlayRows = [] } = inspection.design;
    for (const type of new Set(overlayRows.map(({ siteType }) => siteType))) {
      this.overlays.set(type, new RowIndex(overlayRows.filter(({ siteType }) => siteType === type)));
    }
  }

  check(cell: number): void {
    const { inspection, base } = this;
    const { design, placement } = inspection;
    const { cells } = design;
    const orientation = placement.orientation[cell];
    if (isQuarterTurn(orientation) && !mayLieOnSide(design, cell)) {
      return inspection.report(
        `${cells.names[cell]} has orientation ${ORIENTATIONS[orientation]}, but such a cell cannot lie on its side`,
      );
    }
    const x = placement.x[cell];
    const y = placement.y[cell];
    const right = x + placedWidth(design, placement, cell);
    const top = y + placedHeight(design, placement, cell);
    const type = cells.siteType ? cells.siteType[cell] : NONE;
    const overlays = this.overlays.size > 0 ? this.overlays.get(type) : undefined;
    const overlay = overlays?.rows[overlays.holding(y, x, right)];
    let isOnSite = overlay === undefined || startsOnSite(overlay, x);
    let isOfType = true;
    let first: Row | undefined;
    let spanned = 0;
    let bottom = y;
    do {
      const index = base.holding(bottom, x, right);
      if (index < 0) return inspection.report(`${located(inspection, cell)} is not inside a row`);
      const row = base.rows[index];
      first ??= row;
      spanned++;
      if (overlay === undefined) {
        isOnSite &&= startsOnSite(row, x);
        isOfType &&= type === NONE || hasType(row, type, x, right);
      }
      this.onRow(index, cell);
      bottom += Math.max(row.height, 2 * TOLERANCE);
    } while (bottom < top - TOLERANCE);

    if (!isOnSite) inspection.report(`${located(inspection, cell)} is not on a site`);
    if (!isOfType) {
      const name = design.siteTypes?.[type] ?? type;
      inspection.report(`${located(inspection, cell)} is not on a site of its own type, ${name}`);
    }
    this.checkOrientation(cell, overlay ?? first, overlay === undefined && spanned % 2 === 0);
    if (spanned > 1) this.checkRail(cell, first);
  }

  /** A cell an even number of rows high has the same rail at both edges, so it may be either way up. */
  private checkOrientation(cell: number, row: Row, mayBeFlipped: boolean): void {
    const { design, placement, report } = this.inspection;
    const orientation = placement.orientation[cell];
    if (row.orientation === undefined || orientation === row.orientation) return;
    const free = (design.cells.mirrorable[cell] ? MIRROR_X : 0) | (mayBeFlipped ? MIRROR_Y : 0);
    if ((orientation | free) !== (row.orientation | free)) {
      const [own, ofRow] = [ORIENTATIONS[orientation], ORIENTATIONS[row.orientation]];
      report(`${design.cells.names[cell]} has orientation ${own} in a row of orientation ${ofRow}`);
    }
  }

  private checkRail(cell: number, { rail: rowRail }: Row): void {
    const { inspection } = this;
    const rail = inspection.design.cells.rail?.[cell];
    if (!rail || !rowRail || rail === rowRail) return;
    const [own, other] = rail === Rail.Power ? ["power", "ground"] : ["ground", "power"];
    inspection.report(`${located(inspection, cell)} has its ${own} rail on the row's ${other} rail`);
  }
}

/** Only Bookshelf's nodes may, and not one that needs sites of a certain type. */
function mayLieOnSide({ format, cells }: Design, cell: number): boolean {
  return format === "bookshelf" && (cells.siteType?.[cell] ?? NONE) === NONE;
}

function startsOnSite(row: Row, x: number): boolean {
  const site = (x - row.x) / row.pitch;
  return Math.abs(site - Math.round(site)) <= TOLERANCE;
}

function hasType({ siteType, x, pitch }: Row, type: number, left: number, right: number): boolean {
  if (typeof siteType !== "object") return siteType === undefined || siteType === NONE || siteType === type;
  const end = (right - x) / pitch - TOLERANCE;
  for (let site = Math.round((left - x) / pitch); site < end; site++) if (siteType[site] !== type) return false;
  return true;
}
