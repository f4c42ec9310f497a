import type { Clock } from "../../flow/clock.js";
import { clamp } from "../../math/lists.js";
import { log, pow } from "../../math/portable.js";
import type { Schedule } from "./schedule.js";

export interface AdaptivePlan {
  cells: number;
  movesPerCell: number;
  /** The side of a mean cell, weighted: the unit of heats and ranges. */
  unit: number;
  /** The weight of a typical net, which scales the temperatures. */
  netWeight: number;
  isFromRandom: boolean;
  legalisingLoss: number;
  /** The first heat, if the user chose it. */
  startFactor?: number;
  coolingRate?: number;
  /** Steps are cut short to end by then, or with `fillsTime` also drawn out. */
  deadline: number;
  fillsTime: boolean;
}

/** Per side of the chip in cells: about where a random placement begins to order. */
const RANDOM_HEAT = 0.32;
/** A good start is only loosened. One that lost much in legalising has more to gain from heat than to lose. */
const REFINING_HEAT = { least: 0.34, perLoss: 0.7, most: 0.75 };
/** A longer run than this has the time to rebuild more. */
const SHORT_RUN_MOVES_PER_CELL = 8000;
const HEAT_EXPONENT = 0.3;
const REFINING_RANGE = 1.6;
/** Below this hardly a move goes uphill. From random, the moves are better spent higher up. */
const END_HEAT = { refining: 0.13, perLoss: 0.22, random: 0.16 };
/** The share of the moves that aim at where the cell's nets want it. While the order forms, too many would freeze it. */
const AIMED_SHARE = { refining: 0.75, random: 0.5 };
const MIN_RANGE = 1.2;
/** Until the range of a run from random is down to this, the global order is still forming. */
const LOCAL_RANGE = 4;
/** The range is steered so that this share of the moves is accepted and changes the cost. */
const TARGET_CHANGE_RATE = 0.2;
/** Each step pays for loading its tiles, so short runs take fewer and longer ones. */
const MOVES_PER_CELL_PER_STEP = 64;
const MIN_STEPS = 4;
const MAX_STEPS = 100;
/** Under a time limit the first step is this short, to measure the speed, and no step grows by more. */
const PROBE_MOVES_PER_CELL = 4;
const MAX_STEP_GROWTH = 4;

function firstHeat({ cells, movesPerCell, isFromRandom, legalisingLoss }: AdaptivePlan): number {
  if (isFromRandom) return RANDOM_HEAT * Math.sqrt(cells);
  return (REFINING_HEAT.least + REFINING_HEAT.perLoss * clamp(legalisingLoss, 0, 0.55)) * pow(Math.max(movesPerCell / SHORT_RUN_MOVES_PER_CELL, 1), HEAT_EXPONENT);
}

/** Geometric cooling over a fixed budget of moves, then a quench. */
export function* adaptive(plan: AdaptivePlan, clock: Clock): Schedule {
  const { cells, movesPerCell, unit, coolingRate, deadline, startFactor = firstHeat(plan) } = plan;
  const kind = plan.isFromRandom ? "random" : "refining";
  const fall = Math.min((END_HEAT[kind] + END_HEAT.perLoss * clamp(plan.legalisingLoss, 0, 0.55)) / startFactor, 1);
  const coolingSteps = coolingRate
    ? Math.ceil(log(fall) / log(coolingRate)) + 1
    : clamp(Math.round(movesPerCell / MOVES_PER_CELL_PER_STEP), MIN_STEPS, MAX_STEPS);
  const rate = coolingRate ?? pow(fall, 1 / (coolingSteps - 1));
  const steps = coolingSteps + 1;
  const planned = (cells * movesPerCell) / steps;
  const chipSide = Math.sqrt(cells);
  let moves = deadline < Infinity ? Math.min(planned, cells * PROBE_MOVES_PER_CELL) : planned;
  let range = plan.isFromRandom ? chipSide : REFINING_RANGE;
  let isLocal = !plan.isFromRandom;
  for (let step = 1, heat = startFactor; step <= steps; step++, heat *= rate) {
    const began = clock.seconds;
    const temperature = step < steps ? heat * unit * plan.netWeight : 0;
    const outcome = yield {
      temperature,
      moves: Math.ceil(moves),
      range: range * unit,
      isLocal,
      aimedShare: AIMED_SHARE[kind],
      fraction: step / steps,
    };
    const steering = 1 + outcome.changed / Math.max(outcome.moves, 1) - TARGET_CHANGE_RATE;
    range = Math.max(Math.min(range * steering, 2 * chipSide), MIN_RANGE);
    isLocal ||= range <= LOCAL_RANGE;
    if (deadline < Infinity) {
      const affordable = (moves / (clock.seconds - began)) * ((deadline - clock.seconds) / (steps - step + 0.5));
      moves = Math.max(Math.min(affordable, plan.fillsTime ? MAX_STEP_GROWTH * moves : planned), cells);
    }
  }
}
