// What a user should know about settings that work, but not as they may seem to.
import type { Design } from "../design/design.js";
import { SETTINGS } from "../settings.js";
import type { PlaceOptions } from "./run.js";

const OTHER_OPTIONS: Record<Exclude<keyof PlaceOptions, keyof typeof SETTINGS>, true> = {
  signal: true,
  onProgress: true,
  onWarning: true,
  replayBest: true,
  timing: true,
};

function unknownOption(name: string): string {
  const plain = (word: string): string => word.toLowerCase().replace(/[-_]/g, "");
  const meant = [...Object.keys(SETTINGS), ...Object.keys(OTHER_OPTIONS)].find((known) => plain(known) === plain(name));
  return `place() has no option ${name}, and ignores it${meant ? `; did you mean ${meant}?` : ""}`;
}

export function optionWarnings(design: Design, options: PlaceOptions): string[] {
  const { schedule = "adaptive", effort, coolingRate, routability } = options;
  const isKnown = (name: string): boolean => Object.hasOwn(SETTINGS, name) || Object.hasOwn(OTHER_OPTIONS, name);
  const warnings = Object.keys(options)
    .filter((name) => !isKnown(name))
    .map(unknownOption);
  if (effort !== undefined && (schedule === "classic" || schedule === "deviation") && options.start !== "analytic") {
    warnings.push(
      `effort has no effect on the ${schedule} schedule; its length follows from the cooling rate and the moves factor`,
    );
  }
  if (coolingRate !== undefined && schedule === "adaptive") {
    warnings.push(
      "the adaptive schedule makes the same number of moves at any cooling rate, so the rate changes little; " +
        "to see what it does in textbook annealing, use the classic schedule",
    );
  }
  if (routability && !design.routing) warnings.push("routability has no effect: the design has no routing layers");
  if (options.moveMacros && !design.cells.blocks?.size)
    warnings.push("moving macros has no effect: the design has no blocks that are only PLACED");
  return warnings;
}
