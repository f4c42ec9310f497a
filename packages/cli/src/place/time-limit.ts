import type { Design } from "@anneal/engine";
import { warn } from "../terminal.js";
import type { PlaceFlags } from "./flags.js";

/** Rough times for each output, and for the timing analysis, on a small machine: seconds, and more for every million cells. */
const WRITING = {
  exit: [0.03, 0.1],
  output: [0.005, 1],
  coordinates: [0.005, 1],
  layout: [0.4, 2],
  plot: [0.3, 0],
  report: [0.3, 6],
  liberty: [0.02, 8],
  gifFrame: [0.02, 0.3],
};
/** Pictures that cannot fit in the limit come late, rather than leave no time to place. */
const MAX_WRITING_SHARE = 0.5;
const SHORTEST_RUN_SECONDS = 0.001;

function writingSeconds(design: Design, flags: PlaceFlags): number {
  const cost = ([fixed, perMillion]: number[]): number => fixed + (perMillion * design.cells.count) / 1e6;
  let seconds = cost(WRITING.exit) + (flags.gif === undefined ? 0 : flags.gifFrames * cost(WRITING.gifFrame));
  for (const name of ["output", "coordinates", "layout", "plot", "report", "liberty"] as const) {
    if (flags[name] !== undefined) seconds += cost(WRITING[name]);
  }
  return seconds;
}

/** `--time-limit` is for the whole process, so the engine gets what starting, reading and writing leave of it. */
export function timeForPlacing(design: Design, flags: PlaceFlags): number | undefined {
  if (flags.timeLimit === undefined) return undefined;
  const spent = process.uptime();
  const left = flags.timeLimit - spent;
  if (left <= 0) warn(`starting and reading took ${spent.toFixed(2)} s, which is already over the time limit`);
  return Math.max(left - writingSeconds(design, flags), left * (1 - MAX_WRITING_SHARE), SHORTEST_RUN_SECONDS);
}
