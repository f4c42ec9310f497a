import { checkPlacement } from "../design/check.js";
import { TOLERANCE } from "../design/geometry.js";
import { CellKind, type Design, type Placement, copyPlacement } from "../design/design.js";
import { validateDesign, validatePlacement } from "../design/validate.js";
import { type AxisWeights, hpwl } from "../design/wirelength.js";
import { indicesWhere } from "../math/lists.js";
import { validateSettings } from "../settings.js";

export interface LegaliseOptions extends AxisWeights {
  onWarning?: (message: string) => void;
}

/** All but `placement` are plain JSON values. Lengths are in the reported unit. */
export interface LegaliseResult {
  placement: Placement;
  legal: boolean;
  hpwl: number;
  /** Null if a cell had no position. */
  initialHpwl: number | null;
  cells: number;
  nets: number;
  /** How many cells had no position. */
  added: number;
  /** How many of the other movable cells moved, and how far in x plus y. The mean counts those that stayed too. */
  moved: { cells: number; mean: number; max: number };
  seconds: number;
}

/** With more than this share of the cells new, the result is no substitute for placing. */
const MAX_NEW_SHARE = 0.25;

/** Fixed cells belong to the design, wherever the placement has them. */
function withFixedCells({ cells, given }: Design, placement: Placement): Placement {
  const complete = copyPlacement(placement);
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Movable || Number.isNaN(given.x[cell])) continue;
    [complete.x[cell], complete.y[cell]] = [given.x[cell], given.y[cell]];
    complete.orientation[cell] = given.orientation[cell];
  }
  return complete;
}

function movement(design: Design, before: Placement, after: Placement, cells: Int32Array): LegaliseResult["moved"] {
  const moved = { cells: 0, mean: 0, max: 0 };
  for (const cell of cells) {
    const distance = Math.abs(after.x[cell] - before.x[cell]) + Math.abs(after.y[cell] - before.y[cell]);
    if (distance <= TOLERANCE) continue;
    moved.cells++;
    moved.mean += distance / design.unitsPerLength / cells.length;
    moved.max = Math.max(moved.max, distance / design.unitsPerLength);
  }
  return moved;
}

/** Makes a placement legal by moving as little as it can. Cells without a position (NaN) go beside their nets. */
export async function legalise(
  design: Design,
  from?: Placement,
  options: LegaliseOptions = {},
): Promise<LegaliseResult> {
  const began = performance.now();
  validateDesign(design);
  const placement = from ?? design.given;
  validatePlacement(design, placement);
  const { xWeight, yWeight, onWarning = (): void => {} } = options;
  const weights = { xWeight, yWeight };
  validateSettings(weights);
  const { cells, nets } = design;
  const movable = indicesWhere(cells.count, (cell) => cells.kind[cell] === CellKind.Movable);
  const hasPosition = (cell: number): boolean => Number.isFinite(placement.x[cell] + placement.y[cell]);
  const [placed, added] = [movable.filter(hasPosition), movable.filter((cell) => !hasPosition(cell))];
  if (added.length > Math.max(MAX_NEW_SHARE * movable.length, 1)) {
    onWarning(
      `${added.length} of the ${movable.length} movable cells have no position; legalising only puts them beside ` +
        "their nets, and placing the design gives far shorter wires",
    );
  }
  const start = withFixedCells(design, placement);
  let result = start;
  let { legal } = checkPlacement(design, start);
  // A legal placement is only looked over for one-site gaps.
  if (!legal || design.avoidsOneSiteGaps) {
    const repaired = (await import("./repair.js")).repair(design, start, added, weights, onWarning);
    if (!legal) [result, { legal }] = [repaired, checkPlacement(design, repaired)];
  }
  return {
    placement: result,
    legal,
    hpwl: hpwl(design, result, weights),
    initialHpwl: added.length > 0 ? null : hpwl(design, start, weights),
    cells: cells.count,
    nets: nets.count,
    added: added.length,
    moved: movement(design, start, result, placed),
    seconds: (performance.now() - began) / 1000,
  };
}
