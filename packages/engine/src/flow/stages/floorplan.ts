import { ANALYTIC_COST } from "../effort.js";
import type { Model } from "../model.js";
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

/**
 * How the cells go on from it. Among macros without halos they have been spread in full detail, over just the room that
 * they have now. Otherwise only their global order is worth keeping.
 */
export function afterFloorplan({ design, movingMacros }: Model): Partial<AnalyticOptions> {
  const isSettled = movingMacros.length > 0 && !movingMacros.some((cell) => design.cells.blocks?.get(cell)?.halo);
  return isSettled ? { isWarm: true, maxDepth: 0 } : { isWarm: true, sortsAnew: true };
}
