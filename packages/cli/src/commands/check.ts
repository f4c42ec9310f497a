import type { Settings } from "@anneal/engine";
import type { Command } from "commander";
import { type DesignFlags, Inputs } from "../files/inputs.js";
import { addDesignFlags, DESIGN_HELP } from "../flags/design.js";
import { addSettingFlags, givenSettings } from "../flags/settings.js";
import { print, warn } from "../terminal.js";
import { verdict } from "../verdict.js";

const EXAMPLES = `
Examples:
  anneal check circuit.bench circuit.pl
  anneal check floorplan.def placed.def --lef cells.lef --json

The exit status is 0 if the placement is legal and 1 if it is not.`;

export function define(command: Command): void {
  command
    .description("measure a placement's wirelength and check that it is legal")
    .argument("<design>", DESIGN_HELP)
    .argument("<placement>", ".pl file, coordinate list or DEF; - for standard input")
    .option("--json", "print the figures as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(check);
  addDesignFlags(command);
  addSettingFlags(command, ["xWeight", "yWeight"]);
}

async function check(
  designPath: string,
  placementPath: string,
  flags: DesignFlags & Settings & { json?: boolean },
): Promise<void> {
  const settings = givenSettings(flags);
  const inputs = new Inputs(warn);
  const design = await inputs.design(designPath, flags);
  const placement = await inputs.placement(design, placementPath);
  print(verdict(design, placement, settings, flags.json));
}
