import { type Design, place, type Placement, type PlaceOptions, type PlaceResult } from "@anneal/engine";
import type { Listener, Outcome, RaceUpdate, SweepUpdate } from "./messages.js";
import { throttle } from "./throttle.js";

const UPDATE_MS = 50;
/** Annealing time for the browser to compile each backend's loop fully before it is timed. */
const WARM_UP_MS = 400;

export function outcomeOf(result: PlaceResult): Outcome {
  const { hpwl, legal, width, height, density, moves, annealSeconds, seconds, threads, interrupted } = result;
  return { hpwl, legal, width, height, density, moves, annealSeconds, seconds, threads, interrupted };
}

function placeReporting(design: Design, options: PlaceOptions, report: Listener<number>): Promise<PlaceResult> {
  const due = throttle(UPDATE_MS);
  return place(design, {
    ...options,
    onProgress: ({ fraction }) => {
      if (due()) void report(fraction);
    },
  });
}

function samePlacement(a: Placement, b: Placement): boolean {
  return a.x.every(
    (x, cell) => x === b.x[cell] && a.y[cell] === b.y[cell] && a.orientation[cell] === b.orientation[cell],
  );
}

/** Resolves to whether the two backends gave the same placement, or to nothing if the race was stopped. */
export async function race(
  design: Design,
  options: PlaceOptions,
  listener: Listener<RaceUpdate>,
): Promise<boolean | undefined> {
  const placements: Placement[] = [];
  for (const backend of ["wasm", "ts"] as const) {
    await listener({ backend, fraction: 0 });
    await place(design, { ...options, backend, start: "random", signal: AbortSignal.timeout(WARM_UP_MS) });
    const result = await placeReporting(design, { ...options, backend }, (fraction) => listener({ backend, fraction }));
    if (result.interrupted) return undefined;
    await listener({ backend, fraction: 1, summary: outcomeOf(result) });
    placements.push(result.placement);
  }
  return samePlacement(placements[0], placements[1]);
}

/** Makes the given runs one after another, until they are done or the signal in `options` stops them. */
export async function sweep(
  design: Design,
  options: PlaceOptions,
  runs: { coolingRate: number; seed: number }[],
  listener: Listener<SweepUpdate>,
): Promise<void> {
  // The number of temperatures, and so the time of a run, goes with this.
  const workOf = ({ coolingRate }: (typeof runs)[0]): number => -1 / Math.log(coolingRate);
  const total = runs.reduce((sum, settings) => sum + workOf(settings), 0);
  let done = 0;
  for (const settings of runs) {
    const report = (fraction: number): void =>
      void listener({ fraction: (done + fraction * workOf(settings)) / total });
    const { hpwl, width, seconds, interrupted } = await placeReporting(design, { ...options, ...settings }, report);
    if (interrupted) return;
    done += workOf(settings);
    await listener({ fraction: done / total, run: { value: settings.coolingRate, hpwl, width, seconds } });
  }
}
