// The verifier. It works from the design and the coordinates alone, and knows nothing of how the placer keeps sites.
import { checkBlock, checkNewPins, checkRegions } from "./check-areas.js";
import type { Inspection } from "./check-faults.js";
import { checkBlockOverlaps, findObstacles, RowContents } from "./check-overlaps.js";
import { RowCellCheck, RowIndex } from "./check-rows.js";
import { CellKind, type Design, ORIENTATIONS, type Placement } from "./design.js";
import { TOLERANCE } from "./geometry.js";
import { type ChipSize, chipSize } from "./rows.js";
import { validateDesign, validatePlacement } from "./validate.js";
import { type AxisWeights, hpwl } from "./wirelength.js";

export interface CheckResult extends ChipSize {
  legal: boolean;
  /** Null if a cell has no position. I/O pins that have none are left out. */
  hpwl: number | null;
  /** The first few faults. */
  faults: string[];
  faultCount: number;
}

const LISTED_FAULTS = 10;

function checkFixed({ design, placement, report }: Inspection, cell: number): void {
  const { cells, given } = design;
  const [before, after] = [given.orientation[cell], placement.orientation[cell]];
  if (Math.abs(placement.x[cell] - given.x[cell]) + Math.abs(placement.y[cell] - given.y[cell]) > TOLERANCE) {
    report(`fixed cell ${cells.names[cell]} moved`);
  } else if (after !== before && cells.width[cell] + cells.height[cell] > 0) {
    report(`fixed cell ${cells.names[cell]} was turned from ${ORIENTATIONS[before]} to ${ORIENTATIONS[after]}`);
  }
}

/** Recomputes legality, HPWL and the chip's size from scratch. */
export function checkPlacement(design: Design, placement: Placement, weights: AxisWeights = {}): CheckResult {
  validateDesign(design);
  validatePlacement(design, placement);
  return verifyPlacement(design, placement, weights);
}

/** For a design and a placement that are known to be well formed. */
export function verifyPlacement(design: Design, placement: Placement, weights: AxisWeights = {}): CheckResult {
  const { cells, given } = design;
  const faults: string[] = [];
  let faultCount = 0;
  const report = (fault: string): void => {
    if (faultCount++ < LISTED_FAULTS) faults.push(fault);
  };
  const inspection: Inspection = { design, placement, report };

  const rows = new RowIndex(design.rows);
  const obstacles = findObstacles(inspection);
  const contents = new RowContents(inspection, rows, obstacles);
  const rowCells = new RowCellCheck(inspection, rows, (row, cell) => contents.add(row, cell));
  const newPins: number[] = [];
  let isComplete = true;
  for (let cell = 0; cell < cells.count; cell++) {
    const isPlaced = Number.isFinite(placement.x[cell] + placement.y[cell]);
    if (cells.kind[cell] === CellKind.Terminal && Number.isNaN(given.x[cell])) {
      if (isPlaced) newPins.push(cell);
    } else if (!isPlaced) {
      isComplete = false;
      report(`${cells.names[cell]} has no position`);
    } else if (cells.kind[cell] !== CellKind.Movable) checkFixed(inspection, cell);
    else if (cells.blocks?.has(cell)) checkBlock(inspection, cell);
    else rowCells.check(cell);
  }
  contents.checkOverlaps();
  checkBlockOverlaps(inspection, obstacles);
  checkRegions(inspection);
  checkNewPins(inspection, newPins);

  const length = isComplete ? hpwl(design, placement, weights) : null;
  return { legal: faultCount === 0, hpwl: length, ...chipSize(design, placement), faults, faultCount };
}
