import type { Design } from "../design/design.js";
import { InputError, OptionError } from "../errors.js";
import type { Open } from "./bookshelf/parts.js";
import { type GateOptions, readBench } from "./gates/bench.js";
import { readGrid } from "./grid/read.js";
import { type IdentifiedFile, identify, isPart, partByExtension, wrongKind } from "./identify.js";
import { readIspd98 } from "./ispd98.js";
import { type Kind, KINDS } from "./kinds.js";
import type { InputFile } from "./text/decode.js";
import { LIMITS } from "./text/limits.js";
import { grouped, type Warn } from "./text/messages.js";
import type { VerilogOptions } from "./verilog/read.js";
import { LEAST_UTILIZATION } from "./verilog/utilization.js";

export interface ReadOptions extends GateOptions, VerilogOptions {
  /** Fetches a part that an .aux names and that is not among the files. Resolves to nothing if there is no such file. */
  open?: Open;
  onWarning?: (message: string) => void;
}

/** The kinds of file that stand for a whole design. */
const MAIN_KINDS: Kind[] = ["grid", "bench", "ispd98", "aux", "def", "verilog"];
const A_DESIGN = "a design (grid, .bench, ISPD98, Bookshelf .aux, DEF or Verilog)";

/** Reads one design from its files, in any order: a netlist; an .aux and its parts; or a DEF or Verilog, and LEFs. */
export async function readDesign(files: InputFile | InputFile[], options: ReadOptions = {}): Promise<Design> {
  const identified: IdentifiedFile[] = [];
  for (const file of [files].flat()) identified.push(await identify(file, partByExtension(file.name)));
  const main = findMain(identified);
  const others = identified.filter((file) => file !== main);
  const warn = options.onWarning ?? ((): void => undefined);
  checkOptions(main, options, warn);

  if (main.kind === "def") return readLefDef(main, onlyLefs(others), warn);
  if (main.kind === "verilog") {
    const { readVerilog } = await import("./verilog/read.js");
    const sources = identified.filter(({ kind }) => kind === "verilog");
    return readVerilog(sources, onlyLefs(others.filter(({ kind }) => kind !== "verilog")), options, warn);
  }
  if (main.kind === "aux" || isPart(main)) {
    const { findParts, readBookshelf } = await import("./bookshelf/read.js");
    const parts = await findParts(main, others, warn, options.open);
    const unused = others.filter((file) => !Object.values(parts).includes(file));
    warnOfUnused(unused, main, warn);
    return readBookshelf(main.name, parts, warn);
  }
  warnOfUnused(others, main, warn);
  if (main.kind === "bench") return readBench(main, options, warn);
  return main.kind === "grid" ? readGrid(main) : readIspd98(main);
}

/** The file that names the design. Without an .aux, any Bookshelf part can. Verilog may come in several files. */
function findMain(files: IdentifiedFile[]): IdentifiedFile {
  if (files.length === 0) throw new OptionError("files", "must hold at least one file");
  const [main, ...rest] = files.filter(({ kind }) => MAIN_KINDS.includes(kind));
  const second = rest.find(({ kind }) => kind !== "verilog" || main.kind !== "verilog");
  if (second) {
    const reason = `this is a second design, after ${main.name}; give one at a time`;
    throw new InputError(second.name, second.firstLine, reason);
  }
  if (main) return main;
  const unrelated = files.find((file) => file.kind !== "lef" && !isPart(file));
  const part = files.find(({ kind }) => kind === "nodes") ?? (unrelated ? undefined : files.find(isPart));
  if (part) return part;
  if (unrelated) throw wrongKind(unrelated, A_DESIGN);
  const reason = "this is a LEF library, which has only the cells; give it with a DEF design or a Verilog netlist";
  throw new InputError(files[0].name, files[0].firstLine, reason, ["def", "verilog"]);
}

function checkOptions({ name, kind }: IdentifiedFile, options: ReadOptions, warn: Warn): void {
  const onlyFor = (designs: string): string => `is only for ${designs}, and ${name} is ${KINDS[kind]}`;
  if (kind !== "bench") {
    if (options.maxWidth !== undefined) throw new OptionError("maxWidth", onlyFor("gate netlists (.bench)"));
    if (options.gateWidths) warn(`ignored the gate-width table, which ${onlyFor("gate netlists (.bench)")}`);
  }
  for (const option of ["utilization", "top"] as const) {
    if (kind !== "verilog" && options[option] !== undefined) throw new OptionError(option, onlyFor("Verilog"));
  }
  const { maxWidth = 1, utilization = 1, top = "" } = options;
  const limit = LIMITS["sites in a row"];
  if (!(Number.isInteger(maxWidth) && maxWidth >= 1 && maxWidth <= limit))
    throw new OptionError("maxWidth", `must be a whole number from 1 to ${grouped(limit)}, not ${String(maxWidth)}`);
  if (!(typeof utilization === "number" && utilization >= LEAST_UTILIZATION && utilization <= 1))
    throw new OptionError("utilization", `must be a share from ${LEAST_UTILIZATION} to 1, not ${String(utilization)}`);
  if (typeof top !== "string") throw new OptionError("top", `must be a module's name, not ${String(top)}`);
}

function onlyLefs(files: IdentifiedFile[]): IdentifiedFile[] {
  const other = files.find(({ kind }) => kind !== "lef");
  if (other) throw wrongKind(other, KINDS.lef);
  return files;
}

async function readLefDef(def: IdentifiedFile, lefs: IdentifiedFile[], onWarning: Warn): Promise<Design> {
  if (lefs.length === 0) {
    const reason = "this is a DEF design, which needs the LEF files of its technology and cells";
    throw new InputError(def.name, def.firstLine, reason, ["lef"]);
  }
  const { readDef } = await import("./lefdef/index.js");
  const lefFiles = lefs.map(({ input }) => input);
  return readDef(def.input, lefFiles, { onWarning });
}

function warnOfUnused(unused: IdentifiedFile[], main: IdentifiedFile, warn: Warn): void {
  for (const { name, firstLine } of unused)
    warn(`${name}:${firstLine}: ignored this file, which is no part of ${main.name}`);
}
