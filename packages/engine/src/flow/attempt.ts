// One pass of the flow, for one seed on one floor. It chooses among starts, and shares out the time.
import { hpwl } from "../design/wirelength.js";
import { subSeed } from "../math/random.js";
import type { Clock } from "./clock.js";
import { type Budget, budgetFor, legalisingLoss, movesAfterStart } from "./effort.js";
import { type StartVerdict, judgeStart } from "./given-start.js";
import type { Model } from "./model.js";
import type { ProgressReporter } from "./progress.js";
import type { PlaceResult } from "./run.js";
import { type Solution, StageRunner } from "./runner.js";
import { OUT_OF_TIME, type RunContext, type Stage } from "./stage.js";
import { closingStages, firstStages, freshStartStages, givenStartStages } from "./stages.js";
import { annealStage } from "./stages/anneal.js";

export type AttemptResult = Pick<
  PlaceResult,
  "placement" | "hpwl" | "initialPlacement" | "initialHpwl" | "moves" | "seed" | "start" | "stages" | "steps"
>;

type GivenStart = StartVerdict & { solution: Solution };

/** A way to a start. */
interface Trial {
  from: Solution;
  stages(): Stage[];
  /** Its wirelength is multiplied by this when trials are compared. */
  handicap: number;
}

/** The start that won, and what its trial anneal ended with. */
interface Choice {
  trial: Trial;
  start: Solution;
  tried?: Solution;
}

/** Of a time limit, what finding the start may take. Under a tight one it takes more: it gains far more than moves do. */
const START_TIME_SHARE = 0.6;
/** Work that cannot be cut short, in multiples of the time that the first placement took. */
const LEGALISING_RESERVE = 2;
const CLOSING_RESERVE = 1;
/** The user's start is given up only for a fresh one that is clearly better. */
const GIVEN_HANDICAP = 0.995;

/** Under the guidance of timing or congestion, a placement with shorter wires need not be a better one. */
function bestOf(annealed: Solution, others: (Solution | undefined)[]): Solution {
  if (Object.keys(annealed.guidance).length > 0) return annealed;
  return others.reduce((best: Solution, other) => (other && other.hpwl < best.hpwl ? other : best), annealed);
}

export class Attempt {
  private readonly clock: Clock;
  private readonly began: number;
  private readonly runner: StageRunner;
  private readonly budget: Budget;
  private firstSeconds = 0;

  constructor(
    private readonly context: RunContext,
    private readonly model: Model,
    private readonly seed: number,
    private readonly deadline: number,
  ) {
    this.clock = context.pool.clock;
    this.began = this.clock.seconds;
    this.budget = budgetFor(model, context.options, deadline - this.began);
    this.runner = new StageRunner(context, model);
  }

  async run(progress: ProgressReporter): Promise<AttemptResult> {
    const { context, model, runner, budget } = this;
    // Helpers take a while to start, which they can do during the first serial steps.
    context.pool.start(budget.threads);
    const { first, given } = await this.firstSolution(progress.part(0, 0));
    const trials = this.trialsFrom(first, given);
    const { trial, start, tried } = await this.chooseStart(trials, progress.part(0, budget.startShare));
    const moves = movesAfterStart(budget.movesPerCell, model, start);
    const annealed = await this.anneal(start, moves, budget.fillsTime, progress.part(budget.startShare, 1));

    // The user's start may be the result only if it is what they ask for.
    const fallback = given?.isTooDense ? undefined : given?.meetsRequest ? given.solution : first;
    const { placement, hpwl: length } = bestOf(annealed, [tried, fallback]);
    if (given?.meetsRequest && length === given.solution.hpwl && !this.clock.isAborted) {
      context.warn("annealing found nothing shorter than the start");
    } else if (given && fallback && trial !== trials[0] && placement !== fallback.placement) {
      context.warn("the start was poor, so the design was placed afresh");
    }
    annealed.history.set("anneal", length);
    const last = await runner.run(
      closingStages(),
      { ...annealed, placement, hpwl: length },
      Infinity,
      progress.part(1, 1),
    );
    return this.resultOf(last, given?.solution ?? first);
  }

  /** A legal placement to fall back on: a random one, or the user's. */
  private async firstSolution(progress: ProgressReporter): Promise<{ first: Solution; given?: GivenStart }> {
    const { context, model, seed } = this;
    const { design, options } = context;
    const start = typeof options.start === "object" ? options.start : undefined;
    const input: Solution = {
      placement: start ?? design.given,
      hpwl: start ? hpwl(design, start, options) : NaN,
      origin: start ? "given" : "random",
      seed,
      guidance: {},
      steps: [],
      history: new Map(),
    };
    if (start) input.history.set("legalise", input.hpwl);
    const first = await this.runner.run(firstStages(start !== undefined), input, Infinity, progress);
    if (first.placement === start) await progress.report("legalise", 0, first.hpwl, () => start);
    this.firstSeconds = this.clock.seconds - this.began;
    return { first, given: start && { solution: input, ...judgeStart(start, first.placement, model, context) } };
  }

  /** The user's start comes first, so that it is tried however little time there is. */
  private trialsFrom(first: Solution, given: GivenStart | undefined): Trial[] {
    const { budget, model, seed } = this;
    const fresh = Array.from({ length: budget.trials }, (_, index): Trial => ({
      from: { ...first, origin: "random", seed: subSeed(seed, index) },
      stages: () => freshStartStages(budget, index, model),
      handicap: 1,
    }));
    if (!given) return fresh;
    const from = { ...first, seed: subSeed(seed, budget.trials) };
    return [{ from, stages: () => givenStartStages(budget, given.isTooDense), handicap: GIVEN_HANDICAP }, ...fresh];
  }

  private resultOf(last: Solution, initial: Solution): AttemptResult {
    const { moves, seconds } = this.runner;
    return {
      placement: last.placement,
      hpwl: last.hpwl,
      initialPlacement: initial.placement,
      initialHpwl: initial.hpwl,
      moves,
      seed: this.seed,
      start: initial.origin === "given" ? "given" : last.origin,
      stages: [...last.history].map(([stage, after]) => ({ stage, hpwl: after, seconds: seconds.get(stage) ?? 0 })),
      steps: last.steps,
    };
  }

  private get startDeadline(): number {
    const share = Math.max(START_TIME_SHARE, this.budget.startShare);
    const latest = this.deadline - LEGALISING_RESERVE * this.firstSeconds;
    return Math.min(this.began + share * (this.deadline - this.began), latest);
  }

  /** Where there are several trials, each start is annealed briefly, and the shortest wins. */
  private async chooseStart(trials: Trial[], progress: ProgressReporter): Promise<Choice> {
    const { clock, runner } = this;
    const startOf = (trial: Trial, reporter: ProgressReporter): Promise<Solution> =>
      runner.run(trial.stages(), trial.from, this.startDeadline, reporter);
    if (trials.length === 1) return { trial: trials[0], start: await startOf(trials[0], progress) };
    const began = clock.seconds;
    let best: Required<Choice> | undefined;
    for (const [index, trial] of trials.entries()) {
      if (best && clock.isPast(this.startDeadline - (clock.seconds - began) / index)) break;
      const quiet = progress.part(index / trials.length, (index + 1) / trials.length, true);
      const start = await startOf(trial, quiet);
      const tried = await this.anneal(start, this.budget.trialMovesPerCell, false, quiet);
      if (!best || tried.hpwl * trial.handicap < best.tried.hpwl * best.trial.handicap) best = { trial, start, tried };
    }
    const { trial, start } = best!;
    if (this.context.options.replayBest && this.deadline === Infinity && !clock.isAborted)
      await startOf(trial, progress);
    else if (start.origin === "analytic") await progress.report("legalise", 1, start.hpwl, () => start.placement);
    return best!;
  }

  private async anneal(
    start: Solution,
    movesPerCell: number,
    fillsTime: boolean,
    progress: ProgressReporter,
  ): Promise<Solution> {
    const { clock } = this;
    const deadline = this.deadline - CLOSING_RESERVE * this.firstSeconds;
    // Setting the annealer up takes about as long as the first placement did.
    if (!clock.isPast(deadline - this.firstSeconds)) {
      return this.runner.run(
        [annealStage({ movesPerCell, fillsTime, mayTile: this.budget.mayTile, legalisingLoss: legalisingLoss(start) })],
        start,
        deadline,
        progress,
      );
    }
    if (start.origin === "random" && !clock.isAborted) this.context.warn(OUT_OF_TIME);
    return { ...start, history: new Map(start.history) };
  }
}
