import type { Settings } from "@anneal/engine";
import type { Command } from "commander";
import { type DesignFlags, Inputs, type TimingFlags } from "../files/inputs.js";
import { Outputs } from "../files/outputs.js";
import { placesAllCells, readPlacedDesign } from "../files/placed-design.js";
import { addDesignFlags, addNamesFlag, addTimingFlags, DESIGN_HELP, TIMING_NEEDS } from "../flags/design.js";
import { addLayoutFlags, LAYOUT_NEEDS, type LayoutFlags } from "../flags/layout.js";
import { addSettingFlags, givenSettings } from "../flags/settings.js";
import { warnOfUnmetNeeds } from "../flags/unused.js";
import { speaker, warn } from "../terminal.js";
import { giveVerdict } from "../verdict.js";

const EXAMPLES = `
Examples:
  anneal check circuit.bench circuit.pl --layout circuit.png
  anneal check floorplan.def placed.def --lef tech.lef cells.lef --json
  anneal check floorplan.def placed.def --lef *.lef --liberty cells.lib --sdc chip.sdc

The exit status is 0 if the placement is legal and 1 if it is not.`;

interface CheckFlags extends DesignFlags, TimingFlags, LayoutFlags, Settings {
  json?: boolean;
  names?: string;
}

export function define(command: Command): void {
  command
    .description("measure a placement and check that it is legal")
    .argument("<design>", DESIGN_HELP)
    .argument("<placement>", ".pl file, coordinate list or DEF; - for standard input")
    .option("--json", "print the figures as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(check);
  addLayoutFlags(command);
  addDesignFlags(command);
  addNamesFlag(command);
  addTimingFlags(command);
  addSettingFlags(command, ["xWeight", "yWeight"]);
}

async function check(designPath: string, placementPath: string, flags: CheckFlags, command: Command): Promise<void> {
  const settings = givenSettings(flags);
  warnOfUnmetNeeds(command, { ...LAYOUT_NEEDS, ...TIMING_NEEDS });
  const inputs = new Inputs(warn);
  const { design, placement } = await readPlacedDesign(inputs, "check", [designPath, placementPath], flags);
  if (design.format === "def" && !placesAllCells(design, placement) && placesAllCells(design, design.given)) {
    warn(`${designPath} places every cell and ${placementPath} does not; are they swapped? The design comes first`);
  }
  const constraints = await inputs.timing(design, flags);
  const outputs = new Outputs(inputs.paths);
  outputs.reserve(flags.layout, flags.json ? "-" : undefined);
  await giveVerdict(design, placement, {
    settings,
    constraints,
    flags,
    outputs,
    say: speaker(flags.json, [flags.layout]),
  });
}
