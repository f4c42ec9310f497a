import type { Design, Placement } from "../design/design.js";
import { largest } from "../math/lists.js";
import { wireDemand } from "./demand.js";
import { blur, decayingSum } from "./filters.js";
import { type Grid, gridOver } from "./grid.js";
import { trackSupply } from "./supply.js";

export interface CongestionSummary {
  /** The highest ratio of wire to usable track, in any bin and either direction. */
  peak: number;
  /** The share of the bins in which that ratio is above 1. */
  overflowArea: number;
}

/** For each bin and direction, the wire needed over the usable track. Above 1, a router is likely to overflow. */
export interface Congestion extends CongestionSummary, Grid {
  horizontal: Float32Array;
  vertical: Float32Array;
}

/** How much less a router makes of the tracks one bin further to the side. */
const DETOUR_DECAY = 0.8;
/** A detour runs on the other direction's tracks, so their use counts for this much of a direction's own. */
const JOG_SHARE = 1 / 3;
/** A bin with less than this share of the best bin's tracks is an obstacle: wires go round it. */
const OBSTACLE_SHARE = 0.25;

/** Whether the design has rows, and tracks in both directions. */
function hasTracks({ routing, rows }: Design): boolean {
  return rows.length > 0 && new Set(routing?.layers.map(({ isHorizontal }) => isHorizontal)).size === 2;
}

/** A router moves wires out of a full bin to the parallel tracks beside it, so bins share their wire and their tracks. */
function trackUse(grid: Grid, demand: Float64Array, supply: Float64Array, across: "row" | "column"): Float32Array {
  const shared = (values: Float64Array): Float64Array => decayingSum(grid, blur(grid, values), across, DETOUR_DECAY);
  const [wire, tracks] = [shared(demand), shared(supply)];
  const least = OBSTACLE_SHARE * largest(supply);
  const use = new Float32Array(wire.length);
  for (let bin = 0; bin < use.length; bin++) if (supply[bin] > least) use[bin] = wire[bin] / tracks[bin];
  return use;
}

/** Estimates how full the routing tracks will be. Returns nothing for a design without routing layers. */
export function estimateCongestion(design: Design, placement: Placement): Congestion | undefined {
  if (!hasTracks(design)) return undefined;
  const grid = gridOver(design);
  const demand = wireDemand(design, placement, grid);
  const supply = trackSupply(design, placement, grid);
  const horizontal = trackUse(grid, demand.horizontal, supply.horizontal, "column");
  const vertical = trackUse(grid, demand.vertical, supply.vertical, "row");
  let overflowing = 0;
  for (let bin = 0; bin < horizontal.length; bin++) {
    const shift = JOG_SHARE * (vertical[bin] - horizontal[bin]);
    horizontal[bin] += shift;
    vertical[bin] -= shift;
    if (horizontal[bin] > 1 || vertical[bin] > 1) overflowing++;
  }
  const peak = Math.max(largest(horizontal), largest(vertical));
  return { ...grid, horizontal, vertical, peak, overflowArea: overflowing / horizontal.length };
}
