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
  /** The share that legalising added to the wirelength of the start. */
  legalisingLoss: number;
  /** The first heat, if the user chose it. */
  startFactor?: number;
  coolingRate?: number;
  /** Steps are cut short to end by then, or with `fillsTime` also drawn out. */
  deadline: number;
  fillsTime: boolean;
}

/** The first and the last heat of a run. Below the last, hardly a move goes uphill. */
const HEATS = {
  /** The first is per side of the chip in cells: about where a random placement begins to order. */
  random: { firstPerSide: 0.32, last: 0.16 },
  /** A good start is only loosened. One that lost much in legalising has more to gain from heat than to lose. */
  refining: { first: 0.34, last: 0.12 },
  perLoss: { first: 0.7, last: 0.22 },
};
const MAX_COUNTED_LOSS = 0.55;
/** A longer run than this has the time to rebuild more of its start, and begins hotter by this power of its length. */
const SHORT_RUN_MOVES_PER_CELL = 16000;
const HEAT_EXPONENT = 0.3;
/**
 * The share of the moves that aim at where the cell's nets want it, and the range of the others. Aiming gains soonest,
 * but would freeze an order that is still forming, and a long run gains more by searching further afield.
 */
const MOVES = {
  random: { aimedShare: 0.5, minRange: 1.6 },
  short: { aimedShare: 0.75, minRange: 1 },
  long: { aimedShare: 0.5, minRange: 3 },
};
const REFINING_RANGE = 1.6;
/** Until the range of a run from random is down to this, the global order is still forming. */
const LOCAL_RANGE = 4;
/** The range is steered so that this share of the moves is accepted and changes the cost. */
const TARGET_CHANGE_RATE = 0.2;
/** Each step pays for loading its tiles, so short runs take fewer and longer ones. */
const MOVES_PER_CELL_PER_STEP = 52;
const MIN_STEPS = 4;
const MAX_STEPS = 100;
/** Under a time limit the first step is this short, to measure the speed, and no step grows by more. */
const PROBE_MOVES_PER_CELL = 4;
const MAX_STEP_GROWTH = 4;

function heatsFor({ cells, movesPerCell, isFromRandom, legalisingLoss }: AdaptivePlan): {
  first: number;
  last: number;
} {
  const { random, refining, perLoss } = HEATS;
  if (isFromRandom) return { first: random.firstPerSide * Math.sqrt(cells), last: random.last };
  const loss = clamp(legalisingLoss, 0, MAX_COUNTED_LOSS);
  const forLength = pow(Math.max(movesPerCell / SHORT_RUN_MOVES_PER_CELL, 1), HEAT_EXPONENT);
  return { first: (refining.first + perLoss.first * loss) * forLength, last: refining.last + perLoss.last * loss };
}

/** Geometric cooling over a fixed budget of moves, then a quench. */
export function* adaptive(plan: AdaptivePlan, clock: Clock): Schedule {
  const { first, last } = heatsFor(plan);
  const { cells, movesPerCell, unit, coolingRate, deadline, startFactor = first } = plan;
  const { aimedShare, minRange } =
    MOVES[plan.isFromRandom ? "random" : movesPerCell > SHORT_RUN_MOVES_PER_CELL ? "long" : "short"];
  const fall = Math.min(last / startFactor, 1);
  const coolingSteps = coolingRate
    ? Math.ceil(log(fall) / log(coolingRate)) + 1
    : clamp(Math.round(movesPerCell / MOVES_PER_CELL_PER_STEP), MIN_STEPS, MAX_STEPS);
  const rate = coolingRate ?? pow(fall, 1 / (coolingSteps - 1));
  const steps = coolingSteps + 1;
  const planned = (cells * movesPerCell) / steps;
  const chipSide = Math.sqrt(cells);
  let moves = deadline < Infinity ? Math.min(planned, cells * PROBE_MOVES_PER_CELL) : planned;
  let range = plan.isFromRandom ? chipSide : Math.max(REFINING_RANGE, minRange);
  let isLocal = !plan.isFromRandom;
  for (let step = 1, heat = startFactor; step <= steps; step++, heat *= rate) {
    const began = clock.seconds;
    const temperature = step < steps ? heat * unit * plan.netWeight : 0;
    const outcome = yield {
      temperature,
      moves: Math.ceil(moves),
      range: range * unit,
      isLocal,
      aimedShare,
      fraction: step / steps,
    };
    const steering = 1 + outcome.changed / Math.max(outcome.moves, 1) - TARGET_CHANGE_RATE;
    range = Math.max(Math.min(range * steering, 2 * chipSide), minRange);
    isLocal ||= range <= LOCAL_RANGE;
    if (deadline < Infinity) {
      const affordable = (moves / (clock.seconds - began)) * ((deadline - clock.seconds) / (steps - step + 0.5));
      moves = Math.max(Math.min(affordable, plan.fillsTime ? MAX_STEP_GROWTH * moves : planned), cells);
    }
  }
}
