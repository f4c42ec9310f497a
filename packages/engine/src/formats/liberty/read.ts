import { decodeText, type InputFile } from "../text/decode.js";
import { quote } from "../text/messages.js";
import { readCell } from "./cell.js";
import { type Library, type LibraryCell, plainName, type Units, type WireLoad } from "./library.js";
import { attribute, child, childrenOf, keyword, LibertyParser, type Statement } from "./syntax.js";
import type { LibraryContext } from "./tables.js";
import { FEMTO, sizeOfUnit } from "./units.js";

const GROUPS = new Set(["library", "lu_table_template", "type", "wire_load", "operating_conditions"]);

/** Reads the files as one library, in the units of the first. Of two cells with one name, the first counts. */
export async function readLiberty(files: InputFile[]): Promise<Library> {
  const parsed = await Promise.allSettled(files.map(parseFile));
  const libraries = parsed.flatMap((result) => {
    if (result.status === "rejected") throw result.reason;
    return result.value;
  });
  const [first] = libraries;
  const contexts = libraries.map((library) => contextOf(library, first.units));
  const unread = new Map<string, () => LibraryCell>();
  for (const context of contexts) {
    for (const group of childrenOf(context.library, "cell")) {
      const name = plainName(group.values[0] ?? "");
      let cell: LibraryCell | undefined;
      if (!unread.has(name)) unread.set(name, () => (cell ??= readCell(context, group)));
    }
  }
  return {
    units: first.units,
    wireLoad: readWireLoad(contexts[0]),
    where: () => first.parser.where(first.library.offset),
    cell: (name) => unread.get(plainName(name))?.(),
  };
}

interface ParsedLibrary {
  parser: LibertyParser;
  library: Statement;
  units: Units;
}

async function parseFile(file: InputFile): Promise<ParsedLibrary[]> {
  const parser = new LibertyParser(await decodeText(file));
  return parser.libraries(GROUPS).map((library) => {
    const model = child(library, "delay_model");
    if (model && keyword(library, "delay_model") !== "table_lookup") {
      throw parser.error(model.offset, `the delay_model is ${quote(model.values[0] ?? "")}; only table_lookup is read`);
    }
    return { parser, library, units: readUnits(parser, library) };
  });
}

function contextOf({ parser, library, units }: ParsedLibrary, target: Units): LibraryContext {
  const timeScale = units.seconds / target.seconds;
  const fullSwing = ({ slewDerate, slewHigh, slewLow }: Units): number => slewDerate / (slewHigh - slewLow);
  return {
    parser,
    library,
    templates: new Map(childrenOf(library, "lu_table_template").map((group) => [group.values[0], group])),
    timeScale,
    slewScale: timeScale * (fullSwing(units) / fullSwing(target)),
    loadScale: units.femtofarads,
  };
}

function readUnit(parser: LibertyParser, library: Statement, type: string, base: string, usual: string): number {
  const statement = child(library, type);
  const text = statement?.values.join("") ?? usual;
  const size = sizeOfUnit(text, base);
  if (size) return size;
  throw parser.error(statement!.offset, `expected a ${type} such as ${usual}, but found ${quote(text)}`);
}

function readUnits(parser: LibertyParser, library: Statement): Units {
  const between = (type: string, usual: number, above: number, below: number): number => {
    const statement = child(library, type);
    const value = statement ? parser.number(statement) : usual;
    if (value > above && value < below) return value;
    throw parser.error(statement!.offset, `${type} must be above ${above} and below ${below}`);
  };
  return {
    seconds: readUnit(parser, library, "time_unit", "s", "1ns"),
    femtofarads: readUnit(parser, library, "capacitive_load_unit", "f", "1pf") / FEMTO,
    slewLow: between("slew_lower_threshold_pct_rise", 20, 0, 50) / 100,
    slewHigh: between("slew_upper_threshold_pct_rise", 80, 50, 100) / 100,
    slewDerate: between("slew_derate_from_library", 1, 0.01, 100),
  };
}

function readWireLoad({ parser, library, loadScale }: LibraryContext): WireLoad | undefined {
  const chosen = (type: string): Statement | undefined =>
    childrenOf(library, type).find(({ values }) => values[0] === attribute(library, `default_${type}`));
  const group = chosen("wire_load");
  if (!group) return undefined;
  const [resistance, capacitance, slope] = ["resistance", "capacitance", "slope"].map((type) => {
    const statement = child(group, type);
    return statement ? Math.max(0, parser.number(statement)) : 0;
  });
  const lengths = childrenOf(group, "fanout_length").map((entry) =>
    [0, 1].map((i) => parser.number(entry, entry.values[i] ?? "")),
  );
  const tree = keyword(chosen("operating_conditions"), "tree_type");
  return {
    name: group.values[0],
    resistance: resistance * readUnit(parser, library, "pulling_resistance_unit", "ohm", "1kohm"),
    capacitance: capacitance * loadScale,
    lengths: lengths.sort((a, b) => a[0] - b[0]),
    slope,
    tree: tree === "worst_case_tree" ? "worst" : tree === "best_case_tree" ? "best" : "balanced",
  };
}
