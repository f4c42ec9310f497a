import { extname } from "node:path";
import { SETTINGS, type Settings, validateSettings } from "@anneal/engine";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { DesignFlags, TimingFlags } from "../files/inputs.js";
import { addDesignFlags, addTimingFlags, readingFlags, TIMING_NEEDS } from "../flags/design.js";
import { addSettingFlags, choicesHelp } from "../flags/settings.js";
import { warnOfUnmetNeeds, warnOfUnusedWith } from "../flags/unused.js";
import { collect, wholeNumber } from "../flags/values.js";

export type TableFormat = "text" | "markdown" | "csv" | "jsonl" | "pdf";

/** What `anneal sweep` and `anneal bench` have in common. */
export interface BatchFlags extends DesignFlags, TimingFlags, Settings {
  output?: string[];
  format: Exclude<TableFormat, "pdf">;
  quiet?: boolean;
  seeds: number;
  jobs?: number;
  shard?: { index: number; count: number };
  merge?: boolean;
}

const FORMAT_BY_EXTENSION: Record<string, TableFormat> = {
  ".txt": "text",
  ".md": "markdown",
  ".csv": "csv",
  ".jsonl": "jsonl",
  ".pdf": "pdf",
};
const EXTENSIONS = Object.keys(FORMAT_BY_EXTENSION).join(", ");

export function tableFormat(path: string): TableFormat {
  const format = FORMAT_BY_EXTENSION[extname(path).toLowerCase()];
  if (!format) throw new InvalidArgumentError(`Expected a name that ends in one of ${EXTENSIONS}.`);
  return format;
}

function collectTablePath(path: string, earlier?: string[]): string[] {
  tableFormat(path);
  return collect(path, earlier);
}

function parseShard(text: string): BatchFlags["shard"] {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw new InvalidArgumentError("Expected I/N with I from 1 to N, such as 2/8.");
  return { index, count };
}

export function addBatchFlags(command: Command, defaultSeeds: number): void {
  const format = new Option("--format <name>", "how to print the table").choices(["text", "markdown", "csv", "jsonl"]);
  const merge = new Option("--merge", "run nothing: the arguments are JSON lines from earlier runs");
  command
    .option("-o, --output <file>", `also write the table, as ${EXTENSIONS}; repeat it for each`, collectTablePath)
    .addOption(format.default("text"))
    .addOption(new Option("--json", "print one JSON line per run").implies({ format: "jsonl" }))
    .option("-q, --quiet", "show no progress")
    .option("--seeds <n>", "how many seeds, counting up from --seed", wholeNumber(1, 10_000), defaultSeeds)
    .option("-j, --jobs <n>", "runs at a time; use 1 to time them (default: all cores)", wholeNumber(1, 256))
    .option("--shard <i/n>", "do only the i-th of n shares of the runs", parseShard)
    .addOption(merge.conflicts(["shard", "seeds", "jobs", ...Object.keys(SETTINGS)]));
  addDesignFlags(command);
  addTimingFlags(command);
  addSettingFlags(command);
  command.addHelpText("after", () => choicesHelp(command));
}

/** The settings once for each seed, checked. */
export function seeded(settings: Settings, seeds: number): Settings[] {
  const first = settings.seed ?? Number(SETTINGS.seed.default);
  // A run with `bestOf` uses that many seeds itself, and runs that shared some would not be independent.
  const runs = Array.from({ length: seeds }, (_, run) => ({ ...settings, seed: first + run * (settings.bestOf ?? 1) }));
  runs.forEach(validateSettings);
  return runs;
}

export function warnOfUnusedBatchFlags(command: Command, ownPlanning: string[]): void {
  warnOfUnmetNeeds(command, TIMING_NEEDS);
  warnOfUnusedWith(command, "merge", [...ownPlanning, ...Object.keys(readingFlags({}))]);
}
