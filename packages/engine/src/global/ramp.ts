// Spreads one level by raising the density penalty step by step, until its cells hardly overlap.
import type { Clock } from "../flow/clock.js";
import { clamp } from "../math/lists.js";
import { log } from "../math/portable.js";
import type { Descent } from "./descent.js";

export interface Ramp {
  penalty: number;
  /** The factor on the penalty at each iteration. */
  growth: number;
  /** Whether that is more than usual already. */
  isHurried: boolean;
  /** The overflow at which the level is done. */
  goal: number;
  /** A level that starts from a coarser one's result is below its goal before its cells have moved at all. */
  minIterations: number;
  /** The ramp steepens to end by then. */
  deadline: number;
}

export interface RampEnd {
  hasDiverged: boolean;
  /** Whether the deadline left it far from its goal, or too few iterations to get there in good order. */
  wasCutShort: boolean;
}

// Penalties and their growth are kept as logarithms. Most levels reach their goal near a penalty of 1, which is 0.
/** From this penalty on, cells only settle among their neighbours, which needs less care. */
const SETTLING_PENALTY = log(0.8);
const SETTLING_SPEED_UP = 3.5;
/** Above this overflow the cells are still one heap, and the penalty hardly shapes it. */
const EARLY_OVERFLOW = 0.9;
const EARLY_SPEED_UP = 2;
/** Overflow that this much penalty leaves is due to the bins' coarseness, and the legaliser's to remove. */
const MAX_PENALTY = log(100);
const MAX_GROWTH = log(1.5);
/** With more growth than this per iteration, and clearly more than was planned, the cells cannot follow the penalty. */
const HURRIED_GROWTH = 0.18;
const HURRIED_OVER_PLAN = 1.2;
/** With this much more overflow than its goal, a level is not spread. */
const UNFINISHED_OVERFLOW = 0.12;
/** In a sound descent the overflow of settling cells only falls. */
const DIVERGED_OVERFLOW_RISE = 0.1;

/** `onIteration` is reported roughly what share of the ramp is done. */
export async function raisePenalty(
  descent: Descent,
  ramp: Ramp,
  clock: Clock,
  onIteration: (fraction: number) => Promise<void>,
): Promise<RampEnd> {
  const began = clock.seconds;
  const first = log(ramp.penalty);
  const growth = log(ramp.growth);
  let penalty = first;
  let leastOverflow = Infinity;
  let iteration = 1;
  let plannedGrowth = 0;
  for (; penalty < MAX_PENALTY && !clock.isPast(ramp.deadline); iteration++) {
    await descent.iterate(penalty);
    const { overflow, hpwl } = descent;
    const isSettling = penalty > SETTLING_PENALTY;
    if (!Number.isFinite(hpwl + overflow) || (isSettling && overflow > leastOverflow + DIVERGED_OVERFLOW_RISE)) {
      return { hasDiverged: true, wasCutShort: false };
    }
    if (iteration > ramp.minIterations) {
      if (overflow < ramp.goal) break;
      leastOverflow = Math.min(leastOverflow, overflow);
    }
    await onIteration(clamp((penalty - first) / Math.max(-first, 1), 0, 1));

    const speedUp = isSettling ? SETTLING_SPEED_UP : overflow > EARLY_OVERFLOW && !ramp.isHurried ? EARLY_SPEED_UP : 1;
    plannedGrowth += growth * speedUp;
    const now = clock.seconds;
    const iterationsLeft = Math.max(((ramp.deadline - now) * iteration) / (now - began), 1) || 1;
    penalty += clamp(-penalty / iterationsLeft, growth * speedUp, MAX_GROWTH);
  }
  const excess = descent.overflow - ramp.goal;
  const wasHurried = penalty - first > Math.max(HURRIED_GROWTH * iteration, HURRIED_OVER_PLAN * plannedGrowth);
  return {
    hasDiverged: penalty >= MAX_PENALTY && excess > ramp.goal + DIVERGED_OVERFLOW_RISE,
    wasCutShort: wasHurried || (excess > UNFINISHED_OVERFLOW && clock.isPast(ramp.deadline)),
  };
}
