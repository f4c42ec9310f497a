import { ANALYTIC_COST } from "../effort.js";
import type { Stage } from "../stage.js";
import type { AnalyticOptions } from "./analytic.js";

/** Places the macros and the I/O pins. Most designs have none to place, so its code is loaded only here. */
export function floorplanStage(options: AnalyticOptions): Stage {
  return {
    name: "floorplan",
    cost: ANALYTIC_COST / options.growthScale,
    run: async (placement, context) => (await import("./plan-floor.js")).planFloor(placement, options, context),
  };
}
