import type { Design } from "../design/design.js";
import { InputError, OptionError } from "../errors.js";
import { type GateOptions, readBench } from "./gates/bench.js";
import type { Open } from "./bookshelf/parts.js";
import { readGrid } from "./grid/read.js";
import { type IdentifiedFile, identify, isPart, partByExtension, wrongKind } from "./identify.js";
import { readIspd98 } from "./ispd98.js";
import { type Kind, KINDS } from "./kinds.js";
import { LIMITS } from "./text/limits.js";
import { grouped, type Warn } from "./text/messages.js";
import type { InputFile } from "./text/decode.js";

export interface ReadOptions extends GateOptions {
  /** Fetches a part that an .aux names and that is not among the files. Resolves to nothing if there is no such file. */
  open?: Open;
  onWarning?: (message: string) => void;
}

/** The kinds of file that stand for a whole design. */
const MAIN_KINDS: Kind[] = ["grid", "bench", "ispd98", "aux", "def"];
const A_DESIGN = "a design (grid, .bench, ISPD98, Bookshelf .aux or DEF)";

/** Reads one design from its files, in any order: a netlist; an .aux and its parts; or a DEF and its LEFs. */
export async function readDesign(files: InputFile | InputFile[], options: ReadOptions = {}): Promise<Design> {
  const identified: IdentifiedFile[] = [];
  for (const file of [files].flat()) identified.push(await identify(file, partByExtension(file.name)));
  const main = findMain(identified);
  const others = identified.filter((file) => file !== main);
  const warn = options.onWarning ?? ((): void => undefined);
  checkGateOptions(main, options, warn);

  if (main.kind === "def") return readLefDef(main, others, warn);
  if (main.kind === "aux" || isPart(main)) {
    const [{ findParts }, { readBookshelf }] = await Promise.all([
      import("./bookshelf/parts.js"),
      import("./bookshelf/read.js"),
    ]);
    const parts = await findParts(main, others, warn, options.open);
    warnOfUnused(
      others.filter((file) => !Object.values(parts).includes(file)),
      main,
      warn,
    );
    return readBookshelf(main.name, parts, warn);
  }
  warnOfUnused(others, main, warn);
  if (main.kind === "bench") return readBench(main, options, warn);
  return main.kind === "grid" ? readGrid(main) : readIspd98(main);
}

/** The file that names the design. Without an .aux, any Bookshelf part can. */
function findMain(files: IdentifiedFile[]): IdentifiedFile {
  if (files.length === 0) throw new OptionError("files", "must hold at least one file");
  const [main, second] = files.filter(({ kind }) => MAIN_KINDS.includes(kind));
  if (second) {
    throw new InputError(
      second.name,
      second.firstLine,
      `this is a second design, after ${main.name}; give one at a time`,
    );
  }
  if (main) return main;
  const suspect = files.find((file) => file.kind !== "lef" && !isPart(file));
  const part = files.find(({ kind }) => kind === "nodes") ?? (suspect ? undefined : files.find(isPart));
  if (part) return part;
  if (suspect) throw wrongKind(suspect, A_DESIGN);
  const [{ name, firstLine }] = files;
  throw new InputError(
    name,
    firstLine,
    "this is a LEF library, which has only the cells; give it with a DEF design or a Verilog netlist",
    ["def", "verilog"],
  );
}

function checkGateOptions({ name, kind }: IdentifiedFile, options: GateOptions, warn: Warn): void {
  const misplaced = `is only for gate netlists (.bench), and ${name} is ${KINDS[kind]}`;
  if (kind !== "bench" && options.maxWidth !== undefined) throw new OptionError("maxWidth", misplaced);
  if (kind !== "bench" && options.gateWidths) warn(`ignored the gate-width table, which ${misplaced}`);
  const { maxWidth = 1 } = options;
  const limit = LIMITS["sites in a row"];
  if (!(Number.isInteger(maxWidth) && maxWidth >= 1 && maxWidth <= limit)) {
    throw new OptionError("maxWidth", `must be a whole number from 1 to ${grouped(limit)}, not ${String(maxWidth)}`);
  }
}

async function readLefDef(def: IdentifiedFile, lefs: IdentifiedFile[], onWarning: Warn): Promise<Design> {
  const stranger = lefs.find(({ kind }) => kind !== "lef");
  if (stranger) throw wrongKind(stranger, KINDS.lef);
  if (lefs.length === 0) {
    const reason = `this is ${KINDS[def.kind]}, which needs the LEF files of its technology and cells`;
    throw new InputError(def.name, def.firstLine, reason, ["lef"]);
  }
  const { readDef } = await import("./lefdef/index.js");
  return readDef(
    def.input,
    lefs.map(({ input }) => input),
    { onWarning },
  );
}

function warnOfUnused(unused: IdentifiedFile[], main: IdentifiedFile, warn: Warn): void {
  for (const { name, firstLine } of unused)
    warn(`${name}:${firstLine}: ignored this file, which is no part of ${main.name}`);
}
