import { advance, takeGradient } from "./descent";
import * as L from "./layout";
import { finishPotential, solveColumns, transformDensity } from "./poisson";
import { pullNets } from "./wirelength";

export { readCells, writeNets, writeNodes, writeWeights } from "./level";
export { finishTask } from "./steering";

/** Runs one chunk of a task. The chunks of a task may run in any order, on any threads. */
export function run(task: i32, chunk: i32, thread: i32): void {
  if (task == L.TASK_PULL) pullNets(chunk, thread);
  else if (task == L.TASK_TRANSFORM) transformDensity(chunk, thread);
  else if (task == L.TASK_SOLVE) solveColumns(chunk);
  else if (task == L.TASK_TRANSFORM_BACK) finishPotential(chunk, thread);
  else if (task == L.TASK_GRADIENT) takeGradient(chunk);
  else advance(chunk, thread);
}

/** Empties the memory up to this address, for the next level. */
export function clear(end: usize): void {
  memory.fill(L.HEADER, 0, end - L.HEADER);
}

/** A cosine that is the same on every machine, which JavaScript's is not. */
export function cosine(angle: f64): f64 {
  return Math.cos(angle);
}
