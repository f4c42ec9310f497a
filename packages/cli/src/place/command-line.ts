import type { Settings } from "@anneal/engine";
import { type CommandFiles, placeCommand } from "@anneal/engine/render";
import { readingFlags } from "../flags/design.js";
import { isStartFile, type PlaceFlags } from "./flags.js";

/** The command that repeats this run, or with other files goes on from it. */
export function commandLine(
  design: string,
  flags: PlaceFlags,
  settings: Settings,
  other?: Partial<CommandFiles>,
): string {
  const { lef: lefs, gateWidths, liberty, sdc, names } = flags;
  const start = isStartFile(flags.start) ? flags.start : undefined;
  return placeCommand(
    { design, lefs, gateWidths, liberty, sdc, names, start, ...other },
    { ...settings, ...readingFlags(flags) },
  );
}
