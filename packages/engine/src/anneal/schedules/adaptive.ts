import type { Clock } from "../../clock.js";
import { clamp } from "../../math/lists.js";
import { log, pow } from "../../math/portable.js";
import type { Schedule } from "./schedule.js";

const tune = (globalThis as any).tune ?? {};
export interface AdaptivePlan {
  cells: number;
  movesPerCell: number;
  /** The side of a mean cell, weighted: the unit of the temperatures and ranges below. */
  unit: number;
  /** The weight of a typical net, which scales the temperatures. */
  netWeight: number;
  startHeat: number;
  /** The range at the start, and the most that it may grow to. */
  startRange: number;
  maxRange: number;
  coolingRate?: number;
  /** Steps are cut short to end by then, or with `fillsTime` also drawn out. */
  deadline: number;
  fillsTime: boolean;
}

/** Below this hardly a move goes uphill. */
const END_HEAT = tune.end ?? 0.12;
const MIN_RANGE = tune.minRange ?? 1.6;
/** The range is steered so that this share of the moves is accepted and changes the cost. */
const TARGET_CHANGE_RATE = tune.rate ?? 0.2;
/** Each step pays for loading its tiles, so short runs take fewer and longer ones. */
const MOVES_PER_CELL_PER_STEP = tune.perStep ?? 40;
const MIN_STEPS = 8;
const MAX_STEPS = 100;

/** Geometric cooling over a fixed budget of moves, then a quench. */
export function* adaptive(plan: AdaptivePlan, clock: Clock): Schedule {
  const { cells, movesPerCell, unit, startHeat, coolingRate, deadline } = plan;
  const fall = Math.min(END_HEAT / startHeat, 1);
  const coolingSteps = coolingRate
    ? Math.ceil(log(fall) / log(coolingRate)) + 1
    : clamp(Math.round(movesPerCell / MOVES_PER_CELL_PER_STEP), MIN_STEPS, MAX_STEPS);
  const rate = coolingRate ?? pow(fall, 1 / (coolingSteps - 1));
  const steps = coolingSteps + 1;
  const planned = (cells * movesPerCell) / steps;
  let moves = deadline < Infinity ? Math.min(planned, cells * 4) : planned;
  let range = plan.startRange;
  for (let step = 1, heat = startHeat; step <= steps; step++, heat *= rate) {
    const began = clock.seconds;
    const temperature = step < steps ? heat * unit * plan.netWeight : 0;
    const outcome = yield { temperature, moves: Math.ceil(moves), range: range * unit, fraction: step / steps };
    const steering = 1 + (tune.gain ?? 1) * (outcome.changed / Math.max(outcome.moves, 1) - TARGET_CHANGE_RATE);
    range = Math.max(Math.min(range * steering, plan.maxRange), MIN_RANGE);
    if (deadline < Infinity) {
      const affordable = (moves / (clock.seconds - began)) * ((deadline - clock.seconds) / (steps - step + 0.5));
      moves = Math.max(Math.min(affordable, plan.fillsTime ? 4 * moves : planned), cells);
    }
  }
}
