// The analytic stage: ePlace's method on ever finer clusters, which keeps a large design from folding over itself.
import { kernelJob, kernelRunner } from "../backends/analytic-kernel.js";
import { clamp, largest } from "../math/lists.js";
import { Random } from "../math/random.js";
import type { Ceiling } from "../problem/ceiling.js";
import type { Netlist } from "../problem/netlist.js";
import type { Problem } from "../problem/problem.js";
import type { WorkerPool } from "../threads/pool.js";
import { type Plan, planLevel } from "./field.js";
import { Hierarchy } from "./hierarchy.js";
import { type Level, finestLevel, netsOnFixedPins, regionOf } from "./level.js";
import { type GlobalRequest, type GlobalResult, PINS_PER_THREAD, Refinement } from "./refinement.js";

export type { GlobalRequest, GlobalResult };

/** With less work than this, threads wait for each other longer than they work. */
const CELLS_PER_THREAD = 1500;
/** Every thread has grids of its own that must be summed, so more would gain nothing. */
const MAX_THREADS = 8;

/** So few cells find their global order as well by themselves. */
const MAX_UNCLUSTERED_CELLS = 2000;
/** With this many nets on fixed pins for each cell along its side, a design has its global order from them. */
const ORDERING_NETS_PER_SIDE = 5;
/** More cells than this would take too long to find that order one by one. */
const MAX_FLAT_CELLS = 40_000;

/** Clusters would then only get in the way. */
function isOrderedByFixedPins(netlist: Netlist): boolean {
  const { cellCount } = netlist;
  return cellCount <= MAX_FLAT_CELLS && netsOnFixedPins(netlist).length > ORDERING_NETS_PER_SIDE * Math.sqrt(cellCount);
}

/** Global orders are compared on the coarsest level that has this many clusters, or else on the finest clusters. */
const COMPARED_CLUSTERS = 1400;
/** The orders that are tried may have, on that level, this share of the finest level's pins in all, or this many. */
const ORDERS_PINS = { share: 0.9, least: 300000 };
const MAX_ALTERNATIVES = 5;
const MIN_ALTERNATIVES = 1;
const MINC = 5000;
const CS = { a: {penalty: 0.3, smoothing: 1.8}, b: {penalty: 1.5, smoothing: 0.2}, c: {penalty: 2, smoothing: 0.7}, d: {penalty: 0.7, smoothing: 0.25}, s: {penalty: 0.07, smoothing: 0.8} };

/**
 * The global order depends on the coarsest clusters far more than on where they start. So the levels beyond a depth are
 * clustered in some other ways too, as far as that costs little beside the finest level.
 */
function alternativesFor({ levels }: Hierarchy, request: GlobalRequest): { depth: number; count: number } {
  const { from, deadline, growthScale, maxClusters = Infinity } = request;
  const depth = Math.max(
    levels.slice(0, -1).findLastIndex(({ area }) => area.length >= COMPARED_CLUSTERS),
    1,
  );
  const isHurried = deadline < Infinity || growthScale > 1;
  if (depth >= levels.length || levels[0].area.length < MINC || from || isHurried || levels[depth].area.length > maxClusters)
    return { depth, count: 0 };
  const allowed = Math.max(ORDERS_PINS.share * levels[0].netlist.pinCell.length, ORDERS_PINS.least);
  const orders = allowed / levels[depth].netlist.pinCell.length;
  return { depth, count: clamp(Math.floor(orders) - 1, MIN_ALTERNATIVES, MAX_ALTERNATIVES) };
}

/** Spreads the cells under the ceiling. Resolves to nothing if it is stopped before it has any positions. */
export async function placeGlobally(
  problem: Problem,
  netlist: Netlist,
  ceiling: Ceiling,
  pool: WorkerPool,
  request: GlobalRequest,
): Promise<GlobalResult | undefined> {
  const { macroCount = 0, maxDepth: askedDepth = Infinity } = request;
  const maxDepth = macroCount === 0 && !request.from && (netlist.cellCount <= MAX_UNCLUSTERED_CELLS || isOrderedByFixedPins(netlist)) ? 0 : askedDepth;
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
  // A sparse design sorts itself anew so thoroughly on the finest level that the choice would be lost.
  const { depth, count } = region.packing === "solid" ? alternativesFor(hierarchy, request) : { depth: 0, count: 0 };
  const hierarchies = count > 0 && hierarchy.levels.length === depth + 1 ? [] : [hierarchy];
  while (hierarchies.length <= count) hierarchies.push(await hierarchy.branchAt(depth, random));
  // Any thread may claim any chunk, so a level has arrays for all of them or is not shared at all.
  const planOf = (level: Level): Plan =>
    planLevel(level, region, level.netlist.pinCell.length >= PINS_PER_THREAD * threads ? threads : 1);
  const planned = hierarchies.map((each) => ({ hierarchy: each, plans: each.levels.map(planOf) }));
  const allPlans = planned.flatMap(({ plans }) => plans);
  const job = await kernelJob(largest(allPlans.map(({ bytes }) => bytes)));
  const sharedJob = pool.share(job, kernelRunner, threads, largest(allPlans.map(({ maxChunks }) => maxChunks)));
  const smoothings = count > 0 ? [CS.a, CS.b, CS.c, CS.d] : [CS.s];
  const [own, ...alternatives] = planned.map((each, index) => ({ ...each, opening: smoothings[index % smoothings.length], region, job, sharedJob, clock: pool.clock }));
  try {
    return await new Refinement(own, request, random).run(alternatives, depth);
  } finally {
    sharedJob.close();
  }
}
