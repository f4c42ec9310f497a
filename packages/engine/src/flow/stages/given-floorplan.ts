import { type Placement, copyPlacement } from "../../design/design.js";
import { moveTo, spotOf } from "../../macros/layout.js";
import { legaliseMacros, misplacedMacros } from "../../macros/legalise.js";
import { misplacedPins } from "../../pins/slots.js";
import type { Model } from "../model.js";
import type { Stage, StageContext } from "../stage.js";

/** The blocks that this run does not move, and that are not legal. */
function misplacedBlocks(model: Model, placement: Placement): Int32Array {
  const { macros, movingMacros } = model;
  const isMoving = new Set(movingMacros);
  const staying = macros.filter((cell) => !isMoving.has(cell));
  return staying.length > 0 ? misplacedMacros(model.macroSpace, placement, staying, macros) : staying;
}

/** Blocks that stay can make the result illegal, whatever the placer does. */
export function warnOfPlacedBlocks(model: Model, placement: Placement, warn: (message: string) => void): void {
  const { design } = model;
  const misplaced = misplacedBlocks(model, placement);
  if (misplaced.length === 0) return;
  const more = misplaced.length > 1 ? `, and so do ${misplaced.length - 1} more` : "";
  warn(
    `placed block ${design.cells.names[misplaced[0]]} stays where it is not legal${more}; ` +
      "legalise the design first, or let the placer move macros",
  );
}

async function run(start: Placement, { design, model, options, warn }: StageContext): Promise<Placement | undefined> {
  const { movingMacros, loosePins } = model;
  let placement = start;
  if (misplacedBlocks(model, start).length > 0) {
    // The design's own positions for them are the better guess.
    placement = copyPlacement(start);
    for (const cell of model.macros)
      if (!movingMacros.includes(cell)) moveTo(placement, cell, spotOf(design.given, cell));
    warnOfPlacedBlocks(model, placement, warn);
  }
  const moving = movingMacros.length > 0 ? misplacedMacros(model.macroSpace, placement, movingMacros) : movingMacros;
  if (moving.length > 0) {
    const accept = (legal: Placement): void => void model.problemAt(legal);
    placement = legaliseMacros(model.macroSpace, {
      moving,
      mayMove: movingMacros,
      wanted: placement,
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
