import { SETTINGS } from "@anneal/engine";
import { chartPicture } from "@anneal/engine/render";
import { type Command, InvalidArgumentError } from "commander";
import { addBatchFlags, type BatchFlags, seeded, warnOfUnusedBatchFlags } from "../batch/flags.js";
import { load } from "../batch/job.js";
import { publish } from "../batch/publish.js";
import { isFinished, missingRuns, readRecords, type RunRecord } from "../batch/records.js";
import { type PlannedRun, runBatch } from "../batch/run-batch.js";
import { sweepResults } from "../batch/sweep-results.js";
import { UsageError } from "../failure.js";
import { Inputs } from "../files/inputs.js";
import { Outputs } from "../files/outputs.js";
import { writePicture } from "../files/picture.js";
import { DESIGN_HELP, readingFlags } from "../flags/design.js";
import { flagName } from "../flags/names.js";
import { givenSettings, parseSetting, SETTING_NAMES, type SettingName } from "../flags/settings.js";
import { picturePath } from "../flags/values.js";
import { catchInterruptions } from "../interruption.js";
import { warn } from "../terminal.js";

const DEFAULT_VALUES: Partial<Record<SettingName, string>> = {
  coolingRate: "0.75,0.8,0.85,0.9,0.95",
  effort: "1,2,4,6,8",
  areaWeight: "0,0.25,0.5,0.75,1",
};

const EXAMPLES = `
Without --values:
${Object.entries(DEFAULT_VALUES)
  .map(([name, values]) => `  ${flagName(name).slice(2).padEnd(14)}${values}`)
  .join("\n")}
A sweep of the cooling rate uses the classic schedule unless you name another.

Examples:
  anneal sweep grid.txt -o sweep.csv --plot sweep.svg
  anneal sweep circuit.bench --setting effort --values 2,4,6 --seeds 10
  anneal sweep grid.txt --shard 1/4 --json > part1.jsonl
  anneal sweep --merge part*.jsonl --plot sweep.svg`;

interface SweepFlags extends BatchFlags {
  setting?: SettingName;
  values?: string;
  plot?: string;
}

function parseSettingName(text: string): SettingName {
  const numeric = SETTING_NAMES.filter((name) => name !== "seed" && /number|integer/.test(SETTINGS[name].type));
  const found = numeric.find((name) => flagName(name) === flagName(text));
  if (found) return found;
  throw new InvalidArgumentError(`Expected one of ${numeric.map((name) => flagName(name).slice(2)).join(", ")}.`);
}

export function define(command: Command): void {
  command
    .description("place one design over a list of values of a setting, with several seeds")
    .argument("<design...>", DESIGN_HELP)
    .option("--setting <name>", "the numeric setting to vary (default: cooling-rate)", parseSettingName)
    .option("--values <list>", "its values, with commas between them")
    .option("--plot <file>", "chart final wirelength against the setting, as .svg or .png", picturePath)
    .action(sweep);
  addBatchFlags(command, 5);
  command.addHelpText("after", EXAMPLES);
}

async function plan(paths: string[], flags: SweepFlags, inputs: Inputs): Promise<PlannedRun[]> {
  const { setting = "coolingRate", values = DEFAULT_VALUES[setting] } = flags;
  if (paths.length > 1) throw new UsageError("a sweep takes one design; anneal bench takes many");
  if (values === undefined) throw new UsageError(`give the --values that ${flagName(setting)} should take`);
  if (flags[setting] !== undefined) throw new UsageError(`the sweep sets ${flagName(setting)}; list it in --values`);
  if (setting === "timingWeight" && !flags.liberty) warn("the timing weight has no effect without --liberty");
  const schedule = flags.schedule ?? (setting === "coolingRate" ? "classic" : undefined);
  const runs = [...new Set(values.split(",").map((text) => parseSetting(setting, text)))].flatMap((value) =>
    seeded(givenSettings({ ...flags, schedule, [setting]: value }), flags.seeds),
  );

  const [file] = paths;
  const loaded = await load(inputs, file, flags);
  return runs.map((settings) => ({
    job: { file, reading: readingFlags(flags), loaded, settings },
    swept: { setting, value: Number(settings[setting]) },
  }));
}

async function merge(paths: string[], inputs: Inputs): Promise<RunRecord[]> {
  const records = await readRecords(paths, "sweep", inputs);
  const sweeps = new Set(records.filter(isFinished).map((run) => `${flagName(run.setting!)} on ${run.design}`));
  if (sweeps.size > 1) throw new UsageError(`cannot merge different sweeps: ${[...sweeps].join(", ")}`);
  return records;
}

async function sweep(paths: string[], flags: SweepFlags, command: Command): Promise<void> {
  warnOfUnusedBatchFlags(command, ["setting", "values"]);
  catchInterruptions();
  const inputs = new Inputs(warn);
  const runs = flags.merge ? undefined : await plan(paths, flags, inputs);
  const outputs = new Outputs([...paths, ...inputs.paths]);
  outputs.reserve(...(flags.output ?? []), flags.plot, "-");
  const records = runs ? await runBatch(runs, flags, outputs) : await merge(paths, inputs);

  const setting = records[0]?.setting ?? flags.setting ?? "coolingRate";
  const { table, chart } = sweepResults(setting, records, flags.merge ? missingRuns(records) : undefined);
  await writePicture(outputs, flags.plot, () => chartPicture(chart));
  await publish(records, table, flags, outputs);
}
