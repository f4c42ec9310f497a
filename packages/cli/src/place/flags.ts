import { SETTINGS, type Settings } from "@anneal/engine";
import { type Command, Option } from "commander";
import type { DesignFlags } from "../files/inputs.js";
import { addDesignFlags, DESIGN_HELP } from "../flags/design.js";
import { addSettingFlags } from "../flags/settings.js";
import { picturePath, wholeNumber } from "../flags/values.js";

export interface PlaceFlags extends DesignFlags, Omit<Settings, "start"> {
  start?: string;
  output?: string;
  json?: boolean;
  quiet?: boolean;
  coordinates?: string;
  log?: string;
  showGrid?: boolean;
  gridStyle: "ids" | "occupancy";
  randomOnly?: boolean;
  gif?: string;
  gifFrames: number;
  gifDelay: number;
  layout?: string;
  nets?: boolean;
  plot?: string;
  report?: string;
}

const PICTURES = ["gif", "layout", "plot", "report"] as const;

export function addPlaceFlags(command: Command): void {
  const gridStyle = new Option("--grid-style <name>", "what --show-grid prints for a site")
    .choices(["ids", "occupancy"])
    .default("ids")
    .implies({ showGrid: true });
  const randomOnly = new Option("--random-only", "report the random placement and do not anneal");
  command
    .argument("<design>", DESIGN_HELP)
    .option("-o, --output <file>", "write the placement: DEF for a DEF design, else .pl; - for standard output")
    .option("--json", "print the figures as one JSON object")
    .option("-q, --quiet", "print no progress bar and no figures")
    .option("--coordinates <file>", "write the coordinate list")
    .option("--log <file>", "write the step log, one tab-separated line per temperature")
    .option("--show-grid", "print the initial and final grid")
    .addOption(gridStyle)
    .addOption(randomOnly.conflicts([...PICTURES, "log", "start"]))
    .optionsGroup("Pictures:")
    .option("--gif <file>", "write an animation of the run")
    .option("--gif-frames <n>", "its frames at most", wholeNumber(2, 10_000), 200)
    .option("--gif-delay <ms>", "how long each frame shows", wholeNumber(20, 60_000), 200)
    .option("--layout <file>", "draw the final placement, as .svg or .png", picturePath)
    .option("--nets", "draw the nets in --layout")
    .option("--plot <file>", "chart the run, as .svg or .png", picturePath)
    .option("--report <file>", "write one HTML page with settings, figures, layouts and charts");
  addDesignFlags(command);
  addSettingFlags(command);
  const start = command.options.find((option) => option.name() === "start")!;
  start.flags = "--start <name|file>";
  start.description += ", or a placement file to refine";
}

export function isStartFile(start: string | undefined): boolean {
  return start !== undefined && SETTINGS.start.type === "choice" && !SETTINGS.start.choices.includes(start);
}

export function wantsPictures(flags: PlaceFlags): boolean {
  return PICTURES.some((name) => flags[name] !== undefined);
}

export function outputPaths(flags: PlaceFlags): (string | undefined)[] {
  return [flags.output, flags.coordinates, flags.log, ...PICTURES.map((name) => flags[name])];
}
