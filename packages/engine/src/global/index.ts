// The analytic start: ePlace's method on ever finer clusters, which keeps a large design from folding over itself.
import { type KernelJob, kernelJob } from "../backends/analytic-kernel.js";
import type { Targets } from "../problem/arrangement.js";
import type { Netlist } from "../problem/netlist.js";
import type { Problem } from "../problem/problem.js";
import { sum } from "../math/lists.js";
import { Random } from "../math/random.js";
import type { WorkerPool, SharedJob } from "../threads/pool.js";
import { Descent } from "./descent.js";
import { Field, type Plan, type Spread, planLevel } from "./field.js";
import { Hierarchy } from "./hierarchy.js";
import { type PlacementRegion, type Level, regionOf, finestLevel } from "./level.js";
import { type Ramp, raisePenalty } from "./ramp.js";
import { centredSpread, refinedSpread } from "./spread.js";

export interface AnalyticRequest {
  seed: number;
  /** How many times faster than usual the penalty grows. */
  growthScale: number;
  deadline: number;
  /** Whether to place the cells themselves from the outset, with no clusters. */
  isFlat?: boolean;
  /** The share of the estimated best step that is taken. It is lowered if the descent diverges. */
  stepScale?: number;
  onProgress(fraction: number, hpwl: number, targets: () => Targets): Promise<void>;
}

/** With less work than this, threads wait for each other longer than they work. */
const CELLS_PER_THREAD = 1500;
const PINS_PER_THREAD = 4000;
/** Every thread has grids of its own that must be summed, so more would gain nothing. */
const MAX_THREADS = 8;
/** Full steps are at the edge of stability. */
const STEP_SCALE = 0.8;
const MAX_RETRIES = 3;
const RETRY_STEP_SCALE = 0.4;
/** Over the number of cells: weak enough for the wires to order the whole design before it spreads. */
const FIRST_PENALTY = 0.1;
/** A finer level starts at this share of the last penalty, so that its cells can slip out of their clusters. */
const PENALTY_CARRIED = 0.03;
/** The penalty's growth per iteration, and the overflow to end at. */
const RAMPS = {
  coarsest: { growth: 0.03, goal: 0.2 },
  middle: { growth: 0.05, goal: 0.2 },
  finest: { growth: 0.02, goal: 0.1 },
};
const ITERATIONS_PER_REPORT = 10;
/** A coarser level can need a little more memory than the finest, as its grid is rounded differently. */
const MEMORY_MARGIN = 1.25;

/** What all starts for one problem share. */
interface GlobalContext {
  region: PlacementRegion;
  finest: Level;
  job: KernelJob;
  pool: WorkerPool;
  threads: number;
}

/** Any thread of the sharedJob may claim any chunk, so a level has arrays for all of them or is not shared at all. */
function planFor(level: Level, { region, threads }: GlobalContext): Plan {
  return planLevel(level, region, level.netlist.pinCell.length >= PINS_PER_THREAD * threads ? threads : 1);
}

/** One way down the hierarchy. */
class Refinement {
  private readonly plans: Plan[];
  private readonly began: number;
  private stepScale: number;
  private iterations = 0;

  constructor(
    private readonly context: GlobalContext,
    private readonly hierarchy: Hierarchy,
    private readonly order: AnalyticRequest,
    private readonly random: Random,
  ) {
    this.plans = hierarchy.levels.map((level) => planFor(level, context));
    this.began = context.pool.clock.seconds;
    this.stepScale = order.stepScale ?? STEP_SCALE;
  }

  async run(): Promise<Targets> {
    const { plans, hierarchy, random } = this;
    const { region, pool, job, finest, threads } = this.context;
    const sharedJob = pool.share(job, threads, Math.max(...plans.map((plan) => plan.maxChunks)));
    try {
      let depth = plans.length - 1;
      const first = centredSpread(plans[depth], region, random);
      let last = await this.spreadLevel(sharedJob, depth, first, FIRST_PENALTY / finest.netlist.cellCount);
      while (depth-- > 0) {
        const clusterOf = hierarchy.clusterOf[depth];
        const start = refinedSpread(plans[depth + 1], last.spread, plans[depth], clusterOf, region, random);
        last = await this.spreadLevel(sharedJob, depth, start, PENALTY_CARRIED * last.penalty);
      }
      return this.targets(last.spread, 0);
    } finally {
      sharedJob.close();
    }
  }

  /** Roughly the share of the work that lies at this depth and the coarser ones. */
  private shareFrom(depth: number): number {
    const pins = this.plans.map(({ level }) => level.netlist.pinCell.length);
    return sum(pins.slice(depth)) / sum(pins);
  }

  private rampAt(depth: number, penalty: number): Ramp {
    const { growthScale, deadline } = this.order;
    const { growth, goal } = RAMPS[depth === 0 ? "finest" : depth === this.plans.length - 1 ? "coarsest" : "middle"];
    // Coarse levels take more iterations, and decide more.
    const timeShare = Math.sqrt(this.shareFrom(depth)) || 1;
    return {
      penalty,
      growth: 1 + growth * growthScale,
      goal,
      deadline: this.began + (deadline - this.began) * timeShare,
    };
  }

  private async spreadLevel(
    sharedJob: SharedJob,
    depth: number,
    start: Spread,
    penalty: number,
  ): Promise<{ spread: Spread; penalty: number }> {
    const { region, job, pool } = this.context;
    const ramp = this.rampAt(depth, penalty);
    const [from, to] = [this.shareFrom(depth + 1), this.shareFrom(depth)];
    for (let retries = 0; !pool.clock.isPast(ramp.deadline); retries++) {
      const field = new Field(job, this.plans[depth], region, start);
      const descent = new Descent(field, sharedJob, this.stepScale);
      const end = await raisePenalty(descent, ramp, pool.clock, async (fraction) => {
        if (++this.iterations % ITERATIONS_PER_REPORT > 0) return pool.clock.yieldIfDue();
        const targets = (): Targets => this.targets(field.read(), depth);
        await this.order.onProgress(from + (to - from) * fraction, descent.hpwl * region.hpwlUnit, targets);
      });
      if (!end.hasDiverged || retries === MAX_RETRIES) return { spread: field.read(), penalty: end.penalty };
      this.stepScale *= RETRY_STEP_SCALE;
    }
    return { spread: start, penalty: penalty / PENALTY_CARRIED };
  }

  /** A cluster's cells are strewn over its area, so that a snapshot does not show them as one dot. */
  private targets({ cells }: Spread, depth: number): Targets {
    const { region, finest } = this.context;
    const [x, y] = [new Float32Array(finest.area.length), new Float32Array(finest.area.length)];
    const { area } = this.hierarchy.levels[depth];
    const random = new Random(depth);
    for (let cell = 0; cell < x.length; cell++) {
      const cluster = this.hierarchy.ancestor(cell, depth);
      const side = depth > 0 ? Math.sqrt(area[cluster]) : 0;
      x[cell] = (cells[2 * cluster] + side * (random.fraction() - 0.5)) * region.unit;
      y[cell] = (cells[2 * cluster + 1] + side * (random.fraction() - 0.5)) * region.unit;
    }
    return { x, y };
  }
}

/** Resolves to nothing if it is stopped before it has any positions. */
export type AnalyticPlacer = (order: AnalyticRequest) => Promise<Targets | undefined>;

export async function analyticPlacer(problem: Problem, netlist: Netlist, pool: WorkerPool): Promise<AnalyticPlacer> {
  const region = regionOf(problem, netlist);
  const finest = finestLevel(problem, netlist);
  const useful = Math.min(netlist.cellCount / CELLS_PER_THREAD, netlist.pinCell.length / PINS_PER_THREAD, MAX_THREADS);
  const threads = pool.start(useful);
  const job = await kernelJob(MEMORY_MARGIN * planLevel(finest, region, threads).bytes);
  return async (order) => {
    const random = new Random(order.seed);
    const hierarchy = new Hierarchy(finest);
    do {
      await pool.clock.yieldIfDue();
      if (pool.clock.isPast(order.deadline)) return undefined;
    } while (!order.isFlat && hierarchy.deepen(random));
    return new Refinement({ region, finest, job, pool, threads }, hierarchy, order, random).run();
  };
}
