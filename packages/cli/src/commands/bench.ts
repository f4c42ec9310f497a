import { basename, dirname, join } from "node:path";
import { type Command, Option } from "commander";
import { benchTable } from "../batch/bench-table.js";
import { addBatchFlags, type BatchFlags, seeded, warnOfUnusedBatchFlags } from "../batch/flags.js";
import { load } from "../batch/job.js";
import { publish } from "../batch/publish.js";
import { missingRuns, readRecords } from "../batch/records.js";
import { type PlannedRun, runBatch } from "../batch/run-batch.js";
import { findDesigns } from "../files/find-designs.js";
import { Inputs } from "../files/inputs.js";
import { fileStem } from "../files/names.js";
import { makeFolder, Outputs } from "../files/outputs.js";
import { readingFlags } from "../flags/design.js";
import { givenSettings } from "../flags/settings.js";
import { catchInterruptions } from "../interruption.js";
import { warn } from "../terminal.js";

const EXAMPLES = `
Examples:
  anneal bench circuits/ -o results/table.pdf -o results/table.csv
  anneal bench a.bench b.bench --compare-backends
  anneal bench circuits/ --shard 1/4 --json > part1.jsonl
  anneal bench --merge part*.jsonl --format markdown`;

interface BenchFlags extends BatchFlags {
  placements?: string;
  compareBackends?: boolean;
}

export function define(command: Command): void {
  const compare = new Option("--compare-backends", "time WASM against TypeScript on the same seeds, after a warm-up");
  command
    .description("place many designs into one table")
    .argument("<design...>", "design files, or folders of them")
    .option("--placements <folder>", "where each design's placement goes (default: beside the first --output)")
    .addOption(compare.conflicts(["backend", "timeLimit", "jobs", "merge"]))
    .action(bench);
  addBatchFlags(command, 1);
  command.addHelpText("after", EXAMPLES);
}

/** The design's whole file name is kept, so that `ibm01.aux.pl` is neither `ibm01.net.pl` nor the part `ibm01.pl`. */
function placementName(file: string, files: string[], seed: number | undefined): string {
  const shared = files.some((other) => other !== file && basename(other) === basename(file));
  const name = file === "-" ? "stdin" : shared ? fileStem(file) : basename(file);
  return seed === undefined ? name : `${name}.seed${seed}`;
}

async function plan(files: string[], flags: BenchFlags, inputs: Inputs): Promise<PlannedRun[]> {
  const { compareBackends } = flags;
  // Helper threads would start cold on every run, which a warm-up cannot prevent.
  const runs = seeded({ ...(compareBackends && { threads: 1 }), ...givenSettings(flags) }, flags.seeds);
  const folder = flags.placements ?? (flags.output && dirname(flags.output[0]));
  if (folder !== undefined) makeFolder(folder);
  const piped = files.includes("-") ? await load(inputs, "-", flags) : undefined;
  const namesSeed = flags.seeds > 1 || flags.seed !== undefined;
  return files.flatMap((file) =>
    runs.map((settings) => ({
      job: {
        file,
        reading: readingFlags(flags),
        loaded: file === "-" ? piped : undefined,
        settings,
        compareBackends,
        keepPlacement: folder !== undefined,
      },
      placementStem: join(folder ?? "", placementName(file, files, namesSeed ? settings.seed : undefined)),
    })),
  );
}

async function bench(paths: string[], flags: BenchFlags, command: Command): Promise<void> {
  warnOfUnusedBatchFlags(command, ["placements"]);
  catchInterruptions();
  const inputs = new Inputs(warn);
  const files = flags.merge ? paths : findDesigns(paths);
  const runs = flags.merge ? undefined : await plan(files, flags, inputs);
  for (const path of flags.output ?? []) makeFolder(dirname(path));
  const { lef = [], liberty = [], gateWidths = [], sdc = [] } = flags;
  const outputs = new Outputs([files, lef, liberty, gateWidths, sdc].flat());
  outputs.reserve(...(flags.output ?? []));
  const records = runs ? await runBatch(runs, flags, outputs) : await readRecords(files, "bench", inputs);
  const missing = flags.merge ? missingRuns(records) : undefined;
  await publish(records, (forScripts) => benchTable(records, missing, forScripts), flags, outputs);
}
