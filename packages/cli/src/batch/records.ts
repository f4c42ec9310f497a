import { InputError, SETTINGS } from "@anneal/engine";
import type { Inputs } from "../files/inputs.js";
import type { SettingName } from "../flags/settings.js";
import type { Figures } from "./job.js";

export interface SweptValue {
  setting: SettingName;
  value: number;
}

type Source = { file: string } & Partial<SweptValue>;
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
    return typeof record.file === "string" && complete && hasValue === swept ? record : undefined;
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
  return records;
}

/** Lines for under a table, on the runs that did not end well. */
export function recordNotes(records: RunRecord[]): string[] {
  const notes = records.flatMap((record) => {
    if (!isFinished(record)) return [`${record.file} failed: ${record.error}`];
    if (record.interrupted) return [`${record.file}, seed ${record.seed}, was interrupted.`];
    return record.legal ? [] : [`${record.file}, seed ${record.seed}, is not legal.`];
  });
  return [...new Set(notes)].sort();
}
