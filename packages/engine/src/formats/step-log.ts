import type { Step } from "../flow/run.js";
import { concatenate } from "./text/concatenate.js";

const COLUMNS = ["temperature", "accepted", "rejected", "hpwl", "area", "range", "seconds"] satisfies (keyof Step)[];

/** Tab-separated, with a header and then one line per temperature. */
export function writeStepLog(steps: Step[]): string {
  const line = (index: number): string => `${COLUMNS.map((column) => steps[index][column]).join("\t")}\n`;
  return `${COLUMNS.join("\t")}\n${concatenate(steps.length, line)}`;
}
