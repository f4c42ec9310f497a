import { type Design, type Placement, type Settings, writePlacement } from "@anneal/engine";
import { isSpecial } from "../files/disk.js";
import { placementName, unusedName } from "../files/names.js";
import type { Outputs } from "../files/outputs.js";
import { note } from "../terminal.js";
import { commandLine } from "./command-line.js";
import type { PlaceFlags } from "./flags.js";

interface InterruptedRun {
  designPath: string;
  design: Design;
  placement: Placement;
  settings: Settings;
  flags: PlaceFlags;
}

/** Makes sure that the placement is in a file, and says how to go on from it. `written` is where `-o` put it. */
export async function explainInterruption(
  run: InterruptedRun,
  written: string | undefined,
  outputs: Outputs,
): Promise<void> {
  const { designPath, design, placement, settings, flags } = run;
  const isFile = written !== undefined && written !== "-" && !isSpecial(written);
  const name = isFile ? written : placementName(design);
  const start = isFile
    ? written
    : await outputs.write(unusedName(name, "interrupted"), () => writePlacement(design, placement));
  if (start === undefined) return;
  const command = commandLine(designPath, flags, settings, {
    start,
    names: undefined,
    output: unusedName(name, "resumed"),
  });
  note(`Interrupted. The best placement so far is in ${start}. To go on from it:\n  ${command}`);
}
