import type { Command } from "commander";
import { warn } from "../terminal.js";
import { flagName } from "./names.js";

function isGiven(command: Command, name: string): boolean {
  return command.getOptionValueSource(name) === "cli";
}

/** Warns of each flag that was given without any of those that it acts on. */
export function warnOfUnmetNeeds(command: Command, needs: Record<string, string[]>): void {
  for (const [name, others] of Object.entries(needs)) {
    if (!isGiven(command, name) || others.some((other) => isGiven(command, other))) continue;
    warn(`${flagName(name)} has no effect without ${others.map(flagName).join(" or ")}`);
  }
}

/** Warns of each of these flags that was given beside the flag `mode`. */
export function warnOfUnusedWith(command: Command, mode: string, names: string[]): void {
  if (!isGiven(command, mode)) return;
  for (const name of names) if (isGiven(command, name)) warn(`${flagName(name)} has no effect with ${flagName(mode)}`);
}
