// The verifier. It works from the design and the coordinates alone, and knows nothing of how the placer keeps sites.
import { firstWhere } from "../math/lists.js";
import { CellKind, type Design, MIRROR_X, ORIENTATIONS, type Placement, type Row } from "./design.js";
import { type ChipSize, type Obstacle, TOLERANCE, chipSize, obstaclesByRow, rowEnd, sortRows } from "./rows.js";
import { type AxisWeights, hpwl } from "./wirelength.js";

export interface CheckResult extends ChipSize {
  legal: boolean;
  /** Null if a cell has no position. */
  hpwl: number | null;
  /** The first few faults. */
  faults: string[];
  faultCount: number;
}

const LISTED_FAULTS = 10;

type Report = (fault: string) => void;

/** The index of the sorted row that starts at `y` and holds the span from `left` to `right`, or -1. */
function rowHolding(rows: Row[], y: number, left: number, right: number): number {
  const isPast = (i: number): boolean =>
    rows[i].y > y + TOLERANCE || (rows[i].y >= y - TOLERANCE && rows[i].x > left + TOLERANCE);
  const index = firstWhere(rows.length, isPast) - 1;
  return index >= 0 && rows[index].y >= y - TOLERANCE && right <= rowEnd(rows[index]) + TOLERANCE ? index : -1;
}

function fitsOrientation(row: Row, orientation: number, mirrorable: boolean): boolean {
  if (row.orientation === undefined || orientation === row.orientation) return true;
  return mirrorable && orientation === (row.orientation ^ MIRROR_X);
}

/** Lists a movable cell under each row that it covers. */
function seat(
  { cells }: Design,
  placement: Placement,
  cell: number,
  rows: Row[],
  seated: number[][],
  report: Report,
): void {
  const x = placement.x[cell];
  const y = placement.y[cell];
  let bottom = y;
  do {
    const index = rowHolding(rows, bottom, x, x + cells.width[cell]);
    if (index < 0) return report(`${cells.names[cell]} at (${x}, ${y}) is not inside a row`);
    const row = rows[index];
    const site = (x - row.x) / row.pitch;
    if (Math.abs(site - Math.round(site)) > TOLERANCE) report(`${cells.names[cell]} at (${x}, ${y}) is not on a site`);
    if (bottom === y && !fitsOrientation(row, placement.orientation[cell], cells.mirrorable[cell] === 1)) {
      const [has, needs] = [ORIENTATIONS[placement.orientation[cell]], ORIENTATIONS[row.orientation!]];
      report(`${cells.names[cell]} has orientation ${has} in a row of orientation ${needs}`);
    }
    seated[index].push(cell);
    bottom += Math.max(row.height, 2 * TOLERANCE);
  } while (bottom < y + cells.height[cell] - TOLERANCE);
}

function findOverlaps(
  { cells }: Design,
  { x }: Placement,
  inRow: number[],
  obstacles: Obstacle[],
  report: Report,
): void {
  obstacles.sort((a, b) => a.x - b.x);
  let reach = -Infinity;
  let reaching = "";
  let next = 0;
  for (const cell of inRow.sort((a, b) => x[a] - x[b])) {
    const right = x[cell] + cells.width[cell];
    for (; next < obstacles.length && obstacles[next].x < right - TOLERANCE; next++) {
      const obstacle = obstacles[next];
      if (obstacle.x + obstacle.width > reach) [reach, reaching] = [obstacle.x + obstacle.width, obstacle.name];
    }
    if (reach > x[cell] + TOLERANCE) report(`${cells.names[cell]} overlaps ${reaching}`);
    if (right > reach) {
      reach = right;
      reaching = cells.names[cell];
    }
  }
}

/** Recomputes legality, HPWL and the chip's size from scratch. */
export function checkPlacement(design: Design, placement: Placement, weights: AxisWeights = {}): CheckResult {
  const { cells, given } = design;
  const faults: string[] = [];
  let faultCount = 0;
  const report: Report = (fault) => {
    if (faultCount++ < LISTED_FAULTS) faults.push(fault);
  };

  const rows = sortRows(design.rows);
  const seated = rows.map((): number[] => []);
  let isComplete = true;
  for (let cell = 0; cell < cells.count; cell++) {
    if (!Number.isFinite(placement.x[cell] + placement.y[cell])) {
      isComplete = false;
      report(`${cells.names[cell]} has no position`);
    } else if (cells.kind[cell] === CellKind.Movable) {
      seat(design, placement, cell, rows, seated, report);
    } else if (Math.abs(placement.x[cell] - given.x[cell]) + Math.abs(placement.y[cell] - given.y[cell]) > TOLERANCE) {
      report(`fixed cell ${cells.names[cell]} moved`);
    }
  }
  const obstacles = obstaclesByRow(design, rows);
  rows.forEach((row, index) => findOverlaps(design, placement, seated[index], obstacles.get(row) ?? [], report));

  const length = isComplete ? hpwl(design, placement, weights) : null;
  return { legal: faultCount === 0, hpwl: length, ...chipSize(design, placement), faults, faultCount };
}
