// Turns congestion into local density limits, which is all that the placing stages learn of routing.
import type { DensityLimit, Design, Placement } from "../design/design.js";
import { clamp, sum } from "../math/lists.js";
import { type Congestion, estimateCongestion, hasTracks } from "./estimate.js";
import { type Grid, binRect, blur } from "./grid.js";
import { filledShare, freeShare } from "./occupancy.js";

export interface LimitSource {
  /** The limits that replace the last ones, or nothing if those still hold. Cells may overlap. */
  update(placement: Placement): DensityLimit[] | undefined;
}

/** The track use that congested places are brought down to. */
const TARGET_USE = 0.95;
/** Where wires only pass through, fewer cells do not help, so the ceiling falls no further than this share of itself. */
const LOWEST_SHARE = 0.5;
/** A limit closer than this to the ceiling is not worth its cost. */
const LEAST_REDUCTION = 0.01;
/** The room that the limits leave, over the cells' area. Legalisation needs some. */
const SPARE_ROOM = 1.03;
/** The weight of the newest estimate against the earlier ones. */
const DAMPING = 0.5;

/**
 * How far each bin's density must fall below the ceiling. Giving cells k times the area makes their wires sqrt(k)
 * times as long, so track use goes with the square root of the density.
 */
function reductionsFor(map: Congestion, filled: Float64Array, free: Float64Array, ceiling: number): Float64Array {
  const [cellsNear, roomNear] = [blur(map, filled), blur(map, free)];
  return cellsNear.map((cells, bin) => {
    const excess = Math.max(map.horizontal[bin], map.vertical[bin]) / TARGET_USE;
    if (excess === 0 || roomNear[bin] < 1e-6) return 0;
    const allowed = Math.max(cells / roomNear[bin], Math.min(excess, 1) * ceiling) / (excess * excess);
    return ceiling - clamp(allowed, LOWEST_SHARE * ceiling, ceiling);
  });
}

/** Scales the reductions down until the cells fit. */
function withinRoom(reductions: Float64Array, filled: Float64Array, free: Float64Array, ceiling: number): Float64Array {
  const spare = Math.max(ceiling * sum(free) - SPARE_ROOM * sum(filled), 0);
  const wanted = sum(reductions.map((reduction, bin) => reduction * free[bin]));
  return wanted > spare ? reductions.map((reduction) => (reduction * spare) / wanted) : reductions;
}

function toLimits(grid: Grid, reductions: Float64Array, ceiling: number): DensityLimit[] {
  const limits: DensityLimit[] = [];
  reductions.forEach((reduction, bin) => {
    if (reduction >= LEAST_REDUCTION) limits.push({ ...binRect(grid, bin), density: ceiling - reduction });
  });
  return limits;
}

/** A source of limits below the density `ceiling`, or nothing for a design without routing layers. */
export function routabilityLimits(design: Design, ceiling: number): LimitSource | undefined {
  if (!hasTracks(design)) return undefined;
  let earlier: Float64Array | undefined;
  return {
    update(placement: Placement): DensityLimit[] | undefined {
      const map = estimateCongestion(design, placement)!;
      if (!earlier && map.peak <= TARGET_USE) return undefined;
      const [filled, free] = [filledShare(design, placement, map), freeShare(design, placement, map)];
      const newest = blur(map, reductionsFor(map, filled, free, ceiling));
      const wanted = earlier?.map((old, bin) => old + DAMPING * (newest[bin] - old)) ?? newest;
      const limits = toLimits(map, withinRoom(wanted, filled, free, ceiling), ceiling);
      if (!earlier && limits.length === 0) return undefined;
      earlier = wanted;
      return limits;
    },
  };
}
