import { platform } from "#platform";
import type { RunContext } from "../anneal/cooling.js";
import { Attempt, type AttemptResult } from "./attempt.js";
import { loadBackend } from "../backends/backend.js";
import { Clock } from "./clock.js";
import { toPlacement } from "../problem/arrangement.js";
import { checkPlacement } from "../design/check.js";
import { CellKind, type Design, type Placement, copyPlacement } from "../design/design.js";
import { packWidths } from "../legalise/packing.js";
import { type Problem, buildProblem } from "../problem/problem.js";
import { chipSize } from "../design/rows.js";
import { OptionError } from "../errors.js";
import { sum } from "../math/lists.js";
import { ProgressReporter } from "./progress.js";
import type { PlaceOptions, PlaceResult } from "./run.js";
import { validateSettings } from "../settings.js";
import { randomStart } from "../legalise/random.js";
import { WorkerPool } from "../threads/pool.js";

/** With an area weight, this many chip widths are tried, from the narrowest to the limit. */
const MAX_WIDTHS = 4;

/** The random legal placement for a seed: the one that `place` reports as initial. */
export function randomPlacement(design: Design, seed = 1): Placement {
  validateSettings({ seed });
  const problem = buildProblem(design, {}, () => {});
  return toPlacement(problem, randomStart(problem, seed));
}

/** The start with every fixed cell where the design has it. */
function completeStart({ cells, given }: Design, start: Placement): Placement {
  if (start.x.length !== cells.count)
    throw new OptionError("start", `has ${start.x.length} cells, but the design has ${cells.count}`);
  const complete = copyPlacement(start);
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] !== CellKind.Movable) {
      complete.x[cell] = given.x[cell];
      complete.y[cell] = given.y[cell];
      complete.orientation[cell] = given.orientation[cell];
    } else if (!Number.isFinite(start.x[cell] + start.y[cell])) {
      throw new OptionError("start", `has no position for ${cells.names[cell]}`);
    }
  }
  return complete;
}

/**
 * One problem per chip width worth trying. Area changes only when every row gives up its last site at once, which
 * single moves cannot steer towards, so each width is annealed by itself.
 */
function problemsFor(design: Design, options: PlaceOptions): Problem[] {
  const widest = buildProblem(design, options, options.onWarning ?? (() => {}));
  const { areaWeight = 0 } = options;
  if (areaWeight === 0 || design.narrowestWidth === undefined) return [widest];
  const { columns, lines } = widest.floor;
  let narrowest = design.narrowestWidth;
  while (narrowest < columns && !packWidths(widest.width, new Int32Array(lines).fill(narrowest))) narrowest++;
  const count = areaWeight === 1 ? 1 : Math.min(columns - narrowest + 1, MAX_WIDTHS);
  return Array.from({ length: Math.max(count, 1) }, (_, i) => {
    const sites = Math.min(narrowest + Math.round((i * (columns - narrowest)) / (count - 1 || 1)), columns);
    return buildProblem(design, options, () => {}, sites);
  });
}

/** Tries every seed on every width, and keeps the attempt with the least cost. */
async function search(design: Design, context: RunContext): Promise<AttemptResult> {
  const { options, pool } = context;
  const { seed = 1, bestOf = 1, areaWeight = 0, timeLimit = Infinity } = options;
  const { clock } = pool;
  const problems = problemsFor(design, options);
  const count = problems.length * bestOf;
  const replays = count > 1 && options.replayBest && timeLimit === Infinity ? 1 : 0;
  const progress = new ProgressReporter(clock, options.onProgress);
  const attempt = (index: number, turn: number): Promise<AttemptResult> => {
    const deadline = clock.seconds + (timeLimit - clock.seconds) / Math.max(count - turn, 1);
    const attemptSeed = (seed + Math.floor(index / problems.length)) % 2 ** 32;
    const part = progress.part(turn / (count + replays), (turn + 1) / (count + replays), count > 1 && turn < count);
    return new Attempt(context, problems[index % problems.length], attemptSeed, deadline).run(part);
  };
  const costOf = ({ placement, hpwl }: AttemptResult): number =>
    areaWeight * chipSize(design, placement).area + (1 - areaWeight) * hpwl;

  let best = await attempt(0, 0);
  let bestIndex = 0;
  for (let index = 1; index < count && !clock.isPast(timeLimit); index++) {
    const result = await attempt(index, index);
    if ((costOf(result) - costOf(best) || result.hpwl - best.hpwl) < 0) [best, bestIndex] = [result, index];
  }
  if (replays && !clock.isAborted) await attempt(bestIndex, count);
  return best;
}

/** Places every movable cell on a legal site, with wires as short as the settings allow. */
export async function place(design: Design, options: PlaceOptions = {}): Promise<PlaceResult> {
  const clock = new Clock(options.signal);
  const { start, schedule = "adaptive", backend = "wasm" } = options;
  validateSettings({ ...options, start: typeof start === "object" ? undefined : start });
  if (options.areaWeight && design.narrowestWidth === undefined) {
    throw new OptionError("areaWeight", "applies only to gate netlists; other designs have a fixed chip");
  }
  const completed = typeof start === "object" ? { ...options, start: completeStart(design, start) } : options;
  const pool = new WorkerPool(platform.usableThreads(options.threads), clock);
  const best = await search(design, { options: completed, source: await loadBackend(backend), pool }).finally(() =>
    pool.stop(),
  );

  const { legal, hpwl, width, height, area } = checkPlacement(design, best.placement, options);
  return {
    ...best,
    hpwl: hpwl!,
    legal,
    cells: design.cells.count,
    nets: design.nets.count,
    width,
    height,
    area,
    finalTemperature: best.steps.findLast((step) => step.temperature > 0)?.temperature ?? 0,
    annealSeconds: sum(best.stages.filter(({ stage }) => stage === "anneal").map(({ seconds }) => seconds)),
    seconds: clock.seconds,
    schedule,
    backend,
    threads: pool.threadsUsed,
    interrupted: clock.isAborted,
  };
}
