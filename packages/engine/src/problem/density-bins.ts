// The ceiling as single moves meet it: a number of sites for each bin of a coarse grid.
import type { Arrangement } from "./arrangement.js";
import type { Ceiling } from "./ceiling.js";
import { type Problem, usedSites } from "./problem.js";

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
const BIN_AREA = 7;

/** The area, in sites, within which the ceiling does not tell cells apart. */
export function binSites({ cellSide, floor, density }: Problem): number {
  return (BIN_AREA * cellSide * cellSide) / (density * floor.pitch * floor.linePitch);
}

/** Takes a run's sites, or a share of them, from the row of bins that starts at `first`. */
function takeRoom(
  room: Int32Array | Float64Array,
  first: number,
  binColumns: number,
  from: number,
  to: number,
  share = 1,
): void {
  for (let bin = (from / binColumns) | 0; bin * binColumns < to; bin++) {
    room[first + bin] -= share * (Math.min(to, (bin + 1) * binColumns) - Math.max(from, bin * binColumns));
  }
}

export function densityBins(problem: Problem, ceiling: Ceiling): DensityBins {
  const { floor } = problem;
  const sites = binSites(problem);
  const lines = Math.min(Math.max(Math.round(Math.sqrt((sites * floor.pitch) / floor.linePitch)), 1), floor.lines);
  const columns = Math.ceil(sites / lines);
  const across = Math.ceil(floor.columns / columns);
  const room = new Float64Array(across * Math.ceil(floor.lines / lines));
  for (const { line, from, to, share } of ceiling.items)
    takeRoom(room, Math.floor(line / lines) * across, columns, from, to, -share);
  // Carrying the remainders on keeps the rounding from changing the density where cells are one site large.
  const limit = new Int32Array(room.length);
  for (let bin = 0, remainder = 0.5; bin < room.length; bin++) {
    remainder += room[bin];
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
  const room = limit.slice();
  for (let cell = 0; cell < problem.cellCount; cell++) {
    for (let at = line[cell]; at < line[cell] + problem.height[cell]; at++) {
      takeRoom(room, Math.floor(at / lines) * across, columns, column[cell], column[cell] + problem.width[cell]);
    }
  }
  const total = usedSites(problem);
  return room.reduce((sum, sites) => sum + Math.max(-sites - total / problem.cellCount, 0), 0) / (total || 1);
}
