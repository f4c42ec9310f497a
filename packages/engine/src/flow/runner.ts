// Runs lists of stages, and keeps the books on their time, wirelength and moves.
import type { Placement } from "../design/design.js";
import { hpwl } from "../design/wirelength.js";
import { sum } from "../math/lists.js";
import type { Model } from "./model.js";
import type { ProgressReporter } from "./progress.js";
import type { StageResult, Step } from "./run.js";
import type { RunContext, Stage, StageContext } from "./stage.js";

/** A placement, and how it came about. */
export interface Solution extends Pick<StageContext, "hpwl" | "guidance" | "origin" | "seed" | "steps"> {
  placement: Placement;
  /** The wirelength after the last stage of each name, in the order in which those ran. */
  history: Map<StageResult["stage"], number>;
}

/** These report their own progress. */
const ITERATING_STAGES = ["analytic", "anneal"];

export class StageRunner {
  moves = 0;
  readonly seconds = new Map<StageResult["stage"], number>();

  constructor(
    private readonly context: RunContext,
    private readonly model: Model,
  ) {}

  /** Leaves `start` as it is, so that it can be taken further more than once. */
  async run(stages: Stage[], start: Solution, deadline: number, progress: ProgressReporter): Promise<Solution> {
    const { clock } = this.context.pool;
    const solution = {
      ...start,
      guidance: { ...start.guidance },
      history: new Map(start.history),
      steps: [...start.steps],
    };
    const total = sum(stages.map(({ cost }) => cost));
    let done = 0;
    for (const stage of stages) {
      const began = clock.seconds;
      const stageDeadline = stage.cost > 0 ? began + ((deadline - began) * stage.cost) / (total - done) : deadline;
      const part = total > 0 ? progress.part(done / total, (done += stage.cost) / total) : progress;
      await this.runStage(stage, solution, stageDeadline, part);
      this.seconds.set(stage.name, (this.seconds.get(stage.name) ?? 0) + clock.seconds - began);
    }
    this.moves += sum(
      solution.steps.slice(start.steps.length).map(({ accepted, rejected }: Step) => accepted + rejected),
    );
    return solution;
  }

  private async runStage(
    stage: Stage,
    solution: Solution,
    deadline: number,
    progress: ProgressReporter,
  ): Promise<void> {
    const { context, model } = this;
    const { hpwl: length, guidance, origin, seed, steps } = solution;
    const placement = await stage.run(solution.placement, {
      ...context,
      model,
      hpwl: length,
      guidance,
      origin,
      seed,
      steps,
      deadline,
      progress,
    });
    if (!placement) return;
    solution.placement = placement;
    solution.hpwl = hpwl(context.design, placement, context.options);
    solution.history.delete(stage.name);
    solution.history.set(stage.name, solution.hpwl);
    if (stage.name === "analytic") solution.origin = "analytic";
    if (!ITERATING_STAGES.includes(stage.name)) await progress.report(stage.name, 1, solution.hpwl, () => placement);
  }
}
