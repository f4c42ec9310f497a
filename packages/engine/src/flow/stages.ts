// The flow. After the first legal placement come the stages of a start, then the anneal, then the closing stages.
import type { Budget } from "./effort.js";
import type { Model } from "./model.js";
import type { Stage } from "./stage.js";
import { analyticStage } from "./stages/analytic.js";
import { finishStage } from "./stages/finish.js";
import { afterFloorplan, floorplanStage } from "./stages/floorplan.js";
import { givenFloorplanStage } from "./stages/given-floorplan.js";
import { legaliseStage } from "./stages/legalise.js";
import { randomStage } from "./stages/random.js";
import { routabilityStage } from "./stages/routability.js";
import { timingStage } from "./stages/timing.js";

/** Where many fixed pins already order a design, clusters only get in the way, so one trial does without them. */
const FLAT_TRIAL = 1;

/** They give the placement that the run can always fall back on. */
export function firstStages(isGiven: boolean): Stage[] {
  return isGiven ? [givenFloorplanStage, legaliseStage] : [randomStage];
}

/** They lead to a legal placement to anneal from, and owe nothing to where the cells were. */
export function freshStartStages({ start, growthScale }: Budget, trial: number, model: Model): Stage[] {
  if (start !== "analytic") return [timingStage];
  const options = { growthScale, maxDepth: trial === FLAT_TRIAL ? 0 : Infinity };
  const spreading = model.needsFloorplan
    ? [floorplanStage(options), timingStage, analyticStage({ ...options, ...afterFloorplan(model) })]
    : [timingStage, analyticStage(options)];
  return [...spreading, routabilityStage(growthScale), legaliseStage];
}

/** They lead there from the user's placement, which is spread out if it is denser than the user asks. */
export function givenStartStages({ growthScale }: Budget, isTooDense: boolean): Stage[] {
  return [timingStage, ...(isTooDense ? [analyticStage({ growthScale, isWarm: true }), legaliseStage] : [])];
}

/** They follow the anneal, and are run even if time is up. */
export function closingStages(): Stage[] {
  return [finishStage];
}
