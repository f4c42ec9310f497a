// One pass of the pipeline, for one seed on one floor: start, legalise, anneal.
import { Cooling, type RunContext } from "../anneal/cooling.js";
import type { Candidate } from "../anneal/driver.js";
import type { Clock } from "./clock.js";
import { type Arrangement, targetsAsPlacement, toPlacement } from "../problem/arrangement.js";
import { checkPlacement } from "../design/check.js";
import type { Placement } from "../design/design.js";
import { type Netlist, buildNetlist } from "../problem/netlist.js";
import type { Problem } from "../problem/problem.js";
import { hpwl } from "../design/wirelength.js";
import { type Budget, budgetFor } from "./effort.js";
import { sum } from "../math/lists.js";
import { subSeed } from "../math/random.js";
import type { ProgressReporter } from "./progress.js";
import type { PlaceResult, StageResult, Step } from "./run.js";
import { type AnalyticPlacer, analyticPlacer } from "../global/index.js";
import { legalise, legaliseGiven } from "../legalise/bisection.js";
import { randomStart } from "../legalise/random.js";

export type AttemptResult = Pick<
  PlaceResult,
  "placement" | "hpwl" | "initialPlacement" | "initialHpwl" | "moves" | "seed" | "start" | "stages" | "steps"
>;

interface Measured {
  placement: Placement;
  hpwl: number;
}

/** A legal placement to anneal from, and the seed for doing so. */
interface Start extends Candidate, Measured {
  seed: number;
  /** The HPWL before legalisation, if the start is analytic. */
  analyticHpwl?: number;
}

const Stream = { Analytic: 1, Cooling: 2 };
/** Where many fixed pins already order a design, clusters only get in the way, so one trial does without them. */
const FLAT_TRIAL = 1;
/** Of a time limit, what finding the start may take. Under a tight one it takes more: it gains far more than moves do. */
const START_TIME_SHARE = 0.6;
/** Work that cannot be cut short, in multiples of the time that the first placement took to make and measure. */
const LEGALISING_RESERVE = 3;
const WIRING_RESERVE = 1.5;
const CLOSING_RESERVE = 1.5;

export class Attempt {
  private readonly clock: Clock;
  private readonly began: number;
  private readonly netlist: Netlist;
  private readonly budget: Budget;
  private readonly seconds = { random: 0, analytic: 0, legalise: 0, anneal: 0 };
  private lastLap: number;
  private timeUnit = 0;
  private moves = 0;
  private placeAnalytically?: AnalyticPlacer;

  constructor(
    private readonly context: RunContext,
    private readonly problem: Problem,
    private readonly seed: number,
    private readonly deadline: number,
  ) {
    this.clock = context.pool.clock;
    this.began = this.lastLap = this.clock.seconds;
    this.netlist = buildNetlist(problem);
    this.budget = budgetFor(problem, this.netlist, context.options, deadline - this.began);
    // Helpers take a while to start, which they can do during the first serial steps.
    context.pool.start(this.budget.threads);
  }

  async run(progress: ProgressReporter): Promise<AttemptResult> {
    const { budget, seconds, seed } = this;
    const { first, initial, fallback } = this.firstPlacement();
    const firstStage = budget.start === "given" ? "legalise" : "random";
    this.lap(firstStage);
    this.timeUnit = seconds[firstStage];
    await progress.report(firstStage, 0, first.hpwl, () => first.placement);

    const { start, tried } = await this.chooseStart(first, progress.part(0, budget.startShare));
    const cooled = await this.cool(start, budget.movesPerCell, true, progress.part(budget.startShare, 1));
    const annealed = this.measure((tried && tried.hpwl < cooled.hpwl ? tried : cooled).arrangement);
    const best = annealed.hpwl <= fallback.hpwl ? annealed : fallback;
    this.lap("anneal");

    const stage = (name: StageResult["stage"], length: number): StageResult => ({
      stage: name,
      hpwl: length,
      seconds: seconds[name],
    });
    const analytic =
      start.analyticHpwl === undefined ? [] : [stage("analytic", start.analyticHpwl), stage("legalise", start.hpwl)];
    return {
      placement: best.placement,
      hpwl: best.hpwl,
      initialPlacement: initial.placement,
      initialHpwl: initial.hpwl,
      moves: this.moves,
      seed,
      start: analytic.length === 0 && budget.start === "analytic" ? "random" : budget.start,
      stages: [stage(firstStage, first.hpwl), ...analytic, stage("anneal", best.hpwl)],
      steps: cooled.steps,
    };
  }

  /** Books the time since the last call to a stage. */
  private lap(stage: StageResult["stage"]): void {
    const now = this.clock.seconds;
    this.seconds[stage] += now - this.lastLap;
    this.lastLap = now;
  }

  private measure(arrangement: Arrangement): Candidate & Measured {
    const placement = toPlacement(this.problem, arrangement);
    return { arrangement, placement, hpwl: hpwl(this.problem.design, placement, this.problem) };
  }

  /** `initial` is what the result is compared with, and `fallback` what it may not be worse than. */
  private firstPlacement(): { first: Candidate & Measured; initial: Measured; fallback: Measured } {
    const { problem } = this;
    const given = this.context.options.start;
    if (typeof given !== "object") {
      const first = this.measure(randomStart(problem, this.seed));
      return { first, initial: first, fallback: first };
    }
    const check = checkPlacement(problem.design, given, problem);
    const first = this.measure(legaliseGiven(problem, given, check.legal));
    const initial = { placement: given, hpwl: check.hpwl! };
    return { first, initial, fallback: check.legal ? initial : first };
  }

  private get startDeadline(): number {
    const share = Math.max(START_TIME_SHARE, this.budget.startShare);
    const latest = this.deadline - LEGALISING_RESERVE * this.timeUnit;
    return Math.min(this.began + share * (this.deadline - this.began), latest);
  }

  /** Tries the budget's trials, if it has several. `tried` is what the winner's trial ended with. */
  private async chooseStart(
    first: Candidate & Measured,
    progress: ProgressReporter,
  ): Promise<{ start: Start; tried?: Candidate }> {
    const { trials, trialMovesPerCell } = this.budget;
    if (trials === 1) return { start: await this.makeStart(first, 0, progress) };
    const began = this.clock.seconds;
    let best: { index: number; start: Start; tried: Candidate } | undefined;
    for (let index = 0; index < trials; index++) {
      const secondsPerTrial = (this.clock.seconds - began) / index;
      if (best && this.clock.isPast(this.startDeadline - secondsPerTrial)) break;
      const quiet = progress.part(index / trials, (index + 1) / trials, true);
      const start = await this.makeStart(first, index, quiet);
      const tried = await this.cool(start, trialMovesPerCell, false, quiet);
      if (!best || tried.hpwl < best.tried.hpwl) best = { index, start, tried };
    }
    const { index, start } = best!;
    const replays = this.context.options.replayBest && this.deadline === Infinity && !this.clock.isAborted;
    if (replays) await this.makeStart(first, index, progress);
    else if (start.analyticHpwl !== undefined) await progress.report("legalise", 1, start.hpwl, () => start.placement);
    return best!;
  }

  private async makeStart(first: Candidate & Measured, index: number, progress: ProgressReporter): Promise<Start> {
    const { problem, netlist, budget } = this;
    const seed = subSeed(this.seed, index);
    if (budget.start !== "analytic" || this.clock.isPast(this.startDeadline)) return { ...first, seed };
    this.placeAnalytically ??= await analyticPlacer(problem, netlist, this.context.pool);
    const targets = await this.placeAnalytically({
      seed: subSeed(seed, Stream.Analytic),
      growthScale: budget.growthScale,
      isFlat: index === FLAT_TRIAL,
      deadline: this.startDeadline,
      onProgress: (fraction, length, current) =>
        progress.report("analytic", fraction, length, () => targetsAsPlacement(problem, current())),
    });
    if (!targets) return { ...first, seed };
    const analyticHpwl = hpwl(problem.design, targetsAsPlacement(problem, targets), problem);
    this.lap("analytic");
    const start = { ...this.measure(legalise(problem, targets)), seed, analyticHpwl };
    this.lap("legalise");
    await progress.report("legalise", 1, start.hpwl, () => start.placement);
    return start;
  }

  private async cool(
    start: Start,
    movesPerCell: number,
    isFinal: boolean,
    progress: ProgressReporter,
  ): Promise<Candidate & { steps: Step[] }> {
    const { budget } = this;
    const deadline = this.deadline - CLOSING_RESERVE * this.timeUnit;
    if (this.clock.isPast(deadline - WIRING_RESERVE * this.timeUnit)) return { ...start, steps: [] };
    const cooling = new Cooling(this.context, this.problem, this.netlist, {
      seed: subSeed(start.seed, Stream.Cooling),
      movesPerCell,
      isFromRandom: budget.start !== "given" && start.analyticHpwl === undefined,
      mayTile: budget.mayTile,
      deadline,
      fillsTime: isFinal && budget.fillsTime,
    });
    const best = await cooling.run(start, progress);
    this.moves += sum(cooling.steps.map(({ accepted, rejected }) => accepted + rejected));
    this.lap("anneal");
    return { ...best, steps: cooling.steps };
  }
}
