import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { expandArguments } from "./arguments/expand.js";
import * as place from "./commands/place.js";
import { raiseStatus, Status } from "./status.js";
import { print, showError } from "./terminal.js";

/** Start-up is a good part of the time that a small design takes, so the other commands load only when asked for. */
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  place: async () => place,
  legalise: () => import("./commands/legalise.js"),
  check: () => import("./commands/check.js"),
  sweep: () => import("./commands/sweep.js"),
  bench: () => import("./commands/bench.js"),
  convert: () => import("./commands/convert.js"),
  web: () => import("./commands/web.js"),
};

const HELP_FOOTER = `
Examples:
  anneal place circuit.bench -o circuit.pl
  anneal check circuit.bench circuit.pl
  anneal place --help

Exit status: 0 done, 1 illegal or cannot be placed, 2 bad usage or files, 130 interrupted.`;

async function checkArguments(command: Command): Promise<void> {
  const { args, registeredArguments } = command;
  if (args.length <= registeredArguments.length || registeredArguments.some(({ variadic }) => variadic)) return;
  await (await import("./arguments/mistakes.js")).refuseExtraFile(command);
}

async function main(): Promise<void> {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  const program = new Command("anneal")
    .description("Place VLSI cells: an analytic start, then simulated annealing.")
    .version(version)
    .configureOutput({ writeOut: print })
    .addHelpText("after", HELP_FOOTER)
    .exitOverride();

  const words = process.argv.slice(2);
  const asked = words[0] === "legalize" ? "legalise" : words[0];
  const isCommand = Object.hasOwn(COMMANDS, asked);
  for (const name of isCommand ? [asked] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name).allowExcessArguments().hook("preAction", checkArguments));
  }
  if (!isCommand && asked && !asked.startsWith("-"))
    (await import("./arguments/mistakes.js")).refuseFileAsCommand(asked);
  await program.parseAsync(isCommand ? await expandArguments(program.commands[0], words) : words, { from: "user" });
}

// Once nothing is left to do, this spares Node the taking apart of its heap.
process.on("beforeExit", () => process.exit());

main().catch((error) => {
  // Commander has already printed its message, or the help.
  if (!(error instanceof CommanderError)) showError(error);
  else if (error.exitCode !== 0) raiseStatus(Status.BadUsage);
});
