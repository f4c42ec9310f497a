// One pass of the pipeline, for one seed on one floor: start, legalise, anneal.
import { type Candidate, Driver, type StepListener, temperedWeights } from "./anneal/driver.js";
import { adaptive } from "./anneal/schedules/adaptive.js";
import { classic } from "./anneal/schedules/classic.js";
import { deviation } from "./anneal/schedules/deviation.js";
import { dryRun } from "./anneal/schedules/dry-run.js";
import type { Schedule } from "./anneal/schedules/schedule.js";
import type { BackendSource } from "./backends/backend.js";
import { type Arrangement, toPlacement } from "./design/arrangement.js";
import { checkPlacement } from "./design/check.js";
import type { Placement } from "./design/design.js";
import { type Netlist, buildNetlist } from "./design/netlist.js";
import type { Problem } from "./design/problem.js";
import { chipSize } from "./design/rows.js";
import { hpwl } from "./design/wirelength.js";
import { type Budget, budgetFor } from "./effort.js";
import { sum } from "./math/lists.js";
import { subSeed } from "./math/random.js";
import type { Narrator } from "./narrator.js";
import type { PlaceOptions, StageResult, Step, Summary } from "./run.js";
import { analyticStart } from "./start/analytic/index.js";
import { legalise, legaliseGiven } from "./start/legalise.js";
import { randomStart } from "./start/random.js";
import type { Crew } from "./threads/crew.js";

const tune = (globalThis as any).tune ?? {};
export interface AttemptResult extends Pick<Summary, "hpwl" | "initialHpwl" | "moves" | "seed" | "start" | "stages"> {
  placement: Placement;
  initialPlacement: Placement;
  steps: Step[];
}

export interface Tools {
  options: PlaceOptions;
  source: BackendSource;
  crew: Crew;
}

interface Scored extends Candidate {
  placement: Placement;
}

const TEXTBOOK_SCHEDULES = { classic, deviation, "dry-run": dryRun };
/** Each part of an attempt draws from a stream of its own. */
const Stream = { Analytic: 1, Sampling: 2, Annealing: 3 };

export class Attempt {
  private readonly stages: StageResult[] = [];
  private readonly steps: Step[] = [];
  private readonly netlist: Netlist;
  private readonly budget: Budget;
  private moves = 0;
  private stageBegan: number;

  constructor(
    private readonly tools: Tools,
    private readonly problem: Problem,
    private readonly seed: number,
    private readonly deadline: number,
  ) {
    this.stageBegan = tools.crew.clock.seconds;
    this.netlist = buildNetlist(problem);
    this.budget = budgetFor(problem, this.netlist, tools.options, deadline - this.stageBegan);
  }

  private score(arrangement: Arrangement): Scored {
    const placement = toPlacement(this.problem, arrangement);
    return { arrangement, placement, hpwl: hpwl(this.problem.design, placement, this.problem) };
  }

  private endStage(stage: StageResult["stage"], length: number): void {
    const now = this.tools.crew.clock.seconds;
    this.stages.push({ stage, hpwl: length, seconds: now - this.stageBegan });
    this.stageBegan = now;
  }

  async run(narrator: Narrator): Promise<AttemptResult> {
    const { problem, netlist, seed, budget } = this;
    const given = typeof this.tools.options.start === "object" ? this.tools.options.start : undefined;
    let start: Scored;
    let initial: { placement: Placement; hpwl: number };
    let fallback: typeof initial;
    if (given) {
      const check = checkPlacement(problem.design, given, problem);
      start = this.score(legaliseGiven(problem, given, check.legal));
      initial = { placement: given, hpwl: check.hpwl! };
      fallback = check.legal ? initial : start;
      this.endStage("legalise", start.hpwl);
      await narrator.tell("legalise", 0, start.hpwl, () => start.placement);
    } else {
      initial = fallback = start = this.score(randomStart(problem, seed));
      this.endStage("random", start.hpwl);
      await narrator.tell("random", 0, start.hpwl, () => start.placement);
    }

    if (budget.start === "analytic") {
      const targets = await analyticStart(problem, netlist, subSeed(seed, Stream.Analytic), this.tools.crew);
      this.endStage(
        "analytic",
        hpwl(problem.design, (await import("./design/arrangement.js")).targetsAsPlacement(problem, targets), problem),
      );
      start = this.score(legalise(problem, targets));
      this.endStage("legalise", start.hpwl);
      await narrator.tell("legalise", 0.3, start.hpwl, () => start.placement);
    }
    const hasWork = netlist.netCount > 0 && problem.xWeight + problem.yWeight > 0 && !tune.noanneal;
    const annealed = hasWork ? this.score((await this.anneal(start, narrator)).arrangement) : start;
    const best = annealed.hpwl <= fallback.hpwl ? annealed : fallback;
    this.endStage("anneal", best.hpwl);
    const { moves, stages, steps } = this;
    return {
      placement: best.placement,
      hpwl: best.hpwl,
      initialPlacement: initial.placement,
      initialHpwl: initial.hpwl,
      moves,
      seed,
      start: budget.start,
      stages,
      steps,
    };
  }

  private adaptiveSchedule(): Schedule {
    const { problem, netlist, budget, deadline } = this;
    const { options, crew } = this.tools;
    const weights = temperedWeights(problem);
    const side = Math.sqrt(problem.cellCount);
    const plan = {
      cells: problem.cellCount,
      movesPerCell: budget.movesPerCell,
      unit: (problem.cellSide * Math.sqrt(weights.x * weights.y)) / problem.design.unitsPerLength,
      netWeight: sum(netlist.weight) / netlist.netCount,
      startHeat: options.startFactor ?? budget.startHeat,
      startRange: budget.start === "random" ? side : (tune.range0 ?? 3),
      maxRange: 2 * side,
      coolingRate: options.coolingRate,
      deadline,
      fillsTime: options.effort === undefined,
    };
    return adaptive(plan, crew.clock);
  }

  private listener(narrator: Narrator): StepListener {
    const { problem, steps } = this;
    const { design, floor } = problem;
    const span = Math.max(floor.columns * floor.pitch, floor.lines * floor.linePitch) / design.unitsPerLength;
    return async ({ temperature, range, fraction }, { moves, accepted, cost }, arrangement) => {
      const snapshot = (): Placement => toPlacement(problem, arrangement());
      const { area } = chipSize(design, design.narrowestWidth === undefined ? design.given : snapshot());
      const { seconds } = this.tools.crew.clock;
      const step = {
        step: steps.length + 1,
        temperature,
        accepted,
        rejected: moves - accepted,
        hpwl: cost,
        area,
        range: Math.min(range, span),
        seconds,
      };
      steps.push(step);
      this.moves += moves;
      await narrator.tell("anneal", fraction, cost, snapshot, step);
    };
  }

  private async anneal(start: Candidate, narrator: Narrator): Promise<Candidate> {
    const { problem, netlist, budget } = this;
    const { options, source, crew } = this.tools;
    const { schedule = "adaptive" } = options;
    const shouldStop = (): boolean => crew.clock.isPast(this.deadline);
    const driver = new Driver(problem, netlist, start, source, crew, budget.isTiled, shouldStop);
    try {
      const seed = subSeed(this.seed, Stream.Annealing);
      if (schedule === "adaptive") return await driver.run(this.adaptiveSchedule(), seed, this.listener(narrator));
      const textbook = await TEXTBOOK_SCHEDULES[schedule]({
        settings: options,
        cells: problem.cellCount,
        nets: problem.design.nets.count,
        initialCost: start.hpwl,
        sampleSwaps: (count) => driver.sampleSwaps(count, subSeed(this.seed, Stream.Sampling)),
        clock: crew.clock,
      });
      return await driver.run(textbook, seed, this.listener(narrator));
    } finally {
      driver.close();
    }
  }
}
