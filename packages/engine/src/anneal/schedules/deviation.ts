import { standardDeviation } from "../../math/lists.js";
import { pow } from "../../math/portable.js";
import { type Schedule, type Situation, constantsOf, coolGeometrically } from "./schedule.js";

/** Starts from the spread of the cost over random swaps, and stops when cold or when the cost has settled. */
export async function deviation({ settings, cells, initialCost, sampleSwaps }: Situation): Promise<Schedule> {
  const constant = constantsOf("deviation", settings);
  let cost = initialCost;
  const walk = (await sampleSwaps(settings.samples ?? cells)).map((delta) => (cost += delta));
  const start = constant("startFactor") * standardDeviation(walk);
  const end = constant("stopTemperature");
  const moves = constant("movesFactor") * pow(cells, constant("movesExponent"));
  const window = constant("stopWindow");
  const costs: number[] = [];
  return coolGeometrically({ start, end, rate: constant("coolingRate"), moves }, (temperature, last) => {
    if (last) costs.push(last.cost);
    const hasSettled = costs.length >= window && standardDeviation(costs.slice(-window)) < constant("stopDeviation");
    return temperature >= end && !hasSettled;
  });
}
