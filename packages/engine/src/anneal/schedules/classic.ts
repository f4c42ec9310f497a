import { type Schedule, type Situation, constantsOf, coolGeometrically } from "./schedule.js";

/** Starts and stops at multiples of the initial cost. */
export async function classic({ settings, cells, nets, initialCost }: Situation): Promise<Schedule> {
  const constant = constantsOf("classic", settings);
  const start = constant("startFactor") * initialCost;
  const end = (constant("stopFactor") * initialCost) / nets;
  const moves = constant("movesFactor") * cells;
  return coolGeometrically({ start, end, rate: constant("coolingRate"), moves }, (temperature) => temperature > end);
}
