import type { TextFile } from "../text/decode.js";
import { readLayer } from "./lef-layer.js";
import { readMacro } from "./lef-macro.js";
import { LefTokens } from "./lef-tokens.js";
import type { Library, Site, Size } from "./library.js";
import { NameIndex } from "./names.js";

/** Blocks that end with `END` and their own name. */
const NAMED_BLOCKS = new Set(["VIA", "VIARULE", "NONDEFAULTRULE", "ARRAY"]);
/** Blocks that end with `END` and their keyword. UNITS does not matter, since LEF lengths are always in microns. */
const PLAIN_BLOCKS = new Set(["UNITS", "PROPERTYDEFINITIONS", "SPACING", "IRDROP", "NOISETABLE", "CORRECTIONTABLE"]);
const FIRST_LINE = /^(?:(?:MACRO|SITE|LAYER)\s+\S+|UNITS|PROPERTYDEFINITIONS|(?:VIA|VIARULE|BEGINEXT)\s.*)\s*(?:#|$)/i;

/** A macro or site that is defined again replaces the earlier one. */
export function parseLefs(files: TextFile[], unitsPerMicron: number): Library {
  const library: Library = { sites: new NameIndex(), macros: new NameIndex(), layers: [], overlapLayers: new Set() };
  for (const file of files) readLef(new LefTokens(file, unitsPerMicron), library);
  return library;
}

function readLef(tokens: LefTokens, library: Library): void {
  tokens.skipTitle(FIRST_LINE);
  while (!tokens.atEnd()) {
    const keyword = tokens.keyword("a LEF statement");
    if (keyword === "MACRO") {
      const macro = readMacro(tokens, tokens.name("a macro name"));
      if (Number.isNaN(macro.width)) throw tokens.error(`macro ${macro.name} has no SIZE`);
      library.macros.add(macro.name, macro);
    } else if (keyword === "SITE") {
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
