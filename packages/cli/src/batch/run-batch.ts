import { setMaxListeners } from "node:events";
import { availableParallelism } from "node:os";
import type { Outputs } from "../files/outputs.js";
import { interruption } from "../interruption.js";
import { progressBar } from "../progress-bar.js";
import { Status } from "../status.js";
import { recordedSettings } from "../summary.js";
import { jsonLine, print, showFailure, stdoutClosed } from "../terminal.js";
import type { BatchFlags } from "./flags.js";
import { type Job, type Outcome, runJob } from "./job.js";
import { JobThread } from "./job-thread.js";
import { NOT_RUN, type RunRecord, type Source, type SweptValue } from "./records.js";
import { warningPrinter } from "./warnings.js";

export interface PlannedRun {
  job: Job;
  swept?: SweptValue;
  /** Where the placement goes, less the extension. */
  placementStem?: string;
}

/** Runs that measure time have the machine to themselves. */
function laneCount(runs: PlannedRun[], flags: BatchFlags): number {
  const timed = runs.some(({ job }) => job.compareBackends || job.settings.timeLimit !== undefined);
  return Math.min(flags.jobs ?? (timed ? 1 : availableParallelism()), runs.length);
}

/** Stops on Ctrl-C, and when the only place for the results was a pipe that has closed. */
function stopSignal(writesFiles: boolean): AbortSignal {
  const controller = new AbortController();
  setMaxListeners(Infinity, controller.signal);
  for (const cause of writesFiles ? [interruption] : [interruption, stdoutClosed]) {
    if (cause.aborted) controller.abort();
    cause.addEventListener("abort", () => controller.abort());
  }
  return controller.signal;
}

async function settle(run: PlannedRun, source: Source, outcome: Outcome, outputs: Outputs): Promise<RunRecord> {
  const { file } = run.job;
  const { figures, failure, placement } = outcome;
  outputs.protect(outcome.inputPaths);
  if (failure) {
    showFailure(failure.message.includes(file) ? failure : { ...failure, message: `${file}: ${failure.message}` });
    return { ...source, error: failure.message };
  }
  if (!figures!.legal) showFailure({ message: `${file}: the placement is not legal`, status: Status.Failed });
  if (figures!.comparison?.identical === false && !figures!.interrupted) {
    showFailure({ message: `${file}: the backends gave different placements`, status: Status.Failed });
  }
  const path = placement && `${run.placementStem}${placement.extension}`;
  if (figures!.interrupted) outputs.keepEarlierFiles();
  return { ...source, ...figures!, placement: await outputs.write(path, () => placement!.content) };
}

/** Runs this shard's share on all cores. JSON lines are printed as they come, in the order of `plan`. */
export async function runBatch(plan: PlannedRun[], flags: BatchFlags, outputs: Outputs): Promise<RunRecord[]> {
  const { index, count } = flags.shard ?? { index: 1, count: 1 };
  const runs = plan.filter((_, at) => at % count === index - 1);
  const lanes = laneCount(runs, flags);
  const threads = Math.max(1, Math.floor(availableParallelism() / lanes));
  const signal = stopSignal(flags.output !== undefined || runs.some(({ job }) => job.keepPlacement));
  const bar = progressBar(flags.quiet);
  const fractions = runs.map(() => 0);
  const printWarnings = warningPrinter(plan.some(({ job }) => job.file !== plan[0].job.file));
  const records: RunRecord[] = [];
  let started = 0;
  let reported = 0;

  const advance = (at: number, fraction: number): void => {
    fractions[at] = Math.max(fractions[at], fraction);
    bar?.update(fractions.reduce((sum, each) => sum + each) / runs.length, () => `run ${started} of ${runs.length}`);
  };

  const sourceOf = (at: number): Source => {
    const { job, swept } = runs[at];
    const settings = recordedSettings(job.settings, job.reading);
    return { file: job.file, ...swept, run: at * count + index, runs: plan.length, settings };
  };

  const report = (at: number, record: RunRecord): void => {
    records[at] = record;
    for (; records[reported]; reported++) if (flags.format === "jsonl") print(jsonLine(records[reported]));
  };

  const lane = async (): Promise<void> => {
    const thread = lanes > 1 ? new JobThread() : undefined;
    while (started < runs.length && !signal.aborted) {
      const at = started++;
      const job = { ...runs[at].job, settings: { threads, ...runs[at].job.settings } };
      const hooks = { signal, onFraction: (fraction: number) => advance(at, fraction) };
      const outcome = await (thread ? thread.run(job, hooks) : runJob(job, hooks));
      advance(at, 1);
      printWarnings(job.file, outcome.warnings);
      report(at, await settle(runs[at], sourceOf(at), outcome, outputs));
    }
    await thread?.close();
  };

  await Promise.all(Array.from({ length: lanes }, lane)).finally(() => bar?.stop());
  for (let at = started; at < runs.length; at++) report(at, { ...sourceOf(at), error: NOT_RUN });
  if (interruption.aborted) outputs.keepEarlierFiles();
  return records;
}
