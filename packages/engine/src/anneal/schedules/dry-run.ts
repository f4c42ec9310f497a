import { standardDeviation } from "../../math/lists.js";
import { exp, log } from "../../math/portable.js";
import { SETTINGS } from "../../settings.js";
import { type Schedule, type Situation, constantsOf, coolGeometrically } from "./schedule.js";

/** Starts from the spread of single swaps' costs, and stops when cold or when hardly a move changes the cost. */
export async function dryRun({ settings, nets, sampleSwaps }: Situation): Promise<Schedule> {
  const constant = constantsOf("dry-run", settings);
  const effort = settings.effort ?? (SETTINGS.effort.default as number);
  const start = constant("startFactor") * standardDeviation(await sampleSwaps(constant("samples")));
  const end = constant("stopTemperature");
  const moves = (constant("movesFactor") * nets * log(effort + 1)) / Math.LN10;
  const rate = settings.coolingRate ?? 1 - constant("coolingStep") * exp(-constant("coolingDecay") * effort);
  return coolGeometrically(
    { start, end, rate, moves },
    (temperature, last) => temperature >= end && (!last || last.changed >= constant("stopChangeRate") * last.moves),
  );
}
