// Anneals one legal start on the schedule that the user chose, and reports its steps.
import { type Arrangement, toPlacement } from "../problem/arrangement.js";
import type { Placement } from "../design/design.js";
import { meanNetWeight } from "../problem/netlist.js";
import { temperedWeights } from "../problem/problem.js";
import { chipSize } from "../design/rows.js";
import { subSeed } from "../math/random.js";
import type { ProgressReporter } from "../flow/progress.js";
import type { Step } from "../flow/run.js";
import { OUT_OF_TIME, type RunContext } from "../flow/stage.js";
import { type AnnealInput, type Candidate, Driver } from "./driver.js";
import { type AdaptivePlan, adaptive } from "./schedules/adaptive.js";
import { classic } from "./schedules/classic.js";
import { deviation } from "./schedules/deviation.js";
import { dryRun } from "./schedules/dry-run.js";
import type { StepPlan, Outcome, Schedule } from "./schedules/schedule.js";

export interface CoolingPlan extends Pick<
  AdaptivePlan,
  "movesPerCell" | "isFromRandom" | "deadline" | "fillsTime" | "legalisingLoss"
> {
  seed: number;
  mayTile: boolean;
}

const TEXTBOOK_SCHEDULES = { classic, deviation, "dry-run": dryRun };
/** A run from random that is stopped before this share of its schedule has not found its order. */
const ORDERED_FRACTION = 0.7;
const Stream = { Sampling: 1, Moves: 2 };

export class Cooling {
  /** The share of the schedule that has been run. */
  private fraction = 0;

  constructor(
    private readonly context: RunContext,
    private readonly input: AnnealInput,
    private readonly plan: CoolingPlan,
    private readonly steps: Step[],
  ) {}

  async run(start: Candidate, progress: ProgressReporter): Promise<Candidate> {
    const { plan, input } = this;
    const { problem, netlist } = input;
    const { source, pool } = this.context;
    const shouldStop = (): boolean => pool.clock.isPast(plan.deadline);
    if (netlist.netCount === 0 || problem.xWeight + problem.yWeight === 0) return start;
    const driver = new Driver(input, start, source, pool, plan.mayTile, shouldStop);
    try {
      const schedule = await this.schedule(driver, start);
      const best = await driver.run(schedule, subSeed(plan.seed, Stream.Moves), (...step) =>
        this.report(progress, ...step),
      );
      const isUnordered = plan.isFromRandom && this.fraction < ORDERED_FRACTION;
      if (isUnordered && shouldStop() && !pool.clock.isAborted) this.context.warn(OUT_OF_TIME);
      return best;
    } finally {
      driver.close();
    }
  }

  private async schedule(driver: Driver, start: Candidate): Promise<Schedule> {
    const { plan } = this;
    const { problem, netlist } = this.input;
    const { options, pool } = this.context;
    const { schedule = "adaptive", startFactor, coolingRate } = options;
    const { cellCount: cells, cellSide, design } = problem;
    if (schedule === "adaptive") {
      const weights = temperedWeights(problem);
      const unit = (cellSide * Math.sqrt(weights.x * weights.y)) / design.unitsPerLength;
      const netWeight = meanNetWeight(netlist);
      return adaptive({ ...plan, cells, unit, netWeight, startFactor, coolingRate }, pool.clock);
    }
    return TEXTBOOK_SCHEDULES[schedule]({
      settings: options,
      cells,
      nets: design.nets.count,
      initialCost: start.hpwl,
      sampleSwaps: (count) => driver.sampleSwaps(count, subSeed(plan.seed, Stream.Sampling)),
    });
  }

  private report(
    progress: ProgressReporter,
    order: StepPlan,
    outcome: Outcome,
    arrangement: () => Arrangement,
  ): Promise<void> {
    const { steps } = this;
    const { problem } = this.input;
    const { design, floor } = problem;
    const span = Math.max(floor.columns * floor.pitch, floor.lines * floor.linePitch) / design.unitsPerLength;
    const snapshot = (): Placement => toPlacement(problem, arrangement());
    const step = {
      step: steps.length + 1,
      temperature: order.temperature,
      accepted: outcome.accepted,
      rejected: outcome.moves - outcome.accepted,
      hpwl: outcome.cost,
      area: chipSize(design, design.narrowestWidth === undefined ? design.given : snapshot()).area,
      range: Math.min(order.range, span),
      seconds: this.context.pool.clock.seconds,
    };
    steps.push(step);
    this.fraction = order.fraction;
    return progress.report("anneal", order.fraction, step.hpwl, snapshot, step);
  }
}
