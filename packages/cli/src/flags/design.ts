import type { Command } from "commander";
import { collect, wholeNumber } from "./values.js";

export const DESIGN_HELP = "grid, .bench, ISPD98, Bookshelf .aux or DEF file; - for standard input";

export function addDesignFlags(command: Command): void {
  command
    .optionsGroup("Reading the design:")
    .option("--lef <file>", "a LEF library for a DEF design; repeat it for each", collect)
    .option("--gate-widths <file>", "gate netlists: a table of gate types and their widths")
    .option(
      "--max-width <sites>",
      "gate netlists: the widest that the chip may be (default: 5% over the narrowest)",
      wholeNumber(1, 1e9),
    );
}
