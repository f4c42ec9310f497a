import { type Command, Option } from "commander";
import type { DesignFlags, TimingFlags } from "../files/inputs.js";
import { collect, decimal, wholeNumber } from "./values.js";

export const DESIGN_HELP = "grid, .bench, ISPD98, Bookshelf .aux, DEF or Verilog file; - for standard input";

export function addDesignFlags(command: Command): void {
  command
    .optionsGroup("Reading the design:")
    .option("--lef <file>", "the LEF libraries of a DEF or Verilog design; list them, or repeat the flag", collect)
    .option("--utilization <share>", "Verilog: how full the die that is made for it should be (default: 0.6)", decimal)
    .option("--top <module>", "Verilog: the module to place (default: the one that no other uses)")
    .option("--gate-widths <file>", "gate netlists: a table of gate types and their widths")
    .option(
      "--max-width <sites>",
      "gate netlists: the widest that the chip may be (default: 5% over the narrowest)",
      wholeNumber(1, 1e9),
    );
}

export function addNamesFlag(command: Command): void {
  command.option("--names <file>", 'read the placement through the name map from "anneal convert --portable"');
}

export function addTimingFlags(command: Command): void {
  const period = new Option("--clock-period <time>", "in place of --sdc: one clock, in the first library's time unit");
  command
    .optionsGroup("Timing:")
    .option(
      "--liberty <file>",
      "the cells' Liberty libraries, which turn timing on; list them, or repeat the flag",
      collect,
    )
    .option("--sdc <file>", "the clocks and other constraints")
    .addOption(period.argParser(decimal).conflicts("sdc"))
    .option("--wire-res <ohms>", "of a micron of wire (default: from the LEF's routing layers)", decimal)
    .option("--wire-cap <femtofarads>", "of a micron of wire (default: from the LEF's routing layers)", decimal);
}

export const TIMING_NEEDS = {
  sdc: ["liberty"],
  clockPeriod: ["liberty"],
  wireRes: ["liberty"],
  wireCap: ["liberty"],
  timingWeight: ["liberty"],
};

/** The flags that say how to read a design and its timing, without the rest. */
export function readingFlags(flags: DesignFlags & TimingFlags): DesignFlags & TimingFlags {
  const { lef, gateWidths, maxWidth, utilization, top, liberty, sdc, clockPeriod, wireRes, wireCap } = flags;
  return { lef, gateWidths, maxWidth, utilization, top, liberty, sdc, clockPeriod, wireRes, wireCap };
}
