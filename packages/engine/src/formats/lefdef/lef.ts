import type { Size } from "../../design/geometry.js";
import { errorAt, type TextFile } from "../text/decode.js";
import { readLayer } from "./lef-layer.js";
import { readMacro } from "./lef-macro.js";
import { LefTokens } from "./lef-tokens.js";
import type { Library, Macro, Site } from "./library.js";
import { Macros } from "./macros.js";
import { NameIndex } from "./names.js";

/** Blocks that end with `END` and their own name. */
const NAMED_BLOCKS = new Set(["VIA", "VIARULE", "NONDEFAULTRULE", "ARRAY"]);
/** Blocks that end with `END` and their keyword. UNITS does not matter, since LEF lengths are always in microns. */
const PLAIN_BLOCKS = new Set(["UNITS", "PROPERTYDEFINITIONS", "SPACING", "IRDROP", "NOISETABLE", "CORRECTIONTABLE"]);
const FIRST_LINE = /^(?:(?:MACRO|SITE|LAYER)\s+\S+|UNITS|PROPERTYDEFINITIONS|(?:VIA|VIARULE|BEGINEXT)\s.*)\s*(?:#|$)/i;

const SIZE = /^\s*SIZE\s+([\d.]+)\s/m;
const DATABASE_UNITS = /^[^#\r\n]*?\bDATABASE\s+MICRONS\s+([1-9]\d*)/im;

/** The finest DATABASE MICRONS that the files state. */
export function lefUnits(files: TextFile[]): number | undefined {
  return Math.max(0, ...files.map(({ text }) => Number(DATABASE_UNITS.exec(text)?.[1] ?? 0))) || undefined;
}

/** A macro or site that is defined again replaces the earlier one. */
export function parseLefs(files: TextFile[], unitsPerMicron: number): Library {
  const library: Library = {
    sites: new NameIndex(),
    macros: new Macros(),
    layers: [],
    overlapLayers: new Set(),
    implantWidths: new Map(),
  };
  for (const file of files) readLef(new LefTokens(file, unitsPerMicron), library);
  return library;
}

function readLef(tokens: LefTokens, library: Library): void {
  tokens.skipTitle(FIRST_LINE);
  while (!tokens.atEnd()) {
    const keyword = tokens.keyword("a LEF statement");
    if (keyword === "MACRO") addMacro(tokens, library);
    else if (keyword === "SITE") {
      const site = readSite(tokens, tokens.name("a site name"));
      library.sites.add(site.name, site);
    } else if (keyword === "LAYER") readLayer(tokens, tokens.name("a layer name"), library);
    else if (NAMED_BLOCKS.has(keyword)) tokens.skipBlock(tokens.name(`a name after ${keyword}`));
    else if (PLAIN_BLOCKS.has(keyword)) tokens.skipBlock(keyword);
    else if (keyword === "BEGINEXT") tokens.skipExtension();
    // Reading goes on after END LIBRARY, because people join LEF files with `cat`.
    else if (keyword === "END") tokens.expect("LIBRARY", "END LIBRARY");
    else if (/^[A-Z]\w*$/.test(keyword)) tokens.words();
    else if (keyword !== ";") throw tokens.unexpected("a LEF statement such as MACRO or SITE");
  }
}

function addMacro(tokens: LefTokens, { macros }: Library): void {
  const isUpperCase = tokens.word() === "MACRO";
  const name = tokens.name("a macro name");
  const from = tokens.end;
  const read = (): Macro => {
    tokens.end = from;
    return readMacro(tokens, name);
  };
  const isSkipped = isUpperCase && skipMacro(tokens, name);
  const width = isSkipped ? tokens.toUnits(Number(SIZE.exec(tokens.text.slice(from, tokens.end))?.[1])) : read().width;
  const { end } = tokens;
  macros.add(name, { width, read, error: (reason) => errorAt(tokens.file, end, reason) });
}

/** Finds the macro's end without reading it, if that is beyond doubt: the next macro or the library's end follows. */
function skipMacro(tokens: LefTokens, name: string): boolean {
  const { text, end: from } = tokens;
  const found = text.indexOf("MACRO", from);
  const next = found < 0 ? text.length : found;
  const closing = `END ${name}`;
  const at = text.slice(from, next).lastIndexOf(closing);
  if (at < 0) return false;
  tokens.end = from + at + closing.length;
  const after = tokens.nextStart();
  return after === next || text.startsWith("END LIBRARY", after);
}

function readSite(tokens: LefTokens, name: string): Site {
  let size: Size | undefined;
  let isPad = false;
  for (let keyword; (keyword = tokens.statement(`site ${name}`, name));) {
    if (keyword === "SIZE") size = tokens.size();
    else if (keyword === "CLASS") isPad = tokens.words().includes("PAD");
    else tokens.words();
  }
  if (!size?.width || !size.height) throw tokens.error(`site ${name} needs a SIZE above zero`);
  return { name, ...size, isPad };
}
