// Mirrors macros within their keep-outs, which changes nothing for any other cell.
import { type Placement, copyPlacement } from "../design/design.js";
import type { AxisWeights } from "../design/wirelength.js";
import { moveTo, spotOf } from "./layout.js";
import type { MacroSpace } from "./space.js";
import { MacroWiring } from "./wiring.js";

const MAX_PASSES = 4;

/** The orientations in which the cell covers and keeps free just what it does in this one. */
function alikeOrientations({ footprints }: MacroSpace, cell: number, present: number): number[] {
  const shape = (orientation: number): string => JSON.stringify(footprints.of(cell, orientation));
  const base = footprints.sitsOnRows(cell) ? present : 0;
  return footprints
    .orientations(cell)
    .map((orientation) => orientation ^ base)
    .filter((orientation) => shape(orientation) === shape(present));
}

export function orientMacros(
  space: MacroSpace,
  placement: Placement,
  moving: Int32Array,
  weights: Required<AxisWeights>,
): Placement {
  const choices = Array.from(moving, (cell) => alikeOrientations(space, cell, placement.orientation[cell]));
  if (choices.every(({ length }) => length < 2)) return placement;
  const wiring = new MacroWiring(space, placement, moving, weights);
  const result = copyPlacement(placement);
  for (let pass = 0, hasChanged = true; hasChanged && pass < MAX_PASSES; pass++) {
    hasChanged = false;
    moving.forEach((cell, index) => {
      let [best, least] = [spotOf(result, cell), wiring.length(result, cell)];
      for (const orientation of choices[index]) {
        result.orientation[cell] = orientation;
        const length = wiring.length(result, cell);
        if (length < least) [best, least, hasChanged] = [spotOf(result, cell), length, true];
      }
      moveTo(result, cell, best);
    });
  }
  return result;
}
