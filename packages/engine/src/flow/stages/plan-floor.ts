// Places macros and I/O pins, together with the cells. The cells are left overlapping, for the analytic stage to go on from.
import { type Placement, copyPlacement } from "../../design/design.js";
import { legaliseMacros } from "../../macros/legalise.js";
import { MixedProblem } from "../../macros/mixed-problem.js";
import { orientMacros } from "../../macros/orient.js";
import { separateMacros } from "../../macros/separate.js";
import { assignPins } from "../../pins/assign.js";
import { buildCeiling } from "../../problem/ceiling.js";
import { buildProblem } from "../../problem/problem.js";
import type { StageContext } from "../stage.js";
import { type AnalyticOptions, spreadCells } from "./analytic.js";

function without(placement: Placement, cells: Int32Array): Placement {
  const rest = copyPlacement(placement);
  for (const cell of cells) rest.x[cell] = rest.y[cell] = NaN;
  return rest;
}

export async function planFloor(
  start: Placement,
  options: AnalyticOptions,
  context: StageContext,
): Promise<Placement | undefined> {
  const { design, model, progress, warn } = context;
  const { movingMacros: moving, loosePins, macroSpace: space } = model;
  const cells = buildProblem(design, model.settings, without(start, moving));
  const ceiling = buildCeiling(cells);
  let placement = without(start, loosePins);
  const rounds = 2;
  for (let round = 0; round < rounds; round++) {
    const mixed = new MixedProblem(space, cells, moving, placement);
    const spread = await spreadCells(
      mixed.problem,
      mixed.netlist(round > 0),
      ceiling,
      mixed.start,
      { ...options, macroCount: moving.length, isWarm: round > 0 },
      { ...context, guidance: {}, progress: progress.part(round / rounds, (round + 1) / rounds) },
    );
    if (!spread) return undefined;
    placement = orientMacros(space, mixed.placementFrom(spread), moving, cells);
    if (loosePins.length > 0) placement = assignPins(design, placement, loosePins, cells);
  }
  if (moving.length === 0) return placement;
  const wanted = separateMacros(space, placement, moving);
  const accept = (legal: Placement): void => void model.problemAt(legal);
  return legaliseMacros(space, { moving, wanted, known: start, accept, warn }).placement;
}
