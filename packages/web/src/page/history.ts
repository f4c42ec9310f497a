import type { Step } from "@anneal/engine";
import type { StagePoint } from "@anneal/engine/render";

/** What a run has reported so far. */
export interface History {
  initialHpwl: number;
  steps: Step[];
  stages: StagePoint[];
}

export function extendHistory(history: History, { initialHpwl, steps, stages }: History): void {
  history.initialHpwl = initialHpwl;
  for (const step of steps) history.steps.push(step);
  for (const point of stages) {
    // The best of several attempts is replayed from a start of its own.
    if (point.stage === "random") history.stages = [];
    // The steps hold the course of annealing, so only its end is kept here.
    if (point.stage === "anneal" && history.stages.at(-1)?.stage === "anneal") history.stages.pop();
    history.stages.push(point);
  }
}
