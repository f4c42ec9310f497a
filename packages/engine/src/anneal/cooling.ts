// Anneals one legal start on the schedule that the user chose, and reports its steps.
import type { BackendSource } from "../backends/backend.js";
import { type Arrangement, toPlacement } from "../problem/arrangement.js";
import type { Placement } from "../design/design.js";
import { type Netlist, meanNetWeight } from "../problem/netlist.js";
import { type Problem, temperedWeights } from "../problem/problem.js";
import { chipSize } from "../design/rows.js";
import { subSeed } from "../math/random.js";
import type { ProgressReporter } from "../flow/progress.js";
import type { PlaceOptions, Step } from "../flow/run.js";
import type { WorkerPool } from "../threads/pool.js";
import { type Candidate, Driver } from "./driver.js";
import { type AdaptivePlan, adaptive } from "./schedules/adaptive.js";
import { classic } from "./schedules/classic.js";
import { deviation } from "./schedules/deviation.js";
import { dryRun } from "./schedules/dry-run.js";
import type { StepPlan, Outcome, Schedule } from "./schedules/schedule.js";

/** What every stage of a run works with. */
export interface RunContext {
  options: PlaceOptions;
  source: BackendSource;
  pool: WorkerPool;
}

export interface CoolingPlan extends Pick<AdaptivePlan, "movesPerCell" | "isFromRandom" | "deadline" | "fillsTime"> {
  seed: number;
  mayTile: boolean;
}

const TEXTBOOK_SCHEDULES = { classic, deviation, "dry-run": dryRun };
const Stream = { Sampling: 1, Moves: 2 };

export class Cooling {
  readonly steps: Step[] = [];

  constructor(
    private readonly context: RunContext,
    private readonly problem: Problem,
    private readonly netlist: Netlist,
    private readonly plan: CoolingPlan,
  ) {}

  async run(start: Candidate, progress: ProgressReporter): Promise<Candidate> {
    const { problem, netlist, plan } = this;
    const { source, pool } = this.context;
    const shouldStop = (): boolean => pool.clock.isPast(plan.deadline);
    if (netlist.netCount === 0 || problem.xWeight + problem.yWeight === 0) return start;
    const driver = new Driver(problem, netlist, start, source, pool, plan.mayTile, shouldStop);
    try {
      const schedule = await this.schedule(driver, start);
      return await driver.run(schedule, subSeed(plan.seed, Stream.Moves), (...step) => this.report(progress, ...step));
    } finally {
      driver.close();
    }
  }

  private async schedule(driver: Driver, start: Candidate): Promise<Schedule> {
    const { problem, netlist, plan } = this;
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
    const { problem, steps } = this;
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
    return progress.report("anneal", order.fraction, step.hpwl, snapshot, step);
  }
}
