import type { Design, Placement } from "../design/design.js";
import { largest } from "../math/lists.js";
import { wireDemand } from "./demand.js";
import { type Grid, blur, gridOver } from "./grid.js";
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

/** A bin with less than this share of the best bin's tracks is an obstacle: wires go round it. */
const OBSTACLE_SHARE = 0.25;

/** Whether the design has rows, and tracks in both directions. */
export function hasTracks({ routing, rows }: Design): boolean {
  return rows.length > 0 && new Set(routing?.layers.map(({ isHorizontal }) => isHorizontal)).size === 2;
}

/** Both sides are blurred, because a router moves wires into the next bin at little cost. */
function trackUse(grid: Grid, demand: Float64Array, supply: Float64Array): Float32Array {
  const [wire, tracks] = [blur(grid, demand), blur(grid, supply)];
  const least = OBSTACLE_SHARE * largest(tracks);
  const use = new Float32Array(wire.length);
  for (let bin = 0; bin < use.length; bin++) if (tracks[bin] > least) use[bin] = wire[bin] / tracks[bin];
  return use;
}

/** Estimates how full the routing tracks will be. Returns nothing for a design without routing layers. */
export function estimateCongestion(design: Design, placement: Placement): Congestion | undefined {
  if (!hasTracks(design)) return undefined;
  const grid = gridOver(design);
  const demand = wireDemand(design, placement, grid);
  const supply = trackSupply(design, placement, grid);
  const horizontal = trackUse(grid, demand.horizontal, supply.horizontal);
  const vertical = trackUse(grid, demand.vertical, supply.vertical);
  let overflowing = 0;
  for (let bin = 0; bin < horizontal.length; bin++) if (horizontal[bin] > 1 || vertical[bin] > 1) overflowing++;
  const peak = Math.max(largest(horizontal), largest(vertical));
  return { ...grid, horizontal, vertical, peak, overflowArea: overflowing / horizontal.length };
}
