import { existsSync } from "node:fs";
import { type Design, place, type Placement, type PlaceResult, randomPlacement } from "@anneal/engine";
import { type Settings, writeCoordinates, writeGridPicture, writePlacement, writeStepLog } from "@anneal/engine";
import type { Command } from "commander";
import { UsageError } from "../failure.js";
import { chipLine, designLine, figure, length, listing } from "../figures.js";
import { Inputs } from "../files/inputs.js";
import { rescuePath } from "../files/names.js";
import { Outputs } from "../files/outputs.js";
import { givenSettings } from "../flags/settings.js";
import { catchInterruptions, interruption } from "../interruption.js";
import { addPlaceFlags, isStartFile, outputPaths, type PlaceFlags, wantsPictures } from "../place/flags.js";
import { timeForPlacing } from "../place/time-limit.js";
import { progressBar } from "../progress-bar.js";
import { Status } from "../status.js";
import { improvement, summaryOf } from "../summary.js";
import { jsonLine, note, print, showFailure, warn } from "../terminal.js";
import { verdict } from "../verdict.js";

const EXAMPLES = `
Examples:
  anneal place circuit.bench -o circuit.pl
  anneal place grid.txt --schedule classic --cooling-rate 0.9 --show-grid --gif run.gif
  anneal place design.aux --time-limit 60 --json -o placed.pl
  anneal place design.aux --start placed.pl --effort 9 -o better.pl
  anneal place floorplan.def --lef tech.lef --lef cells.lef -o placed.def

Ctrl-C stops the run and writes the best placement so far.`;

export function define(command: Command): void {
  command.description("place a design").addHelpText("after", EXAMPLES).action(placeDesign);
  addPlaceFlags(command);
}

async function placeDesign(path: string, flags: PlaceFlags): Promise<void> {
  catchInterruptions();
  const startFile = isStartFile(flags.start) ? flags.start : undefined;
  const settings = givenSettings({ ...flags, start: startFile === undefined ? flags.start : undefined } as Settings);
  if (startFile !== undefined && startFile !== "-" && !existsSync(startFile)) {
    throw new UsageError(`--start must be auto, random, analytic or a placement file, and there is no ${startFile}`);
  }
  // Standard output carries one thing, so that it can be piped.
  const say = flags.json || outputPaths(flags).includes("-") ? (text: string) => note(text.trimEnd()) : print;

  const inputs = new Inputs(warn);
  const design = await inputs.design(path, flags);
  const start = startFile === undefined ? settings.start : await inputs.placement(design, startFile);
  const outputs = new Outputs(inputs.paths);
  outputs.reserve(...outputPaths(flags), flags.json ? "-" : undefined);

  const writePlacementFiles = async (placement: Placement): Promise<void> => {
    await outputs.write(flags.output, () => writePlacement(design, placement));
    await outputs.write(flags.coordinates, () => writeCoordinates(design, placement, settings));
  };
  const showGrid = (title: string, placement: Placement): void => {
    if (flags.showGrid) say(`${title}\n${writeGridPicture(design, placement, flags.gridStyle, settings)}\n`);
  };

  if (flags.randomOnly) {
    const placement = randomPlacement(design, settings.seed);
    await writePlacementFiles(placement);
    showGrid("Random placement", placement);
    (flags.json ? print : say)(verdict(design, placement, settings, flags.json));
    return;
  }

  const pictures = wantsPictures(flags)
    ? new (await import("../place/pictures.js")).Pictures(design, settings, flags)
    : undefined;
  const bar = progressBar(flags.quiet);
  const result = await place(design, {
    ...settings,
    start,
    timeLimit: timeForPlacing(design, flags),
    signal: interruption,
    replayBest: flags.gif !== undefined,
    onWarning: warn,
    onProgress: (progress) => {
      pictures?.record(progress);
      bar?.update(progress.fraction, () => `${progress.stage}, HPWL ${length(design, progress.hpwl)}`);
    },
  }).finally(() => bar?.stop());

  await writePlacementFiles(result.placement);
  if (result.interrupted) await explainInterruption(design, result, flags, outputs);
  await outputs.write(flags.log, () => writeStepLog(result.steps));

  showGrid("Initial placement", result.initialPlacement);
  showGrid("Final placement", result.placement);
  if (flags.json) print(jsonLine(summaryOf(result)));
  else if (!flags.quiet) say(summaryText(design, result));
  if (!result.legal) showFailure({ message: "the placement is not legal", status: Status.Failed });
  // Last, because an animation can take longer than the run.
  await pictures?.write(path, result, outputs);
}

async function explainInterruption(
  design: Design,
  { placement }: PlaceResult,
  flags: PlaceFlags,
  outputs: Outputs,
): Promise<void> {
  const asked = flags.output ?? flags.coordinates;
  const path = asked ?? rescuePath(design);
  if (asked === undefined && !(await outputs.write(path, () => writePlacement(design, placement)))) return;
  note(`Interrupted. To go on from the best placement so far, use --start ${path}`);
}

function summaryText(design: Design, result: PlaceResult): string {
  const { backend, threads, moves, seconds } = result;
  return listing([
    designLine(design),
    ["Initial HPWL", length(design, result.initialHpwl)],
    ...result.stages.flatMap(({ stage, hpwl }): [string, string][] =>
      stage === "analytic" || stage === "legalise" ? [[`After ${stage}`, length(design, hpwl)]] : [],
    ),
    ["Final HPWL", length(design, result.hpwl)],
    ["Improvement", `${improvement(result).toFixed(1)}%`],
    chipLine(design, result),
    ["Legal", result.legal ? "yes" : "no"],
    ["Final temperature", String(Number(result.finalTemperature.toPrecision(3)))],
    ["Moves", `${figure(moves)} (${result.schedule} schedule, seed ${result.seed})`],
    ["Run time", `${seconds.toFixed(2)} s (${backend}, ${threads} thread${threads === 1 ? "" : "s"})`],
  ]);
}
