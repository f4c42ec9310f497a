// The analytic stage: ePlace's method on ever finer clusters, which keeps a large design from folding over itself.
import { kernelJob } from "../backends/analytic-kernel.js";
import { Random } from "../math/random.js";
import type { Ceiling } from "../problem/ceiling.js";
import type { Netlist } from "../problem/netlist.js";
import type { Problem } from "../problem/problem.js";
import type { WorkerPool } from "../threads/pool.js";
import { planLevel } from "./field.js";
import { Hierarchy } from "./hierarchy.js";
import { finestLevel, regionOf } from "./level.js";
import { type GlobalRequest, type GlobalResult, PINS_PER_THREAD, Refinement } from "./refinement.js";

export type { GlobalRequest, GlobalResult };

/** With less work than this, threads wait for each other longer than they work. */
const CELLS_PER_THREAD = 1500;
/** Every thread has grids of its own that must be summed, so more would gain nothing. */
const MAX_THREADS = 8;

/** With this many nets on fixed pins for each cell along its side, a design has its global order from them. */
const ORDERING_NETS_PER_SIDE = 5;
/** More cells than this would take too long to find that order one by one. */
const MAX_FLAT_CELLS = 40_000;

/** Clusters would then only get in the way. */
function isOrderedByFixedPins({ cellCount, netCount, firstPin, pinCell }: Netlist): boolean {
  let fixedNets = 0;
  for (let net = 0; net < netCount; net++) fixedNets += Number(pinCell[firstPin[net + 1] - 1] === cellCount);
  return cellCount <= MAX_FLAT_CELLS && fixedNets > ORDERING_NETS_PER_SIDE * Math.sqrt(cellCount);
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
  const maxDepth = macroCount === 0 && !request.from && isOrderedByFixedPins(netlist) ? 0 : askedDepth;
  const region = regionOf(problem, netlist, ceiling);
  const hierarchy = new Hierarchy(finestLevel(problem, netlist, region, macroCount));
  const threads = pool.start(
    Math.min(netlist.cellCount / CELLS_PER_THREAD, netlist.pinCell.length / PINS_PER_THREAD, MAX_THREADS),
  );
  const random = new Random(request.seed);
  do {
    await pool.clock.yieldIfDue();
    if (pool.clock.isPast(request.deadline)) return undefined;
  } while (hierarchy.levels.length <= maxDepth && hierarchy.deepen(random));
  // Any thread may claim any chunk, so a level has arrays for all of them or is not shared at all.
  const plans = hierarchy.levels.map((level) =>
    planLevel(level, region, level.netlist.pinCell.length >= PINS_PER_THREAD * threads ? threads : 1),
  );
  const job = await kernelJob(Math.max(...plans.map(({ bytes }) => bytes)));
  const sharedJob = pool.share(job, threads, Math.max(...plans.map(({ maxChunks }) => maxChunks)));
  try {
    return await new Refinement({ region, hierarchy, plans, job, sharedJob, clock: pool.clock }, request, random).run();
  } finally {
    sharedJob.close();
  }
}
