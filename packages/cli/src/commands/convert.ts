import { basename, dirname, join } from "node:path";
import { writeBookshelf } from "@anneal/engine";
import type { Command } from "commander";
import { UsageError } from "../failure.js";
import { type DesignFlags, Inputs } from "../files/inputs.js";
import { fileStem } from "../files/names.js";
import { makeFolder, Outputs } from "../files/outputs.js";
import { addDesignFlags, addNamesFlag, DESIGN_HELP } from "../flags/design.js";
import { warnOfUnmetNeeds } from "../flags/unused.js";
import { catchInterruptions } from "../interruption.js";
import { print, warn } from "../terminal.js";

const EXAMPLES = `
Examples:
  anneal convert circuit.bench -o bookshelf/circuit.aux
  anneal convert circuit.bench -o bookshelf --placement circuit.pl
  anneal convert circuit.bench -o bookshelf --portable
  anneal check circuit.bench theirs.pl --names bookshelf/circuit.names`;

interface ConvertFlags extends DesignFlags {
  output: string;
  placement?: string;
  names?: string;
  portable?: boolean;
}

export function define(command: Command): void {
  command
    .description("write a design as Bookshelf, for other placers")
    .argument("<design>", DESIGN_HELP)
    .option("-o, --output <path>", "the .aux file, which gets its parts beside it, or a folder", ".")
    .option("--placement <file>", "the positions to put in the .pl part")
    .option("--portable", "use plain names and terminals that any placer reads, and write a map of the names")
    .addHelpText("after", EXAMPLES)
    .action(convert);
  addDesignFlags(command);
  addNamesFlag(command);
}

async function convert(designPath: string, flags: ConvertFlags, command: Command): Promise<void> {
  // A signal then cannot leave a temporary file, or half of the parts.
  catchInterruptions();
  warnOfUnmetNeeds(command, { names: ["placement"] });
  const inputs = new Inputs(warn);
  const design = await inputs.design(designPath, flags);
  const placement =
    flags.placement === undefined ? undefined : await inputs.placement(design, flags.placement, flags.names);

  const namesFile = /\.aux$/i.test(flags.output);
  const folder = namesFile ? dirname(flags.output) : flags.output;
  const name = namesFile ? basename(flags.output).slice(0, -".aux".length) : fileStem(design.name);
  if (/[\s#:]/.test(name)) throw new UsageError(`an .aux file cannot list the name "${name}"; use no space, # or :`);
  const parts = writeBookshelf(design, name, placement, { portable: flags.portable, onWarning: warn });
  const files = parts.map(({ name, data }) => ({ path: join(folder, name), data }));

  const outputs = new Outputs(inputs.paths);
  makeFolder(folder);
  outputs.reserve(...files.map(({ path }) => path));
  for (const { path, data } of files) if ((await outputs.write(path, () => data)) === path) print(`${path}\n`);
}
