import { boundingBox } from "../../design/geometry.js";
import { LIMITS } from "../text/limits.js";
import { grouped } from "../text/messages.js";
import { readBlockage, readGroup, readRegion } from "./def-areas.js";
import { noComponents, readComponent } from "./def-components.js";
import type { DefFile } from "./def-file.js";
import { noNets, readNet, readSpecialNet } from "./def-nets.js";
import { readIoPin } from "./def-pins.js";
import { DefTokens } from "./def-tokens.js";
import { canCut, outlineOf } from "./polygons.js";
import type { DecodedFile } from "./raw-text.js";
import { TokenTable } from "./token-table.js";
import { Mark } from "./tokens.js";

// prettier-ignore
const SKIPPED_STATEMENTS = new Set(["VERSION", "NAMESCASESENSITIVE", "DIVIDERCHAR", "BUSBITCHARS", "TECHNOLOGY",
  "GCELLGRID", "COMPONENTMASKSHIFT", "ARRAY", "FLOORPLAN"]);
// prettier-ignore
const SKIPPED_SECTIONS = new Set(["PROPERTYDEFINITIONS", "VIAS", "STYLES", "NONDEFAULTRULES", "PINPROPERTIES", "SLOTS",
  "FILLS", "SCANCHAINS", "IOTIMINGS", "DEFAULTCAP", "TIMINGDISABLES", "PARTITIONS"]);
const GATE_ARRAY_RULES = new Set(["CANPLACE", "CANNOTOCCUPY"]);
const FIRST_LINE = /^(?:(?:VERSION|DESIGN)(?:\s+\S+)?\s*$|(?:BEGINEXT|HISTORY)\b)/i;

interface Section {
  limit: number;
  readEntry: (tokens: DefTokens, def: DefFile) => unknown;
}

const SECTIONS = new Map<string, Section>([
  ["COMPONENTS", { limit: LIMITS.cells, readEntry: readComponent }],
  ["PINS", { limit: LIMITS.cells, readEntry: (tokens, def) => def.ioPins.push(readIoPin(tokens, def)) }],
  ["NETS", { limit: LIMITS.nets, readEntry: readNet }],
  ["SPECIALNETS", { limit: LIMITS.nets, readEntry: (tokens, def) => def.specialNets.push(readSpecialNet(tokens)) }],
  ["BLOCKAGES", { limit: LIMITS.cells, readEntry: readBlockage }],
  ["REGIONS", { limit: LIMITS.cells, readEntry: readRegion }],
  ["GROUPS", { limit: LIMITS.cells, readEntry: readGroup }],
]);

/** Lists start with room for an entry for so many characters of the file. Room that is never used costs no memory. */
const CHARACTERS_PER_ENTRY = 32;

function emptyDef(tokens: DefTokens): DefFile {
  const capacity = Math.floor(tokens.text.length / CHARACTERS_PER_ENTRY);
  return {
    name: "",
    unitsPerMicron: NaN,
    dieCorners: [],
    rows: [],
    tracks: [],
    ownerNames: new TokenTable(tokens),
    macroNames: new TokenTable(tokens),
    pinNames: new TokenTable(tokens),
    components: noComponents(capacity),
    ioPins: [],
    nets: noNets(capacity),
    specialNets: [],
    blockages: [],
    routingBlockages: [],
    regions: [],
    groups: [],
    warnings: [],
  };
}

export function parseDef(file: DecodedFile): DefFile {
  const tokens = new DefTokens(file);
  const def = emptyDef(tokens);
  const rulesMet = new Set<string>();
  tokens.skipTitle(FIRST_LINE);
  for (let keyword; (keyword = tokens.keyword("END DESIGN")) !== "END";) {
    if (SECTIONS.has(keyword)) readSection(tokens, def, keyword);
    else if (keyword === "DESIGN") def.name = tokens.name("the design's name");
    else if (keyword === "UNITS") readUnits(tokens, def);
    else if (keyword === "DIEAREA") readDieArea(tokens, def);
    else if (keyword === "ROW") readRow(tokens, def);
    else if (keyword === "TRACKS") readTracks(tokens, def);
    else if (keyword === "HISTORY") tokens.skipFreeText(/;/);
    else if (keyword === "BEGINEXT") tokens.skipExtension();
    else if (SKIPPED_STATEMENTS.has(keyword)) restOf(tokens, keyword);
    else if (SKIPPED_SECTIONS.has(keyword)) tokens.skipBlock(keyword);
    else if (GATE_ARRAY_RULES.has(keyword)) {
      if (!rulesMet.has(keyword)) def.warnings.push({ at: tokens.start, message: `${keyword} is not honoured` });
      rulesMet.add(keyword);
      restOf(tokens, keyword);
    } else if (keyword !== ";") throw tokens.unexpected("a DEF statement such as ROW, COMPONENTS or NETS");
  }
  tokens.expect("DESIGN", "END DESIGN");
  if (Number.isNaN(def.unitsPerMicron)) throw tokens.error("the design has no UNITS DISTANCE MICRONS statement");
  return def;
}

/** The words up to the semicolon. Looks out for a lost one, which would hide the row that follows. */
function restOf(tokens: DefTokens, statement: string): string[] {
  const words: string[] = [];
  while (!tokens.acceptMark(Mark.Semicolon)) {
    if (tokens.accept("ROW")) throw tokens.unexpected(`";" at the end of ${statement}`);
    words.push(tokens.next('";"'));
  }
  return words;
}

/** The declared count is only a hint: real tools write wrong ones. */
function readSection(tokens: DefTokens, def: DefFile, name: string): void {
  const { limit, readEntry } = SECTIONS.get(name)!;
  const at = tokens.start;
  const declared = tokens.count(`a count after ${name}`);
  tokens.expectMark(Mark.Semicolon);
  if (name === "COMPONENTS")
    def.ownerNames.reserve(Math.min(declared, limit, tokens.text.length / CHARACTERS_PER_ENTRY));
  let found = 0;
  while (tokens.acceptMark(Mark.Minus)) {
    if (++found > limit) throw tokens.error(`${name} has more than the limit of ${grouped(limit)} entries`);
    readEntry(tokens, def);
  }
  tokens.expect("END", `"-" or END ${name}`);
  tokens.expect(name, `END ${name}`);
  if (found !== declared) {
    def.warnings.push({ at, message: `${name} declares ${grouped(declared)} entries but has ${grouped(found)}` });
  }
}

function readUnits(tokens: DefTokens, def: DefFile): void {
  tokens.expect("DISTANCE");
  tokens.expect("MICRONS");
  def.unitsPerMicron = tokens.number("database units per micron");
  if (def.unitsPerMicron < 1) throw tokens.unexpected("at least 1 database unit per micron");
}

function readDieArea(tokens: DefTokens, def: DefFile): void {
  const at = tokens.start;
  const points = tokens.points(2);
  const isPolygon = points.length > 2 && canCut(points);
  def.dieCorners = isPolygon ? points : outlineOf(boundingBox(points));
  if (points.length > 2 && !isPolygon) {
    def.warnings.push({ at, message: "DIEAREA has a slanted edge or too many corners; using the box around it" });
  }
  tokens.expectMark(Mark.Semicolon, '";" at the end of DIEAREA');
}

function readRow(tokens: DefTokens, def: DefFile): void {
  if (def.rows.length >= LIMITS.rows) {
    throw tokens.error(`the design has more than the limit of ${grouped(LIMITS.rows)} rows`);
  }
  const at = tokens.start;
  const name = tokens.name("a row name");
  const site = tokens.name("a site name");
  const { x, y, orientation } = tokens.position();
  const { columns, rows, step } = tokens.accept("DO")
    ? tokens.stepPattern()
    : { columns: 1, rows: 1, step: { x: 0, y: 0 } };
  def.rows.push({ at, name, site, x, y, orientation, columns, rows, step });
  while (tokens.hasClause()) tokens.skipClause();
}

function readTracks(tokens: DefTokens, def: DefFile): void {
  const isHorizontal = tokens.accept("Y");
  if (!isHorizontal) tokens.expect("X", "X or Y after TRACKS");
  const start = tokens.number("the first track");
  tokens.expect("DO");
  const count = tokens.count("a count after DO");
  tokens.expect("STEP");
  const step = tokens.number("a step");
  const words = restOf(tokens, "TRACKS");
  const layers = words.slice(words.findIndex((word) => word.toUpperCase() === "LAYER") + 1);
  if (count > 0 && step > 0) def.tracks.push({ isHorizontal, start, count, step, layers });
}
