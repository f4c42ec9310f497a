// One way down the hierarchy: each level is spread from the positions of the coarser one.
import type { KernelJob } from "../backends/analytic-kernel.js";
import type { Clock } from "../flow/clock.js";
import { clamp, sum } from "../math/lists.js";
import { Random } from "../math/random.js";
import type { Targets } from "../problem/arrangement.js";
import type { SharedJob } from "../threads/pool.js";
import { Descent } from "./descent.js";
import { Field, type Plan, type Spread } from "./field.js";
import type { Hierarchy } from "./hierarchy.js";
import type { PlacementRegion } from "./level.js";
import { type Ramp, raisePenalty } from "./ramp.js";
import { centredSpread, givenSpread, refinedSpread } from "./spread.js";

export interface GlobalRequest {
  seed: number;
  /** How many times faster than usual the penalty grows. */
  growthScale: number;
  deadline: number;
  /** Positions to go on from, which keeps their global order. */
  from?: Targets;
  /** With `from`: only the global order is kept, and the finer levels sort themselves anew. */
  sortsAnew?: boolean;
  /** How many levels of clusters there may be; 0 places the cells themselves from the outset. */
  maxDepth?: number;
  /** It ends on the finest level that has no more clusters than this, or on the coarsest. */
  maxClusters?: number;
  /** The problem's last cells are macros. */
  macroCount?: number;
  /** The share of the estimated best step that is taken. It is lowered if the descent diverges. */
  stepScale?: number;
  /** Of several orders, progress is reported for the best, which is run again for that, rather than the first. */
  replaysBest?: boolean;
  /** Asked after each iteration on the cells themselves. It may give the netlist new weights. */
  reweigh?(overflow: number, targets: () => Targets): Float32Array | undefined;
  onProgress(fraction: number, hpwl: number, targets: () => Targets): Promise<void>;
}

export interface GlobalResult {
  targets: Targets;
  /** Whether the deadline kept it from spreading the cells properly. */
  wasCutShort: boolean;
}

/** How the coarsest level begins. */
export interface Opening {
  /** Over the number of cells: weak enough for the wires to order the whole design before it spreads. */
  penalty: number;
  /** In bins. Much of it shortens the sum of the wires' squares, and little the sum of their lengths. */
  smoothing: number;
}

export interface GlobalContext {
  region: PlacementRegion;
  hierarchy: Hierarchy;
  plans: Plan[];
  job: KernelJob;
  sharedJob: SharedJob;
  clock: Clock;
  opening: Opening;
}

export interface LevelEnd {
  spread: Spread;
  hpwl: number;
}

export const PINS_PER_THREAD = 4000;
/** Full steps are at the edge of stability. */
const STEP_SCALE = 0.65;
const MAX_RETRIES = 3;
const RETRY_STEP_SCALE = 0.4;
/**
 * The penalties that finer levels start at. They are low enough for cells to leave their clusters and sort themselves
 * anew, so that only the global order is handed down. Going on from a placement, its local order is kept too.
 */
const FINEST_PENALTY = { solid: 0.0025, sparse: 0.0003 };
const MIDDLE_PENALTY = 0.005;
const WARM_PENALTY = 0.02;
/** The penalty's growth per iteration, and the overflow to end at. The finest level goes by its packing. */
const RAMPS = {
  coarsest: { growth: 0.035, goal: 0.25 },
  middle: { growth: 0.11, goal: 0.3 },
  solid: { growth: 0.019, goal: 0.1 },
  sparse: { growth: 0.026, goal: 0.11 },
};
/** A level with less than this share of the finest one's pins costs little, and goes that much slower, up to a limit. */
const PACE = { fullFrom: 0.25, least: 0.1 };
/** At full pace. */
const MIN_ITERATIONS = 20;
/** The smoothing length at the end of a level. */
const SMOOTHING_BINS = { solid: 0.82, sparse: 0.85 };
/** Bins along the macros' edges keep some overflow whatever the penalty. */
const LEAST_CELL_SHARE = 0.6;
const ITERATIONS_PER_REPORT = 10;

export class Refinement {
  private readonly began: number;
  readonly lastDepth: number;
  private stepScale: number;
  private iterations = 0;
  private wasCutShort = false;

  constructor(
    private readonly context: GlobalContext,
    private readonly request: GlobalRequest,
    private readonly random: Random,
  ) {
    this.began = context.clock.seconds;
    const { maxClusters = Infinity } = request;
    this.lastDepth = context.plans
      .slice(0, -1)
      .filter(({ level }) => level.area.length - level.macroCount > maxClusters).length;
    this.stepScale = request.stepScale ?? STEP_SCALE;
  }

  resultOf({ spread }: LevelEnd): GlobalResult {
    return { targets: this.targets(spread, this.lastDepth), wasCutShort: this.wasCutShort };
  }

  async spreadDownTo(depth: number): Promise<LevelEnd> {
    return this.refine(await this.spreadCoarsest(), this.context.plans.length - 1, depth);
  }

  async refine(last: LevelEnd, fromDepth: number, toDepth: number): Promise<LevelEnd> {
    const { plans, hierarchy, region } = this.context;
    for (let depth = fromDepth - 1; depth >= toDepth; depth--) {
      const start = refinedSpread(
        plans[depth + 1],
        last.spread,
        plans[depth],
        hierarchy.clusterOf[depth],
        region,
        this.random,
      );
      last = await this.spreadLevel(depth, start, this.firstPenalty(depth));
    }
    return last;
  }

  private spreadCoarsest(): Promise<LevelEnd> {
    const { plans, hierarchy, region } = this.context;
    const { from } = this.request;
    const depth = plans.length - 1;
    const { length } = plans[0].level.area;
    if (!from)
      return this.spreadLevel(
        depth,
        centredSpread(plans[depth], region, this.random),
        this.context.opening.penalty / length,
      );
    const positions = new Float32Array(2 * length).map(
      (_, i) => (i % 2 ? from.y[i >> 1] - region.bottom : from.x[i >> 1] - region.left) / region.unit,
    );
    const start = givenSpread(plans[depth], hierarchy.coarsestPositions(positions), region, this.random);
    return this.spreadLevel(depth, start, this.firstPenalty(depth));
  }

  /** The penalty that spreads a level falls with the side of its clusters. */
  private firstPenalty(depth: number): number {
    const { region, hierarchy } = this.context;
    const { levels } = hierarchy;
    const { from, sortsAnew } = this.request;
    const isWarm = from && (!sortsAnew || depth === levels.length - 1);
    const penalty = isWarm ? WARM_PENALTY : depth === 0 ? FINEST_PENALTY[region.packing] : MIDDLE_PENALTY;
    return penalty * Math.sqrt(levels[depth].area.length / levels[0].area.length);
  }

  /** Roughly the share of the work that lies at this depth and the coarser ones. */
  private shareFrom(depth: number): number {
    const pins = this.context.plans.map(({ level }) => level.netlist.pinCell.length);
    return sum(pins.slice(depth)) / sum(pins.slice(this.lastDepth)) || 0;
  }

  /** Overflow is a share of all the area, but it is the cells that have it. Macros that closed in on them would stay. */
  private cellShare(): number {
    const [{ area, macroCount }] = this.context.hierarchy.levels;
    return macroCount > 0 ? Math.max(1 - sum(area.subarray(-macroCount)) / sum(area), LEAST_CELL_SHARE) : 1;
  }

  private smoothingAt(depth: number): number {
    const { plans, region, opening } = this.context;
    return depth > 0 && depth === plans.length - 1 ? opening.smoothing : SMOOTHING_BINS[region.packing];
  }

  private rampAt(depth: number, penalty: number): Ramp {
    const { growthScale, deadline } = this.request;
    const { plans, region } = this.context;
    const { growth, goal } = RAMPS[depth === 0 ? region.packing : depth === plans.length - 1 ? "coarsest" : "middle"];
    // Coarse levels take more iterations, and decide more.
    const timeShare = Math.sqrt(this.shareFrom(depth)) || 1;
    const share = plans[depth].level.netlist.pinCell.length / plans[0].level.netlist.pinCell.length || 1;
    const pace = growthScale > 1 || deadline < Infinity ? 1 : clamp(share / PACE.fullFrom, PACE.least, 1);
    return {
      minIterations: MIN_ITERATIONS / pace,
      penalty,
      isHurried: growthScale > 1,
      growth: 1 + growth * pace * growthScale * region[depth === 0 ? "finestGrowthScale" : "growthScale"],
      goal: depth === 0 ? goal * this.cellShare() : goal,
      deadline: this.began + (deadline - this.began) * timeShare,
    };
  }

  private async spreadLevel(depth: number, start: Spread, penalty: number): Promise<LevelEnd> {
    const { region, job, sharedJob, plans, clock } = this.context;
    const ramp = this.rampAt(depth, penalty);
    const [from, to] = [this.shareFrom(depth + 1), this.shareFrom(depth)];
    for (let retries = 0; !clock.isPast(ramp.deadline); retries++) {
      const field = new Field(job, plans[depth], region, start);
      const descent = new Descent(field, sharedJob, this.stepScale, this.smoothingAt(depth));
      const targets = (): Targets => this.targets(field.read(), depth);
      const end = await raisePenalty(descent, ramp, clock, async (fraction) => {
        const weights = depth === 0 && this.request.reweigh?.(descent.overflow, targets);
        if (weights) field.setWeights(weights.map((weight) => weight / region.meanNetWeight));
        if (++this.iterations % ITERATIONS_PER_REPORT > 0) return clock.yieldIfDue();
        await this.request.onProgress(from + (to - from) * fraction, descent.hpwl * region.hpwlUnit, targets);
      });
      this.wasCutShort ||= end.wasCutShort;
      if (!end.hasDiverged || retries === MAX_RETRIES) return { spread: field.read(), hpwl: descent.hpwl };
      this.stepScale *= RETRY_STEP_SCALE;
    }
    this.wasCutShort = true;
    return { spread: start, hpwl: Infinity };
  }

  /** A cluster's cells are strewn over its area, so that a snapshot does not show them as one dot. */
  private targets({ cells }: Spread, depth: number): Targets {
    const { region, hierarchy } = this.context;
    const [{ area: cellArea, macroCount }] = hierarchy.levels;
    const [x, y] = [new Float32Array(cellArea.length), new Float32Array(cellArea.length)];
    const { area } = hierarchy.levels[depth];
    const random = new Random(depth);
    for (let cell = 0; cell < x.length; cell++) {
      const cluster = hierarchy.ancestor(cell, depth);
      const side = depth > 0 && cell < x.length - macroCount ? Math.sqrt(area[cluster]) : 0;
      x[cell] = region.left + (cells[2 * cluster] + side * (random.fraction() - 0.5)) * region.unit;
      y[cell] = region.bottom + (cells[2 * cluster + 1] + side * (random.fraction() - 0.5)) * region.unit;
    }
    return { x, y };
  }
}
