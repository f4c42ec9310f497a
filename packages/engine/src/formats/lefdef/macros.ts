import type { InputError } from "../../errors.js";
import type { Macro } from "./library.js";
import { NameIndex } from "./names.js";

/** One MACRO block of a LEF file. A design uses few of a library's macros, so each is read only when it is needed. */
export interface MacroDefinition {
  /** NaN if it is not known without reading. */
  width: number;
  /** If the block has no SIZE, the macro's width is NaN. */
  read(): Macro;
  error(reason: string): InputError;
}

interface Entry {
  definitions: MacroDefinition[];
  macro?: Macro;
}

export class Macros {
  private readonly entries = new NameIndex<Entry>();

  add(name: string, definition: MacroDefinition): void {
    const entry = this.entries.getExactly(name);
    if (entry) entry.definitions.push(definition);
    else this.entries.add(name, { definitions: [definition] });
  }

  get(name: string): Macro | undefined {
    const entry = this.entries.get(name);
    return entry && complete(entry);
  }

  values(): Macro[] {
    return this.entries.values().flatMap((entry) => merged(entry) ?? []);
  }

  /** Quicker than a search through `values`. */
  withWidth(width: number): Macro[] {
    const mayHaveIt = (definition: MacroDefinition): boolean => definition.width === width || !definition.width;
    const entries = this.entries.values().filter(({ definitions }) => definitions.some(mayHaveIt));
    return entries.flatMap((entry) => merged(entry) ?? []).filter((macro) => macro.width === width);
  }
}

function complete(entry: Entry): Macro {
  const macro = merged(entry);
  if (macro) return macro;
  const [first] = entry.definitions;
  throw first.error(`macro ${first.read().name} has no SIZE`);
}

/** The last full definition counts. One without a SIZE or pin shapes, as in an antenna file, only adds pins to it. */
function merged(entry: Entry): Macro | undefined {
  if (entry.macro) return entry.macro;
  const all = entry.definitions.map((definition) => definition.read());
  const sized = all.filter(({ width }) => !Number.isNaN(width));
  const macro = sized.findLast(({ pins }) => pins.values().some(({ shapes }) => shapes.length > 0)) ?? sized.at(-1);
  if (!macro) return undefined;
  for (const pin of all.flatMap(({ width, pins }) => (Number.isNaN(width) ? pins.values() : []))) {
    const centre = pin.shapes.length > 0 ? {} : { x: macro.width / 2, y: macro.height / 2 };
    if (!macro.pins.get(pin.name)) macro.pins.add(pin.name, { ...pin, ...centre });
  }
  return (entry.macro = macro);
}
