// The analytic stage: ePlace's method on ever finer clusters, which keeps a large design from folding over itself.
import { kernelJob, kernelRunner } from "../backends/analytic-kernel.js";
import { largest } from "../math/lists.js";
import { Random } from "../math/random.js";
import type { Ceiling } from "../problem/ceiling.js";
import type { Netlist } from "../problem/netlist.js";
import type { Problem } from "../problem/problem.js";
import type { WorkerPool } from "../threads/pool.js";
import { type Plan, planLevel } from "./field.js";
import { Hierarchy } from "./hierarchy.js";
import { type Level, finestLevel, regionOf } from "./level.js";
import { isBestUnclustered, orderSearchFor } from "./orders.js";
import { type GlobalRequest, type GlobalResult, PINS_PER_THREAD } from "./refinement.js";
import { searchOrders } from "./search.js";

export type { GlobalRequest, GlobalResult };

/** With less work than this, threads wait for each other longer than they work. */
const CELLS_PER_THREAD = 1500;
/** Every thread has grids of its own that must be summed, so more would gain nothing. */
const MAX_THREADS = 8;

/** Spreads the cells under the ceiling. Resolves to nothing if it is stopped before it has any positions. */
export async function placeGlobally(
  problem: Problem,
  netlist: Netlist,
  ceiling: Ceiling,
  pool: WorkerPool,
  request: GlobalRequest,
): Promise<GlobalResult | undefined> {
  const { macroCount = 0, maxDepth: askedDepth = Infinity } = request;
  const maxDepth = macroCount === 0 && !request.from && isBestUnclustered(netlist) ? 0 : askedDepth;
  const region = regionOf(problem, netlist, ceiling);
  const hierarchy = new Hierarchy(finestLevel(problem, netlist, region, macroCount));
  const threads = pool.start(
    Math.min(netlist.cellCount / CELLS_PER_THREAD, netlist.pinCell.length / PINS_PER_THREAD, MAX_THREADS),
  );
  const random = new Random(request.seed);
  do {
    await pool.clock.yieldIfDue();
    if (pool.clock.isPast(request.deadline)) return undefined;
  } while (hierarchy.levels.length <= maxDepth && (await hierarchy.deepen(random)));
  const search = orderSearchFor(hierarchy.levels, region, request);
  const { openings, depth } = search;
  // Orders that are compared on clusters each need a coarser level of their own to begin on.
  const hierarchies = hierarchy.levels.length > depth + 1 || depth === 0 ? [hierarchy] : [];
  while (hierarchies.length < openings.length)
    hierarchies.push(depth === 0 ? hierarchy : await hierarchy.branchAt(depth, random));
  // Any thread may claim any chunk, so a level has arrays for all of them or is not shared at all.
  const planOf = (level: Level): Plan =>
    planLevel(level, region, level.netlist.pinCell.length >= PINS_PER_THREAD * threads ? threads : 1);
  // The hierarchies share their finer levels.
  const levels = new Set(hierarchies.flatMap((each) => each.levels));
  const plans = new Map(Array.from(levels, (level) => [level, planOf(level)]));
  const allPlans = [...plans.values()];
  const job = await kernelJob(largest(allPlans.map(({ bytes }) => bytes)));
  const sharedJob = pool.share(job, kernelRunner, threads, largest(allPlans.map(({ maxChunks }) => maxChunks)));
  const shared = { region, job, sharedJob, clock: pool.clock };
  const contexts = hierarchies.map((each, index) => ({
    ...shared,
    hierarchy: each,
    plans: each.levels.map((level) => plans.get(level)!),
    opening: openings[index],
  }));
  try {
    return await searchOrders(contexts, search, request, random);
  } finally {
    sharedJob.close();
  }
}
