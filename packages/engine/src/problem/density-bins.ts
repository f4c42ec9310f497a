// The ceiling as single moves meet it: a number of sites for each bin of a coarse grid. A cell counts in the bin of its
// middle column and lowest line.
import type { Arrangement } from "./arrangement.js";
import type { Ceiling } from "./ceiling.js";
import { type Problem, areaOf } from "./problem.js";

export interface DensityBins {
  /** The size of one bin. */
  columns: number;
  lines: number;
  /** Bins from left to right. */
  across: number;
  /** Bottom to top, then left to right. */
  limit: Int32Array;
}

/** In mean cells. Smaller bins would stop most moves of wide cells, and in larger ones the cells would clump. */
const BIN_AREA = 16;
/** Whole cells seldom fill a bin to the last site, so its limit is higher by this share of a mean cell. */
const UNFILLED_CELLS = 0.3;

/** The area, in sites, within which the ceiling does not tell cells apart. */
export function binSites({ cellSide, floor, density }: Problem): number {
  return (BIN_AREA * cellSide * cellSide) / (density * floor.pitch * floor.linePitch);
}

export function densityBins(problem: Problem, ceiling: Ceiling): DensityBins {
  const { floor, cellSide } = problem;
  const sites = binSites(problem);
  const lines = Math.min(Math.max(Math.round(Math.sqrt((sites * floor.pitch) / floor.linePitch)), 1), floor.lines);
  const columns = Math.ceil(sites / lines);
  const across = Math.ceil(floor.columns / columns);
  const room = new Float64Array(across * Math.ceil(floor.lines / lines));
  for (const { line, from, to, share } of ceiling.items) {
    const first = Math.floor(line / lines) * across;
    for (let bin = Math.floor(from / columns); bin * columns < to; bin++) {
      room[first + bin] += share * (Math.min(to, (bin + 1) * columns) - Math.max(from, bin * columns));
    }
  }
  const allowance = (UNFILLED_CELLS * cellSide * cellSide) / (floor.pitch * floor.linePitch);
  // Carrying the remainders on keeps the rounding from changing the density where cells are one site large.
  const limit = new Int32Array(room.length);
  for (let bin = 0, remainder = 0.5; bin < room.length; bin++) {
    remainder += room[bin] > 0 ? room[bin] + allowance : 0;
    remainder -= limit[bin] = Math.floor(remainder);
  }
  return { columns, lines, across, limit };
}

/** The share of the cells' area that is beyond the limits, each of which is allowed one more mean cell. */
export function overflowOf(
  problem: Problem,
  { columns, lines, across, limit }: DensityBins,
  { column, line }: Arrangement,
): number {
  const used = new Int32Array(limit.length);
  let total = 0;
  for (let cell = 0; cell < problem.cellCount; cell++) {
    const bin =
      Math.floor(line[cell] / lines) * across + Math.floor((column[cell] + (problem.width[cell] >> 1)) / columns);
    used[bin] += areaOf(problem, cell);
    total += areaOf(problem, cell);
  }
  const tolerance = total / problem.cellCount;
  return used.reduce((sum, sites, bin) => sum + Math.max(sites - limit[bin] - tolerance, 0), 0) / (total || 1);
}
