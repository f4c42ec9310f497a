import { InputError, SETTINGS } from "@anneal/engine";
import type { Inputs } from "../files/inputs.js";
import type { SettingName } from "../flags/settings.js";
import type { RecordedSettings } from "../summary.js";
import { warn } from "../terminal.js";
import type { Figures } from "./job.js";

export interface SweptValue {
  setting: SettingName;
  value: number;
}

/** Lines from the first release have only the file and the swept value. */
export interface Source extends Partial<SweptValue> {
  file: string;
  settings?: RecordedSettings;
  /** This run's number among all the runs of all the shards, which lets a merge notice a gap. */
  run?: number;
  runs?: number;
}

export const NOT_RUN = "not run";

export type FinishedRun = Source & Figures & { placement?: string };
export type FailedRun = Source & { error: string };

/** One JSON line. Tables are made from these alone, which is what lets split runs merge. */
export type RunRecord = FinishedRun | FailedRun;

export function isFinished(record: RunRecord): record is FinishedRun {
  return !("error" in record);
}

const TABLE_FIGURES = ["hpwl", "initialHpwl", "width", "height", "seconds", "seed"];

function parseRecord(line: string, swept: boolean): RunRecord | undefined {
  try {
    const record = JSON.parse(line);
    const complete =
      "error" in record
        ? typeof record.error === "string"
        : typeof record.design === "string" && TABLE_FIGURES.every((name) => Number.isFinite(record[name]));
    const hasValue = Object.hasOwn(SETTINGS, record.setting) && Number.isFinite(record.value);
    return typeof record.file === "string" &&
      typeof (record.settings ?? {}) === "object" &&
      complete &&
      hasValue === swept
      ? record
      : undefined;
  } catch {
    return undefined;
  }
}

/** Reads what earlier runs of the command printed with `--json`. */
export async function readRecords(paths: string[], command: "bench" | "sweep", inputs: Inputs): Promise<RunRecord[]> {
  const records: RunRecord[] = [];
  for (const path of paths) {
    const { name, data } = await inputs.file(path);
    const lines = new TextDecoder().decode(data).split(/\r\n?|\n/);
    lines.forEach((line, index) => {
      if (line.trim() === "") return;
      const record = parseRecord(line, command === "sweep");
      if (!record) throw new InputError(name, index + 1, `expected a whole JSON line from "anneal ${command} --json"`);
      records.push(record);
    });
  }
  const missing = missingRuns(records);
  if (missing) warn(`${missing}; is a shard's file not among those given?`);
  return records;
}

/** How a run ended, in a word or two. */
export function statusOf(record: RunRecord): string {
  if (!isFinished(record)) return record.error === NOT_RUN ? NOT_RUN : "failed";
  return record.interrupted ? "interrupted" : record.legal ? "done" : "not legal";
}

/** Says so if merged lines lack some of the runs that were planned. */
export function missingRuns(records: RunRecord[]): string | undefined {
  let [missing, planned] = [0, 0];
  for (const total of new Set(records.map(({ runs }) => runs))) {
    if (!Number.isInteger(total)) continue;
    planned += total!;
    missing += total! - new Set(records.filter(({ runs }) => runs === total).map(({ run }) => run)).size;
  }
  return missing > 0 ? `${missing} of ${planned} runs missing` : undefined;
}

/** Lines for under a table, on why runs failed. */
export function failureNotes(records: RunRecord[]): string[] {
  const failures = records.filter((record): record is FailedRun => statusOf(record) === "failed");
  return [...new Set(failures.map(({ file, error }) => `${file} failed: ${error}`))].sort();
}
