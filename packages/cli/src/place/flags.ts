import { SETTINGS, type Settings } from "@anneal/engine";
import { type Command, Option } from "commander";
import type { DesignFlags, TimingFlags } from "../files/inputs.js";
import { addDesignFlags, addNamesFlag, addTimingFlags, DESIGN_HELP, TIMING_NEEDS } from "../flags/design.js";
import { addLayoutFlags, type LayoutFlags } from "../flags/layout.js";
import { addSettingFlags, SETTING_NAMES } from "../flags/settings.js";
import { warnOfUnmetNeeds, warnOfUnusedWith } from "../flags/unused.js";
import { picturePath, wholeNumber } from "../flags/values.js";

export interface PlaceFlags extends DesignFlags, TimingFlags, LayoutFlags, Omit<Settings, "start"> {
  start?: string;
  names?: string;
  output?: string;
  json?: boolean;
  quiet?: boolean;
  coordinates?: string;
  log?: string;
  showGrid?: boolean;
  gridLog?: string;
  gridStyle?: "ids" | "occupancy";
  randomOnly?: boolean;
  gif?: string;
  gifFrames: number;
  gifDelay: number;
  plot?: string;
  report?: string;
}

const PICTURES = ["gif", "layout", "plot", "report"] as const;
const RANDOM_ONLY_SETTINGS = ["seed", "xWeight", "yWeight"];

export function addPlaceFlags(command: Command): void {
  const gridStyle = new Option("--grid-style <name>", "show a site's cell (the default), or 1 and 0").choices([
    "ids",
    "occupancy",
  ]);
  const randomOnly = new Option("--random-only", "report the random placement and do not anneal");
  command
    .argument("<design>", DESIGN_HELP)
    .option(
      "-o, --output <file>",
      "write the placement: DEF for a DEF or Verilog design, else .pl; - for standard output",
    )
    .option("--json", "print the figures as one JSON object")
    .option("-q, --quiet", "print no progress and no figures")
    .option("--coordinates <file>", "write the coordinate list")
    .option("--log <file>", "write the step log, one tab-separated line per temperature")
    .option("--show-grid", "print the initial and final grid")
    .option("--grid-log <file>", "write the grid after each temperature")
    .addOption(gridStyle)
    .addOption(randomOnly.conflicts(["gif", "plot", "report", "log", "gridLog", "start"]));
  addLayoutFlags(command);
  command
    .option("--gif <file>", "write an animation of the run")
    .option("--gif-frames <n>", "its frames at most", wholeNumber(2, 10_000), 200)
    .option("--gif-delay <ms>", "how long each frame shows", wholeNumber(20, 60_000), 200)
    .option("--plot <file>", "chart the run, as .svg or .png", picturePath)
    .option("--report <file>", "write one HTML page with settings, figures, layouts and charts");
  addDesignFlags(command);
  addNamesFlag(command);
  addTimingFlags(command);
  addSettingFlags(command);
  const start = command.options.find((option) => option.name() === "start")!;
  start.flags = "--start <name|file>";
  start.description += ", or a placement file to go on from";
}

export function warnOfUnusedFlags(command: Command): void {
  const pictures = { nets: ["layout", "gif"], colourBy: ["layout", "gif"], congestion: ["layout"] };
  warnOfUnmetNeeds(command, { ...pictures, ...TIMING_NEEDS, gifFrames: ["gif"], gifDelay: ["gif"], names: ["start"] });
  warnOfUnusedWith(
    command,
    "randomOnly",
    SETTING_NAMES.filter((name) => !RANDOM_ONLY_SETTINGS.includes(name)),
  );
}

export function isStartFile(start: string | undefined): boolean {
  return start !== undefined && SETTINGS.start.type === "choice" && !SETTINGS.start.choices.includes(start);
}

export function wantsPictures(flags: PlaceFlags): boolean {
  return PICTURES.some((name) => flags[name] !== undefined);
}

export function outputPaths(flags: PlaceFlags): (string | undefined)[] {
  return [flags.output, flags.coordinates, flags.log, flags.gridLog, ...PICTURES.map((name) => flags[name])];
}
