import { type Placement, copyPlacement } from "../../design/design.js";
import { randomArrangement } from "../../legalise/random.js";
import { legaliseMacros } from "../../macros/legalise.js";
import { Random, subSeed } from "../../math/random.js";
import { scatterPins } from "../../pins/slots.js";
import { toPlacement } from "../../problem/arrangement.js";
import type { Model } from "../model.js";
import type { Stage, StageContext } from "../stage.js";
import { warnOfPlacedBlocks } from "./given-floorplan.js";

const [MACRO_STREAM, PIN_STREAM] = [3, 4];

function scatterMacros({ movingMacros, macroSpace }: Model, placement: Placement, seed: number): Placement {
  const { core, footprints } = macroSpace;
  const random = new Random(seed);
  const scattered = copyPlacement(placement);
  for (const cell of movingMacros) {
    const [orientation] = footprints.orientations(cell);
    const { width, height } = footprints.of(cell, orientation).outline;
    scattered.x[cell] = core.x + random.fraction() * (core.width - width);
    scattered.y[cell] = core.y + random.fraction() * (core.height - height);
    scattered.orientation[cell] = orientation;
  }
  return scattered;
}

export function randomPlacementOf(model: Model, seed: number): Placement {
  const { design, movingMacros, loosePins, settings } = model;
  const withPins =
    loosePins.length > 0 ? scatterPins(design, design.given, loosePins, subSeed(seed, PIN_STREAM)) : design.given;
  let placement = withPins;
  const addCells = (around: Placement): void => {
    const problem = model.problemAt(around);
    placement = toPlacement(problem, randomArrangement(problem, seed));
  };
  if (movingMacros.length === 0) addCells(withPins);
  else {
    const wanted = scatterMacros(model, withPins, subSeed(seed, MACRO_STREAM));
    const request = { moving: movingMacros, wanted, known: withPins, accept: addCells, warn: settings.onWarning };
    legaliseMacros(model.macroSpace, request);
  }
  return placement;
}

async function run(_: Placement, { model, seed, options, warn }: StageContext): Promise<Placement> {
  const { start, schedule = "adaptive" } = options;
  if (model.movingMacros.length > 0 && (start === "random" || (start !== "analytic" && schedule !== "adaptive")))
    warn("the macros stay at random positions, which lengthens the wires: only the analytic start moves them");
  const placement = randomPlacementOf(model, seed);
  warnOfPlacedBlocks(model, placement, warn);
  return placement;
}

export const randomStage: Stage = { name: "random", cost: 0, run };
