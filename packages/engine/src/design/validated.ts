// The public forms of functions that the engine itself calls unchecked, on designs that it has already validated.
import type { Design, Placement } from "./design.js";
import { validateDesign, validatePlacement } from "./validate.js";
import { type AxisWeights, hpwl as uncheckedHpwl } from "./wirelength.js";

/** Total half-perimeter wirelength, computed from scratch, in the reported unit (microns for DEF). */
export function hpwl(design: Design, placement: Placement, weights?: AxisWeights): number {
  validateDesign(design);
  validatePlacement(design, placement);
  return uncheckedHpwl(design, placement, weights);
}
