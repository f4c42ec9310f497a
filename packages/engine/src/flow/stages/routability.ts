import { RoutabilityLimits, type Room } from "../../congestion/limits.js";
import type { Placement } from "../../design/design.js";
import { type Problem, usedSites } from "../../problem/problem.js";
import { siteCount } from "../../problem/runs.js";
import type { Stage, StageContext } from "../stage.js";
import { analyticStage } from "./analytic.js";

/** The cells are in order already, so the penalty may grow faster than at first. */
const SPEED_UP = 2;

/** A density that the user set is kept to wherever the rows allow it. */
function roomOf(problem: Problem, isDensitySet: boolean): Room {
  const fill = usedSites(problem) / siteCount(problem.floor.segments);
  const ceiling = problem.density;
  return { fill, ceiling, highest: isDensitySet && fill <= ceiling ? ceiling : 1 };
}

async function run(start: Placement, growthScale: number, context: StageContext): Promise<Placement | undefined> {
  const { design, options, model, guidance, pool, deadline } = context;
  if (options.routability === false || !design.routing || context.origin !== "analytic") return undefined;
  const source = new RoutabilityLimits(design, start, roomOf(model.problemAt(start), options.density !== undefined));
  // Clusters would let dense logic move away from its limits, instead of spreading under them.
  const spread = analyticStage({ growthScale: SPEED_UP * growthScale, isWarm: true, maxDepth: 0 });
  let placement: Placement | undefined;
  while (!pool.clock.isPast(deadline)) {
    const densityLimits = source.next();
    if (!densityLimits) break;
    const limited = { ...guidance, densityLimits };
    // The analytic stage warns only of a lack of time, and here the last round's result can stand in.
    let wasCutShort = false;
    const next = await spread.run(placement ?? start, {
      ...context,
      guidance: limited,
      warn: () => (wasCutShort = true),
    });
    if (!next || wasCutShort || pool.clock.isAborted) break;
    if (!source.accept(next)) continue;
    Object.assign(guidance, limited);
    placement = next;
  }
  return placement;
}

/** Lowers the density where the wires would not fit the routing tracks, and spreads the cells again. */
export function routabilityStage(growthScale: number): Stage {
  return { name: "analytic", cost: 0, run: (placement, context) => run(placement, growthScale, context) };
}
