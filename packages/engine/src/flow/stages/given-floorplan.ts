import type { Placement } from "../../design/design.js";
import { legaliseMacros, misplacedMacros } from "../../macros/legalise.js";
import { misplacedPins } from "../../pins/slots.js";
import type { Stage, StageContext } from "../stage.js";

async function run(start: Placement, { design, model, options, warn }: StageContext): Promise<Placement | undefined> {
  const { movingMacros, loosePins } = model;
  let placement = start;
  const moving = movingMacros.length > 0 ? misplacedMacros(model.macroSpace, start, movingMacros) : movingMacros;
  if (moving.length > 0) {
    const accept = (legal: Placement): void => void model.problemAt(legal);
    placement = legaliseMacros(model.macroSpace, {
      moving,
      mayMove: movingMacros,
      wanted: start,
      accept,
      warn,
    }).placement;
  }
  if (loosePins.some((pin) => Number.isNaN(start.x[pin])) || misplacedPins(design, start, loosePins).length > 0)
    placement = (await import("../../pins/assign.js")).assignPins(design, placement, loosePins, options);
  return placement === start ? undefined : placement;
}

/** Makes the macros and I/O pins of the user's start legal. */
export const givenFloorplanStage: Stage = {
  name: "legalise",
  cost: 0,
  run,
};
