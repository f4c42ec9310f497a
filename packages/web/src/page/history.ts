import type { Step } from "@anneal/engine";
import type { StagePoint } from "@anneal/engine/render";
import type { RunUpdate } from "../placer/messages.js";

/** What a run has reported so far. */
export interface History {
  initialHpwl: number;
  steps: Step[];
  /** Where each stage ended. Within one, the figure may be that of a few clusters on one spot. */
  stages: StagePoint[];
}

export function extendHistory(history: History, { initialHpwl, steps, stages }: RunUpdate): void {
  history.initialHpwl = initialHpwl;
  for (const step of steps) history.steps.push(step);
  for (const point of stages) {
    // The list begins again with the replay of the best attempt, and with the figures of the result.
    if (point.stage === "random") history.stages = [];
    if (point.stage === history.stages.at(-1)?.stage) history.stages.pop();
    history.stages.push(point);
  }
}
