// What one thread does between the tasks of Nesterov's method, as in ePlace (Lu et al., DAC 2014).
import * as L from "./layout";

/** Smoothing grows by e to this power per unit of overflow. */
const SMOOTHING_GROWTH: f32 = 3.5;
/** In bins or smoothing lengths, for when there is no estimate of the curvature. */
const FIRST_STEP: f32 = 0.2;

// Each level has an instance of its own, so these start afresh.
let acceleration: f32 = 1;
let moved: f32 = 0;

function total(chunks: i32): f32 {
  let sum: f32 = 0;
  for (let chunk = 0; chunk < chunks; chunk++) sum += load<f32>(load<usize>(L.SUMS) + 4 * chunk);
  return sum;
}

function binSide(): f32 {
  return (f32(1) / load<f32>(L.BINS_PER_LENGTH) + f32(1) / load<f32>(L.BINS_PER_LENGTH, 4)) / 2;
}

function followOverflow(overflow: f32): void {
  const smoothing = load<f32>(L.SMOOTHING_BINS) * Mathf.exp(SMOOTHING_GROWTH * (min(overflow, 1) - 0.1));
  store<f32>(L.OVERFLOW, overflow);
  store<f32>(L.SMOOTHING, smoothing * binSide());
  store<f32>(L.PENALTY, Mathf.exp(load<f32>(L.LOG_PENALTY)));
}

/** Distance over change of gradient estimates the inverse of the curvature. */
function planStep(change: f32): void {
  const step = load<f32>(L.STEP);
  const estimate = sqrt(moved / change) * load<f32>(L.STEP_SCALE);
  const first = FIRST_STEP * min(load<f32>(L.SMOOTHING), binSide());
  store<f32>(L.STEP, step > 0 && estimate > 0 ? min(estimate, step * 2) : first);
  acceleration = nextAcceleration();
  store<f32>(L.MOMENTUM, (acceleration - 1) / nextAcceleration());
}

function nextAcceleration(): f32 {
  return (sqrt(acceleration * acceleration * 4 + 1) + 1) / 2;
}

/** Call it once every chunk of the task has run. */
export function finishTask(task: i32, chunks: i32): void {
  if (task == L.TASK_ADVANCE) moved = total(chunks);
  else if (task == L.TASK_TRANSFORM) followOverflow(total(chunks) * load<f32>(L.BIN_SHARE));
  else if (task == L.TASK_PULL) store<f32>(L.HPWL, total(chunks));
  else if (task == L.TASK_GRADIENT) planStep(total(chunks));
}
