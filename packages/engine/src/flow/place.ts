import { platform } from "#platform";
import { loadBackend } from "../backends/backend.js";
import { reportCongestion } from "../congestion/report.js";
import { verifyPlacement } from "../design/check.js";
import { measureDensity } from "../design/density.js";
import type { Design, Placement } from "../design/design.js";
import { chipSize } from "../design/rows.js";
import { validateDesign } from "../design/validate.js";
import { OptionError } from "../errors.js";
import { packWidths } from "../legalise/packing.js";
import { sum } from "../math/lists.js";
import { validateSettings } from "../settings.js";
import { WorkerPool } from "../threads/pool.js";
import { Attempt, type AttemptResult } from "./attempt.js";
import { Clock } from "./clock.js";
import { completeStart } from "./given-start.js";
import { Model } from "./model.js";
import { ProgressReporter } from "./progress.js";
import type { PlaceOptions, PlaceResult } from "./run.js";
import type { RunContext } from "./stage.js";
import { randomPlacementOf } from "./stages/random.js";
import { optionWarnings } from "./warnings.js";

/** With an area weight, this many chip widths are tried, from the narrowest to the limit. */
const MAX_WIDTHS = 4;
/** Windows and whole cells blur a density by about this much. */
const DENSITY_TOLERANCE = 0.03;

/** The random legal placement for a seed: the one that `place` reports as initial. */
export function randomPlacement(design: Design, seed = 1): Placement {
  validateDesign(design);
  validateSettings({ seed });
  return randomPlacementOf(new Model(design, {}), seed);
}

/**
 * One model per chip width worth trying. Area changes only when every row gives up its last site at once, which
 * single moves cannot steer towards, so each width is annealed by itself.
 */
function modelsFor({ design, options, warn }: RunContext): Model[] {
  const widest = new Model(design, { ...options, onWarning: warn });
  const { areaWeight = 0 } = options;
  if (areaWeight === 0 || design.narrowestWidth === undefined) return [widest];
  const { floor, width } = widest.problemAt(design.given);
  const { columns, lines } = floor;
  let narrowest = design.narrowestWidth;
  while (narrowest < columns && !packWidths(width, new Int32Array(lines).fill(narrowest))) narrowest++;
  const count = areaWeight === 1 ? 1 : Math.min(columns - narrowest + 1, MAX_WIDTHS);
  return Array.from({ length: Math.max(count, 1) }, (_, i) => {
    const rowSites = Math.min(narrowest + Math.round((i * (columns - narrowest)) / (count - 1 || 1)), columns);
    return new Model(design, { ...widest.settings, rowSites });
  });
}

/** Tries every seed on every width, and keeps the attempt with the least cost. */
async function search(context: RunContext): Promise<AttemptResult> {
  const { design, options, pool } = context;
  const { seed = 1, bestOf = 1, areaWeight = 0, timeLimit = Infinity } = options;
  const { clock } = pool;
  const models = modelsFor(context);
  const count = models.length * bestOf;
  const replays = count > 1 && options.replayBest && timeLimit === Infinity ? 1 : 0;
  const progress = new ProgressReporter(clock, options.onProgress);
  const attempt = (index: number, turn: number): Promise<AttemptResult> => {
    const deadline = clock.seconds + (timeLimit - clock.seconds) / Math.max(count - turn, 1);
    const attemptSeed = (seed + Math.floor(index / models.length)) % 2 ** 32;
    const part = progress.part(turn / (count + replays), (turn + 1) / (count + replays), count > 1 && turn < count);
    return new Attempt(context, models[index % models.length], attemptSeed, deadline).run(part);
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

function warnOnce(onWarning: PlaceOptions["onWarning"]): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) onWarning?.(message);
    given.add(message);
  };
}

/** Places every movable cell on a legal site, with wires as short as the settings allow. */
export async function place(design: Design, options: PlaceOptions = {}): Promise<PlaceResult> {
  const clock = new Clock(options.signal);
  const { start, schedule = "adaptive", backend = "wasm" } = options;
  validateDesign(design);
  validateSettings({ ...options, start: typeof start === "object" ? undefined : start });
  if (options.areaWeight && design.narrowestWidth === undefined) {
    throw new OptionError("areaWeight", "applies only to gate netlists; other designs have a fixed chip");
  }
  const warn = warnOnce(options.onWarning);
  optionWarnings(design, options).forEach(warn);
  const completed = typeof start === "object" ? { ...options, start: completeStart(design, start) } : options;
  const pool = new WorkerPool(platform.usableThreads(options.threads), clock);
  const best = await search({ design, options: completed, source: await loadBackend(backend), pool, warn }).finally(
    () => pool.stop(),
  );

  const { legal, hpwl, width, height, area } = verifyPlacement(design, best.placement, options);
  const density = measureDensity(design, best.placement);
  if (density.mean > (options.density ?? 1) + DENSITY_TOLERANCE && !clock.isAborted) {
    warn(
      `the rows have no room for a density of ${options.density}; the cells are spread to ${density.mean.toFixed(2)}`,
    );
  }
  return {
    ...best,
    hpwl: hpwl!,
    legal,
    cells: design.cells.count,
    nets: design.nets.count,
    width,
    height,
    area,
    density,
    ...reportCongestion(design, best.placement, { ...options, start: best.start }, clock.isAborted ? undefined : warn),
    finalTemperature: best.steps.findLast((step) => step.temperature > 0)?.temperature ?? 0,
    annealSeconds: sum(best.stages.filter(({ stage }) => stage === "anneal").map(({ seconds }) => seconds)),
    seconds: clock.seconds,
    schedule,
    backend,
    threads: pool.threadsUsed,
    interrupted: clock.isAborted,
  };
}
