import type { Placement } from "../../design/design.js";
import { hpwl } from "../../design/wirelength.js";
import type { Stage, StageContext } from "../stage.js";

async function run(start: Placement, { design, model, options, warn }: StageContext): Promise<Placement | undefined> {
  const { movingMacros, loosePins } = model;
  const { xWeight = 1, yWeight = 1 } = options;
  let placement = start;
  if (design.avoidsOneSiteGaps) {
    const { closeGapsByWirelength } = await import("../../repair/gap-closing.js");
    placement = closeGapsByWirelength(model.problemAt(start), start, warn) ?? start;
  }
  if (movingMacros.length > 0) {
    const { orientMacros } = await import("../../macros/orient.js");
    placement = orientMacros(model.macroSpace, placement, movingMacros, { xWeight, yWeight });
  }
  if (loosePins.length > 0) {
    const { assignPins } = await import("../../pins/assign.js");
    const assigned = assignPins(design, placement, loosePins, options);
    if (hpwl(design, assigned, options) < hpwl(design, placement, options)) placement = assigned;
  }
  return placement === start ? undefined : placement;
}

/** Closes one-site gaps, and fits the macros' orientations and the I/O pins to where the cells have ended. */
export const finishStage: Stage = { name: "finish", cost: 0, run };
