import { log } from "../../math/portable.js";
import { SETTINGS, type ScheduleName, type Settings } from "../../settings.js";
import type { Tally } from "../tile.js";

/** The moves to try at one temperature. */
export interface StepPlan {
  temperature: number;
  moves: number;
  /** How far a move may reach, as a weighted length. Textbook schedules give Infinity: any site of the chip. */
  range: number;
  /** Whether cells have only short ways left to go, so that the chip may be cut into tiles. */
  isLocal: boolean;
  /** The share of the moves that aim at the cell's best spot; none by default. */
  aimedShare?: number;
  /** Estimated share of the schedule that is done after this step. */
  fraction: number;
}

export interface Outcome extends Tally {
  cost: number;
}

/** Yields one order per temperature and is reported what came of it. All lengths and costs are in reported units. */
export type Schedule = Generator<StepPlan, void, Outcome>;

/** What a schedule can know before it starts. */
export interface Situation {
  settings: Omit<Settings, "start">;
  cells: number;
  nets: number;
  initialCost: number;
  /** The changes in cost over a run of random swaps. */
  sampleSwaps(count: number): Promise<number[]>;
}

/** The user's value for a schedule constant, or else that schedule's default. */
export function constantsOf(
  schedule: ScheduleName,
  settings: Omit<Settings, "start">,
): (name: keyof Settings) => number {
  return (name) => (settings[name as keyof typeof settings] ?? SETTINGS[name].schedules![schedule]) as number;
}

/** Geometric cooling with uniform moves, while `goesOn` holds for the next temperature and the last outcome. */
export function* coolGeometrically(
  { start, end, rate, moves }: { start: number; end: number; rate: number; moves: number },
  goesOn: (temperature: number, last?: Outcome) => boolean,
): Schedule {
  let last: Outcome | undefined;
  // Rounding can stall the product among the very smallest numbers, or if the rate is within a hair of 1.
  for (let temperature = start; temperature * rate < temperature && goesOn(temperature, last); temperature *= rate) {
    const fraction = Math.min(log((temperature * rate) / start) / log(Math.min(end / start, rate)), 1);
    last = yield { temperature, moves: Math.max(Math.round(moves), 1), range: Infinity, isLocal: false, fraction };
  }
}
