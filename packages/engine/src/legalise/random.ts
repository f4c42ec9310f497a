import type { Arrangement } from "../problem/arrangement.js";
import { capacityOf } from "../problem/floor.js";
import type { Problem } from "../problem/problem.js";
import { sequence, sum } from "../math/lists.js";
import { Random } from "../math/random.js";
import { arrange } from "./assignment.js";

/** Shuffles the cells with the free sites and lays them end to end: for equal cells, any placement is as likely. */
export function randomStart(problem: Problem, seed: number): Arrangement {
  const { floor, cellCount, width } = problem;
  const random = new Random(seed);
  const assignment = { segment: new Int32Array(cellCount), centre: new Float64Array(cellCount) };
  let gapsLeft = sum(floor.segments.map(capacityOf)) - sum(width);
  let cellsLeft = cellCount;
  let segment = 0;
  let used = 0;
  for (const cell of random.shuffle(sequence(cellCount))) {
    for (; random.below(gapsLeft + cellsLeft) < gapsLeft; gapsLeft--) used++;
    while (used + width[cell] / 2 > capacityOf(floor.segments[segment])) used -= capacityOf(floor.segments[segment++]);
    assignment.segment[cell] = segment;
    assignment.centre[cell] = floor.segments[segment].from + used + width[cell] / 2;
    used += width[cell];
    cellsLeft--;
  }
  return arrange(problem, assignment);
}
