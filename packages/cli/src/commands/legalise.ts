import { type Design, legalise, type LegaliseResult, type Settings, writePlacement } from "@anneal/engine";
import type { Command } from "commander";
import { designLine, figure, length, type Line, listing } from "../figures.js";
import { type DesignFlags, Inputs } from "../files/inputs.js";
import { misleadingName } from "../files/names.js";
import { Outputs } from "../files/outputs.js";
import { readPlacedDesign } from "../files/placed-design.js";
import { addDesignFlags, addNamesFlag, DESIGN_HELP } from "../flags/design.js";
import { addLayoutFlags, LAYOUT_NEEDS, type LayoutFlags } from "../flags/layout.js";
import { addSettingFlags, givenSettings } from "../flags/settings.js";
import { warnOfUnmetNeeds } from "../flags/unused.js";
import { catchInterruptions } from "../interruption.js";
import { jsonLine, print, speaker, warn } from "../terminal.js";
import { reportIllegal } from "../verdict.js";

const EXAMPLES = `
Examples:
  anneal legalise buffered.def --lef tech.lef cells.lef -o legal.def
  anneal legalise design.aux global.pl -o legal.pl --json

Cells without a position go beside their nets. A legal placement comes back unchanged.`;

interface LegaliseFlags extends DesignFlags, LayoutFlags, Settings {
  output?: string;
  json?: boolean;
  quiet?: boolean;
  names?: string;
}

export function define(command: Command): void {
  command
    .alias("legalize")
    .description("make a placement legal, moving cells as little as possible")
    .argument("<design>", DESIGN_HELP)
    .argument("[placement]", ".pl file, coordinate list or DEF (default: the design's own positions)")
    .option(
      "-o, --output <file>",
      "write the placement: DEF for a DEF or Verilog design, else .pl; - for standard output",
    )
    .option("--json", "print the figures as one JSON object")
    .option("-q, --quiet", "print no figures")
    .addHelpText("after", EXAMPLES)
    .action(run);
  addLayoutFlags(command);
  addDesignFlags(command);
  addNamesFlag(command);
  addSettingFlags(command, ["xWeight", "yWeight"]);
}

async function run(
  designPath: string,
  placementPath: string | undefined,
  flags: LegaliseFlags,
  command: Command,
): Promise<void> {
  const settings = givenSettings(flags);
  warnOfUnmetNeeds(command, LAYOUT_NEEDS);
  if (flags.names !== undefined && placementPath === undefined) warn("--names has no effect without a placement file");
  const inputs = new Inputs(warn);
  const { design, placement: given } = await readPlacedDesign(inputs, "legalise", [designPath, placementPath], flags);
  const outputs = new Outputs(inputs.paths);
  outputs.reserve(flags.output, flags.layout, flags.json ? "-" : undefined);
  const nameWarning = misleadingName(design, flags.output);
  if (nameWarning) warn(nameWarning);

  const { placement, ...figures } = await legalise(design, given, { ...settings, onWarning: warn });
  // A signal then cannot leave a temporary file.
  catchInterruptions();
  await outputs.write(flags.output, () => writePlacement(design, placement, { onWarning: warn }));
  if (flags.json) print(jsonLine(figures));
  else if (!flags.quiet) speaker(false, [flags.output, flags.layout])(summaryText(design, figures));
  if (!figures.legal) reportIllegal(design, placement);
  if (flags.layout === undefined) return;
  const caption = `HPWL ${length(design, figures.hpwl)}`;
  await (await import("../files/picture.js")).writeLayout(outputs, flags, { design, placement, caption });
}

function summaryText(design: Design, result: Omit<LegaliseResult, "placement">): string {
  const { initialHpwl, hpwl, moved, added, legal, seconds } = result;
  const lines: Line[] = [designLine(design), ["Cells moved", figure(moved.cells)]];
  if (moved.cells > 0) {
    lines.push([
      "Movement",
      `at most ${length(design, moved.max)}; the mean over all cells is ${length(design, moved.mean)}`,
    ]);
  }
  if (added > 0) lines.push(["Cells added", `${figure(added)}, which had no position`]);
  if (initialHpwl !== null) lines.push(["Initial HPWL", length(design, initialHpwl)]);
  lines.push(
    ["Final HPWL", length(design, hpwl)],
    ["Legal", legal ? "yes" : "no"],
    ["Run time", `${seconds.toFixed(2)} s`],
  );
  return listing(lines);
}
