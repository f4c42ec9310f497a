// Places macros and I/O pins, together with the cells. The cells are left overlapping, for the analytic stage to go on from.
import { type Placement, copyPlacement } from "../../design/design.js";
import { UnplaceableError } from "../../errors.js";
import { randomArrangement } from "../../legalise/random.js";
import { MacroAnnealer } from "../../macros/anneal.js";
import { legaliseMacros } from "../../macros/legalise.js";
import { MixedProblem, cellsAlone } from "../../macros/mixed-problem.js";
import { orientMacros } from "../../macros/orient.js";
import { fenceLimits, tiedToRegions } from "../../macros/region-ties.js";
import { separateMacros } from "../../macros/separate.js";
import { assignPins } from "../../pins/assign.js";
import { hasRoom } from "../../problem/capacity.js";
import { buildCeiling } from "../../problem/ceiling.js";
import { buildNetlist } from "../../problem/netlist.js";
import type { Problem } from "../../problem/problem.js";
import type { Model } from "../model.js";
import type { StageContext } from "../stage.js";
import { type AnalyticOptions, spreadCells } from "./analytic.js";

/** Orientations and pins are chosen after each round, so the first ones need no fine detail. */
const CELLS_PER_CLUSTER = { macros: [30, 1], pins: [30, 30] };
/** Above this fill, having enough sites does not yet mean that the cells can be fitted in. */
const SURE_FILL = 0.9;

function without(placement: Placement, cells: Int32Array): Placement {
  const rest = copyPlacement(placement);
  for (const cell of cells) rest.x[cell] = rest.y[cell] = NaN;
  return rest;
}

function requireRoomForCells(model: Model, placement: Placement): void {
  const problem = model.problemAt(placement);
  if (problem.isConstrained || !hasRoom(problem, SURE_FILL)) randomArrangement(problem, 0);
}

/** Nothing if it has no time. */
async function spreadTogether(
  start: Placement,
  cells: Problem,
  options: AnalyticOptions,
  context: StageContext,
): Promise<Placement | undefined> {
  const { design, model, progress, pool } = context;
  const { movingMacros: moving, loosePins } = model;
  const rounds = CELLS_PER_CLUSTER[moving.length > 0 ? "macros" : "pins"];
  const ceiling = buildCeiling(cells, fenceLimits(cells, moving));
  // The pins' random slots would only pull the cells apart.
  let placement = without(start, loosePins);
  for (const [round, cellsPerCluster] of rounds.entries()) {
    const mixed = moving.length > 0 ? new MixedProblem(model.macroSpace, cells, moving, placement) : undefined;
    const problem = mixed?.problem ?? { ...cells, given: placement };
    const netlist = tiedToRegions(problem, mixed?.netlist(round > 0) ?? buildNetlist(problem));
    const own = {
      ...options,
      macroCount: moving.length,
      isWarm: round > 0,
      sortsAnew: true,
      maxClusters: cells.cellCount / cellsPerCluster,
    };
    const deadline = pool.clock.seconds + (context.deadline - pool.clock.seconds) / (rounds.length - round);
    const part = {
      ...context,
      deadline,
      guidance: {},
      progress: progress.part(round / rounds.length, (round + 1) / rounds.length),
    };
    const spread =
      netlist.netCount > 0 && (await spreadCells(problem, netlist, ceiling, mixed?.start ?? placement, own, part));
    if (spread === undefined && round === 0) return undefined;
    if (spread) placement = mixed ? orientMacros(model.macroSpace, mixed.placementFrom(spread), moving, cells) : spread;
    if (loosePins.length > 0) placement = assignPins(design, placement, loosePins, cells);
  }
  return placement;
}

export async function planFloor(
  start: Placement,
  options: AnalyticOptions,
  context: StageContext,
): Promise<Placement | undefined> {
  const { model, warn, seed, deadline, pool } = context;
  const moving = model.movingMacros;
  if (moving.length === 0) return spreadTogether(start, model.problemAt(start), options, context);
  const space = model.macroSpace;
  const cells = cellsAlone(space, model.settings, without(start, moving));
  const spread = await spreadTogether(start, cells, options, context);
  if (!spread) return undefined;
  const accept = (placement: Placement): void => requireRoomForCells(model, placement);
  const layout = legaliseMacros(space, {
    moving,
    wanted: separateMacros(space, spread, moving),
    known: start,
    accept,
    warn,
    onGivingUp: () =>
      warn(
        "the macros did not fit near their best places, so they were packed, which lengthens the wires; enlarge the die",
      ),
  });
  const legal = copyPlacement(layout.placement);
  const annealed = await new MacroAnnealer(layout, moving, cells, seed).run(1 / options.growthScale, async () => {
    await pool.clock.yieldIfDue();
    return !pool.clock.isPast(deadline);
  });
  try {
    accept(annealed);
    return annealed;
  } catch (error) {
    if (error instanceof UnplaceableError) return legal;
    throw error;
  }
}
