import { NONE, type DensityLimit, type Placement } from "../../design/design.js";
import { type GlobalRequest, placeGlobally } from "../../global/index.js";
import { subSeed } from "../../math/random.js";
import { type Targets, targetsAsPlacement, targetsOf } from "../../problem/arrangement.js";
import { type Ceiling, capacityOf, lowered, raisedToHold } from "../../problem/ceiling.js";
import { type CellGroup, groupCells } from "../../problem/groups.js";
import { type Netlist, buildNetlist, scaledWeights } from "../../problem/netlist.js";
import { type Problem, partOf } from "../../problem/problem.js";
import { intersectRuns, siteCount } from "../../problem/runs.js";
import { ANALYTIC_COST } from "../effort.js";
import { OUT_OF_TIME, type Stage, type StageContext } from "../stage.js";

export interface AnalyticOptions extends Pick<
  GlobalRequest,
  "growthScale" | "maxDepth" | "maxClusters" | "sortsAnew" | "macroCount"
> {
  /** Whether to go on from where the cells are. */
  isWarm?: boolean;
}

const SEED_STREAM = 1;
/** Each group is placed among the others' last positions, so the first ones gain from a second turn. */
const GROUP_ROUNDS = 2;

/** Spreads the problem's cells under the ceiling, with the weights in force. They overlap a little. */
export async function spreadCells(
  problem: Problem,
  netlist: Netlist,
  ceiling: Ceiling,
  from: Placement,
  options: AnalyticOptions,
  context: StageContext,
): Promise<Placement | undefined> {
  const { guidance, progress, pool, deadline } = context;
  const snapshot = (targets: () => Targets) => (): Placement => targetsAsPlacement(problem, targets());
  const weighted = { ...netlist, weight: scaledWeights(netlist, guidance.netWeights) };
  const reweigh: GlobalRequest["reweigh"] = (overflow, targets) => {
    const factors = guidance.reweighing?.update({ stage: "analytic", overflow, placement: snapshot(targets) });
    return factors && scaledWeights(netlist, (guidance.netWeights = factors));
  };
  const result = await placeGlobally(problem, weighted, ceiling, pool, {
    ...options,
    seed: subSeed(context.seed, SEED_STREAM),
    deadline,
    replaysBest: context.options.replayBest,
    from: options.isWarm ? targetsOf(problem, from) : undefined,
    reweigh: guidance.reweighing && reweigh,
    onProgress: (fraction, length, targets) => progress.report("analytic", fraction, length, snapshot(targets)),
  });
  if ((result?.wasCutShort ?? true) && !pool.clock.isAborted) context.warn(OUT_OF_TIME);
  return result && targetsAsPlacement(problem, result.targets);
}

/** The group's part of the ceiling, less what members take of the regions that it may enter too. */
function ceilingOfGroup(problem: Problem, ceiling: Ceiling, group: CellGroup, groups: CellGroup[]): Ceiling {
  const limits = groups.flatMap(({ region, sites, area }): DensityLimit[] => {
    if (region === NONE || group.region !== NONE) return [];
    const density = Math.max((capacityOf(intersectRuns(ceiling, sites)) - area) / siteCount(sites), 0);
    return problem.design.regions![region].rects.map((rect) => ({ ...rect, density }));
  });
  return raisedToHold(lowered(problem.floor, intersectRuns(ceiling, group.sites), limits), group.area);
}

/** Where cells are kept to different sites, all are first spread together, and then each group over its own. */
async function run(start: Placement, options: AnalyticOptions, context: StageContext): Promise<Placement | undefined> {
  const { model, guidance, progress, pool } = context;
  const problem = model.problemAt(start);
  const netlist = model.netlistOf(problem);
  if (netlist.netCount === 0) return undefined;
  const ceiling = model.ceilingOf(problem, guidance.densityLimits);
  const groups = problem.isConstrained ? groupCells(problem) : [];
  const isConfined = groups.some(({ sites }) => siteCount(sites) < siteCount(ceiling));
  const rounds = isConfined ? Math.min(GROUP_ROUNDS, groups.length) : 0;
  let done = 0;
  const next = (cellCount: number): StageContext => {
    const from = done;
    done += cellCount / problem.cellCount / (1 + rounds);
    const deadline = pool.clock.seconds + ((context.deadline - pool.clock.seconds) * (done - from)) / (1 - from);
    return { ...context, deadline, progress: progress.part(from, done) };
  };
  let placement = await spreadCells(problem, netlist, ceiling, start, options, next(problem.cellCount));
  for (let round = 0; round < rounds; round++) {
    for (const group of groups) {
      if (!placement) return undefined;
      const part = partOf(problem, group.cells, placement);
      const own = { ...options, isWarm: round > 0 || group === groups.at(-1) };
      placement =
        (await spreadCells(
          part,
          buildNetlist(part),
          ceilingOfGroup(problem, ceiling, group, groups),
          placement,
          own,
          next(part.cellCount),
        )) ?? placement;
    }
  }
  return placement;
}

export function analyticStage(options: AnalyticOptions): Stage {
  return {
    name: "analytic",
    cost: ANALYTIC_COST / options.growthScale,
    run: (placement, context) => run(placement, options, context),
  };
}
