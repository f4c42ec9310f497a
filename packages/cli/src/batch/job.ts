import { isDeepStrictEqual } from "node:util";
import { analyseTiming, type Design, place, type PlaceResult, writePlacement } from "@anneal/engine";
import type { Settings, Summary, Timing } from "@anneal/engine";
import { describeFailure, type Failure } from "../failure.js";
import { type DesignFlags, Inputs, type TimingFlags } from "../files/inputs.js";
import { placementExtension } from "../files/names.js";
import { summaryOf } from "../summary.js";

export interface Loaded {
  design: Design;
  timing?: Timing;
}

export async function load(inputs: Inputs, file: string, flags: DesignFlags & TimingFlags): Promise<Loaded> {
  const design = await inputs.design(file, flags);
  return { design, timing: await inputs.timing(design, flags) };
}

/** One run of a sweep or a bench. Jobs and outcomes are plain data, because they travel between threads. */
export interface Job {
  file: string;
  reading: DesignFlags & TimingFlags;
  /** What `file` holds, if it has been read already. */
  loaded?: Loaded;
  settings: Settings;
  keepPlacement?: boolean;
  compareBackends?: boolean;
}

export interface Comparison {
  wasmMovesPerSecond: number;
  tsMovesPerSecond: number;
  identical: boolean;
}

export interface Figures extends Summary {
  design: string;
  /** Of the lengths, where the format has one. */
  unit?: string;
  comparison?: Comparison;
  /** Null if no path is checked. */
  worstSlack?: number | null;
  tns?: number;
  timeUnit?: string;
}

export interface Outcome {
  figures?: Figures;
  failure?: Failure;
  placement?: { extension: string; content: string | Uint8Array };
  warnings: string[];
  inputPaths: string[];
}

export interface JobHooks {
  signal: AbortSignal;
  onFraction(fraction: number): void;
}

/** Long enough for the JavaScript engine to compile both loops with full optimisation. */
const WARM_UP_SECONDS = 0.5;

type Run = (overrides?: Settings) => Promise<PlaceResult>;

async function compareBackends(run: Run): Promise<{ result: PlaceResult; comparison: Comparison }> {
  const timed = async (backend: Settings["backend"]): Promise<PlaceResult> => {
    await run({ backend, timeLimit: WARM_UP_SECONDS });
    return run({ backend });
  };
  const wasm = await timed("wasm");
  const ts = await timed("ts");
  const speed = ({ moves, annealSeconds }: PlaceResult): number => (moves && Math.round(moves / annealSeconds)) || 0;
  return {
    result: { ...wasm, interrupted: wasm.interrupted || ts.interrupted },
    comparison: {
      wasmMovesPerSecond: speed(wasm),
      tsMovesPerSecond: speed(ts),
      identical: isDeepStrictEqual(wasm.placement, ts.placement),
    },
  };
}

/** Never rejects: one bad design must not stop the others. */
export async function runJob(job: Job, { signal, onFraction }: JobHooks): Promise<Outcome> {
  const warnings: string[] = [];
  const onWarning = (message: string): void => void warnings.push(message);
  const inputs = new Inputs(onWarning);
  const outcome: Outcome = { warnings, inputPaths: inputs.paths };
  try {
    const { design, timing } = job.loaded ?? (await load(inputs, job.file, job.reading));
    const run: Run = (overrides) =>
      place(design, {
        ...job.settings,
        ...overrides,
        timing,
        signal,
        // A warm-up is meant to be too short.
        onWarning: overrides?.timeLimit ? undefined : onWarning,
        onProgress: ({ fraction }) => onFraction(fraction),
      });
    const { result, comparison } = job.compareBackends
      ? await compareBackends(run)
      : { result: await run(), comparison: undefined };
    outcome.figures = { design: design.name, unit: design.lengthUnit, ...summaryOf(result), comparison };
    if (timing) {
      const { worstSlack, tns, timeUnit } = await analyseTiming(design, result.placement, timing);
      Object.assign(outcome.figures, { worstSlack: Number.isFinite(worstSlack) ? worstSlack : null, tns, timeUnit });
    }
    if (job.keepPlacement) {
      outcome.placement = {
        extension: placementExtension(design),
        content: writePlacement(design, result.placement, { onWarning }),
      };
    }
  } catch (error) {
    outcome.failure = describeFailure(error);
  }
  return outcome;
}
