// Turns congestion into local density limits, which is all that the placing stages learn of routing.
import type { DensityLimit, Design, Placement } from "../design/design.js";
import { clamp, largest, sum } from "../math/lists.js";
import { type Congestion, estimateCongestion } from "./estimate.js";
import { dilate } from "./filters.js";
import { binRect } from "./grid.js";
import { freeShare } from "./occupancy.js";

/** Shares of the free row area. */
export interface Room {
  /** What the cells take. */
  fill: number;
  /** The density that holds without limits. */
  ceiling: number;
  /** How high that may rise in uncongested places, if the congested ones can get room in no other way. */
  highest: number;
}

/**
 * The further the first peak is above 1, the further below 1 the target lies, down to this. A borderline design thus
 * pays little, and a congested one is spared the long detours that a router makes on nearly full tracks.
 */
const LOWEST_TARGET = 0.79;
const TARGET_SLOPE = 4;
/** A wide, nearly full area leaves no way round it: this share of the die at this use is as bad as a peak of 1. */
const WIDE_SHARE = 0.1;
const WIDE_USE = 0.77;
/**
 * `lowest` is the lowest limit, as a share of the ceiling. `reach` extends the limits by some bins, so that dense logic
 * cannot slide out from under them. Both cost wire, so the last rounds are only for a peak above `acceptedPeak`, which
 * allows for the little that annealing adds.
 */
const ROUNDS = [
  { lowest: 0.5, reach: 0, acceptedPeak: 0 },
  { lowest: 0.5, reach: 0, acceptedPeak: 0 },
  { lowest: 0.35, reach: 3, acceptedPeak: 0.97 },
  { lowest: 0.25, reach: 3, acceptedPeak: 0.97 },
];
/** A round must remove this share of the severity. Where wires only pass through, it does not. */
const LEAST_GAIN = 0.05;
/** The room that the limits leave, over the cells' area. Legalisation needs some. */
const SPARE_ROOM = 1.015;
const BISECTIONS = 16;

/** For each bin, how many times the target its fuller direction is, and at least 1. */
function excessOver(target: number, { horizontal, vertical }: Congestion): Float64Array {
  return Float64Array.from(horizontal, (use, bin) => Math.max(use, vertical[bin], target) / target);
}

function effectivePeak({ peak, horizontal, vertical }: Congestion): number {
  if (peak < WIDE_USE) return peak;
  const uses = horizontal.map((use, bin) => Math.max(use, vertical[bin])).sort();
  return Math.max(peak, uses[Math.floor((1 - WIDE_SHARE) * uses.length)] / WIDE_USE);
}

/** The fourth power lets the hot spots decide: spreading them always adds some wire around them. */
function severity(target: number, map: Congestion): number {
  const squares = excessOver(target, map).map((excess) => (excess - 1) * (excess - 1));
  return sum(squares.map((square) => square * square));
}

/** Giving cells k times the area makes their wires sqrt(k) times as long, so track use goes with sqrt(density). */
function lowered(densities: Float64Array, excess: Float64Array, lowest: number): Float64Array {
  return densities.map((density, bin) => Math.max(density / (excess[bin] * excess[bin]), lowest));
}

/** Raises the densities by the least common factor at which the cells fit. */
function fitted(densities: Float64Array, free: Float64Array, { fill, highest }: Room): Float64Array {
  const times = (factor: number): Float64Array => densities.map((density) => Math.min(factor * density, highest));
  const needed = SPARE_ROOM * fill * sum(free);
  const fits = (factor: number): boolean => sum(times(factor).map((density, bin) => density * free[bin])) >= needed;
  if (fits(1)) return densities;
  let [low, high] = [1, SPARE_ROOM / ROUNDS.at(-1)!.lowest];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (fits(middle)) high = middle;
    else low = middle;
  }
  return times(high);
}

/** Limits only ever fall, unless room runs out: cells that left a place would otherwise crowd back into it. */
export class RoutabilityLimits {
  private round = 0;
  private readonly target: number;
  private map: Congestion | undefined;
  private densities?: Float64Array;

  /** The placement's cells may overlap a little. */
  constructor(
    private readonly design: Design,
    private placement: Placement,
    private readonly room: Room,
  ) {
    if (SPARE_ROOM * room.fill < room.highest) this.map = estimateCongestion(design, placement);
    this.target = clamp(1 - TARGET_SLOPE * ((this.map ? effectivePeak(this.map) : 0) - 1), LOWEST_TARGET, 1);
  }

  /** The limits to spread the cells under next, or nothing if no more are needed or possible. */
  next(): DensityLimit[] | undefined {
    const { map, room, target } = this;
    const round = ROUNDS.at(this.round++);
    if (!map || !round || map.peak <= Math.max(target, round.acceptedPeak)) return undefined;
    const free = freeShare(this.design, this.placement, map);
    const even = Math.max(room.ceiling, room.fill);
    const excess = dilate(map, excessOver(target, map), round.reach);
    const wanted = lowered(this.densities ?? free.map(() => even), excess, round.lowest * even);
    this.densities = fitted(wanted, free, room);
    const limits = Array.from(this.densities, (density, bin) => ({ ...binRect(map, bin), density }));
    return largest(this.densities) > room.ceiling ? limits : limits.filter(({ density }) => density < room.ceiling);
  }

  /** Whether a placement under those limits is less congested. If so, the next limits start from it. */
  accept(placement: Placement): boolean {
    const map = estimateCongestion(this.design, placement)!;
    if (severity(this.target, map) > (1 - LEAST_GAIN) * severity(this.target, this.map!)) return false;
    [this.placement, this.map] = [placement, map];
    return true;
  }
}
