import type { BackendSource } from "../backends/backend.js";
import { type Arrangement, toPlacement } from "../problem/arrangement.js";
import type { DensityBins } from "../problem/density-bins.js";
import type { Netlist } from "../problem/netlist.js";
import { type Problem, temperedWeights } from "../problem/problem.js";
import { hpwl } from "../design/wirelength.js";
import { clamp } from "../math/lists.js";
import { subSeed } from "../math/random.js";
import type { WorkerPool } from "../threads/pool.js";
import type { Annealer } from "./annealer.js";
import { type Chip, emptyChip, fromSpots, populate, toSpots } from "./chip.js";
import type { StepPlan, Outcome, Schedule } from "./schedules/schedule.js";
import { TiledAnnealer } from "./tiled-annealer.js";
import { tilesModule } from "./tile-loader.js";
import { WholeAnnealer } from "./whole-annealer.js";
import { type Wiring, buildWiring, orderByPosition, setWeights } from "./wiring.js";

/** What the loop works on. */
export interface AnnealInput {
  problem: Problem;
  netlist: Netlist;
  bins?: DensityBins;
  /** Asked before each step. It may give the netlist new weights, of up to `maxFactor` times its own. */
  reweighing?: {
    maxFactor: number;
    update(fraction: number, arrangement: () => Arrangement): Float32Array | undefined;
  };
}

/** A legal arrangement and its HPWL. */
export interface Candidate {
  arrangement: Arrangement;
  hpwl: number;
}

export type StepListener = (order: StepPlan, outcome: Outcome, arrangement: () => Arrangement) => Promise<void>;

/** Runs a schedule from one start, and translates between its units and the loop's. */
export class Driver {
  private readonly problem: Problem;
  private readonly order: Int32Array;
  private readonly wiring: Wiring;
  private readonly chip: Chip;
  private annealer?: Annealer;

  constructor(
    private readonly input: AnnealInput,
    private readonly start: Candidate,
    private readonly source: BackendSource,
    private readonly pool: WorkerPool,
    private readonly mayTile: boolean,
    private readonly shouldStop: () => boolean,
  ) {
    const { problem, netlist, bins, reweighing } = input;
    this.problem = problem;
    this.order = orderByPosition(problem, start.arrangement);
    this.wiring = buildWiring(problem, netlist, this.order, bins, reweighing?.maxFactor ?? 1);
    this.chip = emptyChip(this.wiring);
    this.chip.spots.set(toSpots(start.arrangement, this.order));
  }

  /** Hands the chip over if the annealer at work is not of the kind that the order needs. */
  private async annealerFor({ isLocal }: Pick<StepPlan, "isLocal">): Promise<Annealer> {
    const { problem, wiring, chip, source, pool } = this;
    const isTiled = this.mayTile && isLocal;
    if (this.annealer instanceof (isTiled ? TiledAnnealer : WholeAnnealer)) return this.annealer;
    this.close();
    populate(chip, wiring, problem.floor);
    this.annealer = isTiled
      ? new TiledAnnealer(problem, wiring, chip, source, pool, source ? await tilesModule() : undefined)
      : new WholeAnnealer(wiring, chip, source, pool.clock);
    await this.annealer.reload();
    return this.annealer;
  }

  async sampleSwaps(count: number, seed: number): Promise<number[]> {
    const annealer = (await this.annealerFor({ isLocal: false })) as WholeAnnealer;
    const deltas = await annealer.sampleSwaps(count, seed, this.shouldStop);
    return deltas.map((delta) => delta / this.wiring.costScale);
  }

  private reweigh(weights: Float32Array): void {
    setWeights(this.wiring, weights);
    // Tiles read the weights at each step, but the whole chip was loaded once.
    if (this.annealer instanceof WholeAnnealer) this.annealer = undefined;
  }

  private reach(range: number): { reachColumns: number; reachLines: number } {
    const { design, floor } = this.problem;
    const weights = temperedWeights(this.problem);
    const length = range * design.unitsPerLength;
    return {
      reachColumns: clamp(Math.round(length / (weights.x * floor.pitch)), 1, floor.columns),
      reachLines: clamp(Math.round(length / (weights.y * floor.linePitch)), 1, floor.lines),
    };
  }

  /** Anneals from the start, and returns the best that it saw at the end of a step; the last, if weights change. */
  async run(schedule: Schedule, seed: number, onStep: StepListener): Promise<Candidate> {
    const { problem, chip, order, start } = this;
    const { costScale } = this.wiring;
    let next = schedule.next();
    if (next.done) return start;
    const startCost = (await this.annealerFor(next.value)).cost;
    const { reweighing } = this.input;
    const current = (): Arrangement => fromSpots(chip.spots, order);
    const hpwlAt = (cost: number): number =>
      reweighing
        ? hpwl(problem.design, toPlacement(problem, current()), problem)
        : start.hpwl + (cost - startCost) / costScale;
    const bestSpots = chip.spots.slice();
    let bestCost = startCost;
    for (let step = 0; !next.done && !this.shouldStop(); step++) {
      const weights = reweighing?.update(step === 0 ? 0 : next.value.fraction, current);
      if (weights) this.reweigh(weights);
      const annealer = await this.annealerFor(next.value);
      const { temperature, moves, range, aimedShare = 0 } = next.value;
      const batch = {
        ...this.reach(range),
        temperature: temperature * costScale,
        aimedShare,
        isTextbook: range === Infinity,
        seed: subSeed(seed, step),
      };
      const outcome = { ...(await annealer.run(moves, batch, this.shouldStop)), cost: hpwlAt(annealer.cost) };
      if (reweighing || annealer.cost <= bestCost) {
        bestCost = annealer.cost;
        bestSpots.set(chip.spots);
      }
      await onStep(next.value, outcome, current);
      next = schedule.next(outcome);
    }
    return { arrangement: fromSpots(bestSpots, order), hpwl: hpwlAt(bestCost) };
  }

  close(): void {
    this.annealer?.close();
  }
}
