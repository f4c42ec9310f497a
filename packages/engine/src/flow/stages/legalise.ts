import type { Placement } from "../../design/design.js";
import { hpwl } from "../../design/wirelength.js";
import { legalise } from "../../legalise/index.js";
import { largest } from "../../math/lists.js";
import { targetsOf, toArrangement, toPlacement } from "../../problem/arrangement.js";
import { type Problem, usedSites } from "../../problem/problem.js";
import { medianLength, siteCount } from "../../problem/runs.js";
import type { Stage, StageContext } from "../stage.js";

/** Legalising is worth a warning if it multiplies the wirelength by this, with cells moving this many of their sides. */
const ALARMING_GROWTH = 1.5;
const ALARMING_DISTANCE = 4;

function meanDistance({ designCell }: Problem, before: Placement, after: Placement): number {
  let total = 0;
  for (const cell of designCell)
    total += Math.abs(after.x[cell] - before.x[cell]) + Math.abs(after.y[cell] - before.y[cell]);
  return total / designCell.length;
}

function explainGrowth(problem: Problem, growth: number): string {
  const { floor, width, height } = problem;
  const fill = Math.round((100 * usedSites(problem)) / siteCount(floor.segments));
  const tall = largest(height) > 1 ? ", some cells are several rows high" : "";
  return (
    `legalising made the wires ${growth.toFixed(1)} times as long, because cells found no room near their places: the ` +
    `rows are ${fill}% full${tall}, and cells up to ${largest(width)} sites wide must fit into runs of about ` +
    `${medianLength(floor.segments)}; enlarge the core, space tap cells and blockages further apart, or use less padding`
  );
}

async function run(
  placement: Placement,
  { model, guidance, origin, pool, warn, deadline }: StageContext,
): Promise<Placement | undefined> {
  const problem = model.problemAt(placement);
  if (toArrangement(problem, placement)) return undefined;
  const legal = toPlacement(
    problem,
    legalise(problem, targetsOf(problem, placement), model.ceilingOf(problem, guidance.densityLimits)),
  );
  const wasSpread = origin === "analytic" && !pool.clock.isAborted && deadline === Infinity;
  if (
    wasSpread &&
    meanDistance(problem, placement, legal) > (ALARMING_DISTANCE * problem.cellSide) / Math.sqrt(problem.density)
  ) {
    const growth = hpwl(problem.design, legal, problem) / hpwl(problem.design, placement, problem);
    if (growth > ALARMING_GROWTH && growth < Infinity) warn(explainGrowth(problem, growth));
  }
  return legal;
}

/** Puts the row cells on legal sites, unless they are. */
export const legaliseStage: Stage = { name: "legalise", cost: 0, run };
