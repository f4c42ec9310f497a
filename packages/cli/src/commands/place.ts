import { existsSync } from "node:fs";
import { analyseTiming, place, type Placement, randomPlacement } from "@anneal/engine";
import { type Settings, writeCoordinates, writePlacement, writeStepLog } from "@anneal/engine";
import type { Command } from "commander";
import { UsageError } from "../failure.js";
import { length } from "../figures.js";
import { Inputs } from "../files/inputs.js";
import { misleadingName } from "../files/names.js";
import { Outputs } from "../files/outputs.js";
import { choicesHelp, givenSettings } from "../flags/settings.js";
import { catchInterruptions, interruption } from "../interruption.js";
import {
  addPlaceFlags,
  isStartFile,
  outputPaths,
  type PlaceFlags,
  wantsPictures,
  warnOfUnusedFlags,
} from "../place/flags.js";
import { Grids } from "../place/grids.js";
import { summaryText } from "../place/summary-text.js";
import { timeForPlacing } from "../place/time-limit.js";
import { progressBar } from "../progress-bar.js";
import { recordedSettings, summaryOf, timingFields } from "../summary.js";
import { jsonLine, print, speaker, warn } from "../terminal.js";
import { giveVerdict, reportIllegal } from "../verdict.js";

const EXAMPLES = `
Examples:
  anneal place circuit.bench -o circuit.pl
  anneal place grid.txt --schedule classic --cooling-rate 0.9 --show-grid --gif run.gif
  anneal place design.aux --time-limit 60 --json -o placed.pl
  anneal place design.aux --start placed.pl --effort 9 -o better.pl
  anneal place floorplan.def --lef tech.lef cells.lef -o placed.def
  anneal place top.v --lef *.lef --liberty cells.lib --clock-period 2 -o top.def

Ctrl-C stops the run and writes the best placement so far.`;

export function define(command: Command): void {
  command
    .description("place a design")
    .addHelpText("after", () => `${choicesHelp(command)}\n${EXAMPLES}`)
    .action(placeDesign);
  addPlaceFlags(command);
}

async function placeDesign(path: string, flags: PlaceFlags, command: Command): Promise<void> {
  catchInterruptions();
  const startFile = isStartFile(flags.start) ? flags.start : undefined;
  const settings = givenSettings({ ...flags, start: startFile === undefined ? flags.start : undefined } as Settings);
  if (startFile !== undefined && startFile !== "-" && !existsSync(startFile)) {
    throw new UsageError(`--start must be auto, random, analytic or a placement file, and there is no ${startFile}`);
  }
  warnOfUnusedFlags(command);
  const say = speaker(flags.json, outputPaths(flags));

  const inputs = new Inputs(warn);
  const design = await inputs.design(path, flags);
  const start = startFile === undefined ? settings.start : await inputs.placement(design, startFile, flags.names);
  const constraints = await inputs.timing(design, flags);
  const outputs = new Outputs(inputs.paths);
  outputs.reserve(...outputPaths(flags), flags.json ? "-" : undefined);
  const nameWarning = misleadingName(design, flags.output);
  if (nameWarning) warn(nameWarning);

  const grids = new Grids(design, settings, flags);
  const writePlacementFiles = async (placement: Placement): Promise<string | undefined> => {
    const written = await outputs.write(flags.output, () => writePlacement(design, placement, { onWarning: warn }));
    await outputs.write(flags.coordinates, () => writeCoordinates(design, placement, settings));
    return written;
  };

  if (flags.randomOnly) {
    const placement = randomPlacement(design, settings.seed);
    await writePlacementFiles(placement);
    if (grids.areShown) say(grids.titled("Random placement", placement));
    return giveVerdict(design, placement, { settings, constraints, flags, outputs, say });
  }

  const pictures = wantsPictures(flags)
    ? new (await import("../place/pictures.js")).Pictures(design, settings, flags)
    : undefined;
  const bar = progressBar(flags.quiet);
  const result = await place(design, {
    ...settings,
    start,
    timing: constraints,
    timeLimit: timeForPlacing(design, flags),
    signal: interruption,
    replayBest: flags.gif !== undefined || flags.gridLog !== undefined,
    onWarning: warn,
    onProgress: (progress) => {
      pictures?.record(progress);
      grids.record(progress);
      bar?.update(progress.fraction, () => `${progress.stage}, HPWL ${length(design, progress.hpwl)}`);
    },
  }).finally(() => bar?.stop());

  const { placement, interrupted } = result;
  if (interrupted) outputs.keepEarlierFiles();
  const written = await writePlacementFiles(placement);
  if (interrupted) {
    const { explainInterruption } = await import("../place/resume.js");
    await explainInterruption({ designPath: path, design, placement, settings, flags }, written, outputs);
  }
  await outputs.write(flags.log, () => writeStepLog(result.steps));
  await outputs.write(flags.gridLog, () => grids.log + grids.titled("Final placement", placement));

  const timing = constraints && (await analyseTiming(design, placement, constraints));
  if (grids.areShown)
    say(grids.titled("Initial placement", result.initialPlacement) + grids.titled("Final placement", placement));
  if (flags.json)
    print(jsonLine({ ...summaryOf(result), ...timingFields(timing), settings: recordedSettings(settings, flags) }));
  else if (!flags.quiet) say(summaryText(design, result, timing));
  if (!result.legal) reportIllegal(design, placement);
  // Last, because an animation can take longer than the run.
  await pictures?.write(path, result, timing, outputs);
}
