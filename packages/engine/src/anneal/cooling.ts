// Anneals one legal start on the schedule that the user chose, and reports its steps.
import type { BackendSource } from "../backends/backend.js";
import { type Arrangement, toPlacement } from "../design/arrangement.js";
import type { Placement } from "../design/design.js";
import { type Netlist, meanNetWeight } from "../design/netlist.js";
import { type Problem, temperedWeights } from "../design/problem.js";
import { chipSize } from "../design/rows.js";
import { subSeed } from "../math/random.js";
import type { Narrator } from "../narrator.js";
import type { PlaceOptions, Step } from "../run.js";
import type { Crew } from "../threads/crew.js";
import { type Candidate, Driver } from "./driver.js";
import { type AdaptivePlan, adaptive } from "./schedules/adaptive.js";
import { classic } from "./schedules/classic.js";
import { deviation } from "./schedules/deviation.js";
import { dryRun } from "./schedules/dry-run.js";
import type { Order, Outcome, Schedule } from "./schedules/schedule.js";

/** What every stage of a run works with. */
export interface Tools {
  options: PlaceOptions;
  source: BackendSource;
  crew: Crew;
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
    private readonly tools: Tools,
    private readonly problem: Problem,
    private readonly netlist: Netlist,
    private readonly plan: CoolingPlan,
  ) {}

  async run(start: Candidate, narrator: Narrator): Promise<Candidate> {
    const { problem, netlist, plan } = this;
    const { source, crew } = this.tools;
    const shouldStop = (): boolean => crew.clock.isPast(plan.deadline);
    if (netlist.netCount === 0 || problem.xWeight + problem.yWeight === 0) return start;
    const driver = new Driver(problem, netlist, start, source, crew, plan.mayTile, shouldStop);
    try {
      const schedule = await this.schedule(driver, start);
      return await driver.run(schedule, subSeed(plan.seed, Stream.Moves), (...step) => this.report(narrator, ...step));
    } finally {
      driver.close();
    }
  }

  private async schedule(driver: Driver, start: Candidate): Promise<Schedule> {
    const { problem, netlist, plan } = this;
    const { options, crew } = this.tools;
    const { schedule = "adaptive", startFactor, coolingRate } = options;
    const { cellCount: cells, cellSide, design } = problem;
    if (schedule === "adaptive") {
      const weights = temperedWeights(problem);
      const unit = (cellSide * Math.sqrt(weights.x * weights.y)) / design.unitsPerLength;
      const netWeight = meanNetWeight(netlist);
      return adaptive({ ...plan, cells, unit, netWeight, startFactor, coolingRate }, crew.clock);
    }
    return TEXTBOOK_SCHEDULES[schedule]({
      settings: options,
      cells,
      nets: design.nets.count,
      initialCost: start.hpwl,
      sampleSwaps: (count) => driver.sampleSwaps(count, subSeed(plan.seed, Stream.Sampling)),
    });
  }

  private report(narrator: Narrator, order: Order, outcome: Outcome, arrangement: () => Arrangement): Promise<void> {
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
      seconds: this.tools.crew.clock.seconds,
    };
    steps.push(step);
    return narrator.tell("anneal", order.fraction, step.hpwl, snapshot, step);
  }
}
