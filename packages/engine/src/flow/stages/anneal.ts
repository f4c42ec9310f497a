import { Cooling, type CoolingPlan } from "../../anneal/cooling.js";
import type { AnnealInput } from "../../anneal/driver.js";
import type { Placement } from "../../design/design.js";
import { subSeed } from "../../math/random.js";
import { toArrangement, toPlacement } from "../../problem/arrangement.js";
import { limitsAnything } from "../../problem/ceiling.js";
import { densityBins } from "../../problem/density-bins.js";
import { scaledWeights } from "../../problem/netlist.js";
import type { Problem } from "../../problem/problem.js";
import type { Stage, StageContext } from "../stage.js";

export type AnnealOptions = Pick<CoolingPlan, "movesPerCell" | "mayTile" | "fillsTime" | "legalisingLoss">;

const SEED_STREAM = 2;

function inputFor(problem: Problem, { model, guidance }: StageContext): AnnealInput {
  const netlist = model.netlistOf(problem);
  const ceiling = model.ceilingOf(problem, guidance.densityLimits);
  const bins = limitsAnything(ceiling) ? densityBins(problem, ceiling) : undefined;
  const { reweighing } = guidance;
  if (!reweighing) return { problem, netlist, bins };
  return {
    problem,
    netlist,
    bins,
    reweighing: {
      maxFactor: reweighing.maxFactor,
      update(fraction, arrangement) {
        const factors = reweighing.update({
          stage: "anneal",
          fraction,
          placement: () => toPlacement(problem, arrangement()),
        });
        guidance.netWeights = factors ?? guidance.netWeights;
        return factors || fraction === 0 ? scaledWeights(netlist, guidance.netWeights) : undefined;
      },
    },
  };
}

async function run(
  placement: Placement,
  options: AnnealOptions,
  context: StageContext,
): Promise<Placement | undefined> {
  const { model, deadline, origin, seed, pool } = context;
  if (pool.clock.isPast(deadline)) return undefined;
  const problem = model.problemAt(placement);
  const plan = { ...options, deadline, seed: subSeed(seed, SEED_STREAM), isFromRandom: origin === "random" };
  const cooling = new Cooling(context, inputFor(problem, context), plan, context.steps);
  const start = { arrangement: toArrangement(problem, placement)!, hpwl: context.hpwl };
  return toPlacement(problem, (await cooling.run(start, context.progress)).arrangement);
}

/** The row cells must be on legal sites. */
export function annealStage(options: AnnealOptions): Stage {
  return { name: "anneal", cost: options.movesPerCell, run: (placement, context) => run(placement, options, context) };
}
