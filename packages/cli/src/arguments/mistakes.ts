// Names the likely mistake, where the plain error would leave the user guessing.
import { existsSync, readFileSync, statSync } from "node:fs";
import { type FileKind, identifyFile, MAX_INPUT_BYTES } from "@anneal/engine";
import type { Command } from "commander";
import { UsageError } from "../failure.js";

const FLAG_FOR_KIND: Partial<Record<FileKind, string>> = {
  lef: "--lef",
  liberty: "--liberty",
  sdc: "--sdc",
  gateWidths: "--gate-widths",
};
const DESIGN_KINDS: FileKind[] = ["grid", "bench", "ispd98", "aux", "def", "verilog"];
const PLACEMENT_KINDS: FileKind[] = ["pl", "coordinates"];

async function kindOf(path: string): Promise<FileKind | undefined> {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_INPUT_BYTES) return undefined;
    return (await identifyFile({ name: path, data: readFileSync(path) })).kind;
  } catch {
    return undefined;
  }
}

export function refuseFileAsCommand(word: string): void {
  if (word === "help" || !(/[./\\]/.test(word) || existsSync(word))) return;
  throw new UsageError(`a command must come before the file; did you mean "anneal place ${word}"?`);
}

/** Throws for a file that came without the flag that says what it is. */
export async function refuseExtraFile(command: Command): Promise<never> {
  const name = `anneal ${command.name()}`;
  const kinds = await Promise.all(command.args.map(kindOf));
  const offers = (flag?: string): boolean => command.options.some(({ long }) => long === flag);
  command.args.forEach((file, at) => {
    const flag = kinds[at] && FLAG_FOR_KIND[kinds[at]];
    if (offers(flag)) throw new UsageError(`${file} needs a flag before it; did you mean "${flag} ${file}"?`);
  });
  const expected = command.registeredArguments.length;
  const [extra, kind] = [command.args[expected], kinds[expected]];
  const guesses = offers("--output") ? [`to write to it, use "-o ${extra}"`] : [];
  if (kind && PLACEMENT_KINDS.includes(kind) && offers("--start")) guesses.push(`to refine it, use "--start ${extra}"`);
  if (kind && PLACEMENT_KINDS.includes(kind) && offers("--placement"))
    guesses.push(`to read it, use "--placement ${extra}"`);
  // A DEF may as well be the output of an earlier run.
  if (kind && DESIGN_KINDS.includes(kind) && command.name() === "place") {
    guesses.splice(0, kind === "def" ? 0 : 1, 'to place several designs, use "anneal bench"');
  }
  throw new UsageError([`${extra} is one file more than "${name}" takes`, ...guesses].join("; "));
}

/** For when the design could not be read. */
export async function refuseSwapped(command: string, design: string, placement: string): Promise<void> {
  const [first, second] = [await kindOf(design), await kindOf(placement)];
  if (!first || !second || !PLACEMENT_KINDS.includes(first) || !DESIGN_KINDS.includes(second)) return;
  throw new UsageError(`the design comes first; did you mean "anneal ${command} ${placement} ${design}"?`);
}
