import type { TextFile } from "../text/decode.js";
import { boundingBoxCentre } from "./geometry.js";
import { NameIndex } from "./names.js";
import { type Point, Tokens } from "./tokens.js";

/** What placement needs from LEF files. Lengths are in the DEF's database units. */
export interface Library {
  sites: NameIndex<Site>;
  macros: NameIndex<Macro>;
}

interface Size {
  width: number;
  height: number;
}

export interface Site extends Size {
  isPad: boolean;
}

export interface Macro extends Size {
  name: string;
  /** The words of its CLASS, such as CORE and SPACER. */
  classes: string[];
  site?: string;
  mirrorable: boolean;
  pins: NameIndex<MacroPin>;
}

/** The point is measured from the macro's lower-left corner. */
export interface MacroPin extends Point {
  name: string;
  isSupply: boolean;
}

interface PinShapes {
  name: string;
  isSupply: boolean;
  /** Points, in microns, that span the shapes. */
  corners: Point[];
}

/** Blocks that end with `END` and their own name. */
const NAMED_BLOCKS = new Set(["LAYER", "VIA", "VIARULE", "NONDEFAULTRULE", "ARRAY"]);
/** Blocks that end with `END` and their keyword. UNITS does not matter, since LEF lengths are always in microns. */
const PLAIN_BLOCKS = new Set(["UNITS", "PROPERTYDEFINITIONS", "SPACING", "IRDROP", "NOISETABLE", "CORRECTIONTABLE"]);
const READ_STATEMENTS = new Set("MACRO SITE CLASS SIZE SYMMETRY ORIGIN PIN USE PORT RECT POLYGON PATH END".split(" "));
const FIRST_LINE = /^(?:(?:MACRO|SITE|LAYER)\s+\S+|UNITS|PROPERTYDEFINITIONS|(?:VIA|VIARULE|BEGINEXT)\s.*)\s*(?:#|$)/i;

export function isSupplyUse(use: string): boolean {
  return use === "POWER" || use === "GROUND";
}

/** A macro or site that is defined again replaces the earlier one. */
export function parseLefs(files: TextFile[], unitsPerMicron: number): Library {
  const library: Library = { sites: new NameIndex(), macros: new NameIndex() };
  for (const file of files) new LefParser(new Tokens(file), unitsPerMicron).readInto(library);
  return library;
}

class LefParser {
  constructor(
    private readonly tokens: Tokens,
    private readonly unitsPerMicron: number,
  ) {}

  readInto({ sites, macros }: Library): void {
    const { tokens } = this;
    tokens.skipTitle(FIRST_LINE);
    while (!tokens.atEnd()) {
      const keyword = tokens.keyword("a LEF statement");
      if (keyword === "MACRO") {
        const name = tokens.name("a macro name");
        macros.add(name, this.macro(name));
      } else if (keyword === "SITE") {
        const name = tokens.name("a site name");
        sites.add(name, this.site(name));
      } else if (NAMED_BLOCKS.has(keyword)) tokens.skipBlock(tokens.name(`a name after ${keyword}`));
      else if (PLAIN_BLOCKS.has(keyword)) tokens.skipBlock(keyword);
      else if (keyword === "BEGINEXT") tokens.skipExtension();
      // Reading goes on after END LIBRARY, because people join LEF files with `cat`.
      else if (keyword === "END") tokens.expect("LIBRARY", "END LIBRARY");
      else if (/^[A-Z]\w*$/.test(keyword)) this.words();
      else if (keyword !== ";") throw tokens.unexpected("a LEF statement such as MACRO or SITE");
    }
  }

  /** Yields the keyword of each statement up to the block's END. */
  private *statements(block: string, name?: string): Generator<string> {
    const { tokens } = this;
    const closing = `END of ${block}`;
    for (let keyword = tokens.keyword(closing); keyword !== "END"; keyword = tokens.keyword(closing)) {
      if (keyword === "MACRO") throw tokens.unexpected(closing);
      if (keyword !== ";") yield keyword;
    }
    if (name !== undefined) tokens.expect(name.toUpperCase(), `END ${name}`);
  }

  /** The rest of a statement. A lost semicolon must not swallow the statement on the next line. */
  private words(): string[] {
    const { tokens } = this;
    const words: string[] = [];
    while (!tokens.acceptMark(";")) {
      const word = tokens.keyword('";"');
      if (READ_STATEMENTS.has(word) && tokens.startsLine()) throw tokens.unexpected('";"');
      words.push(word);
    }
    return words;
  }

  /** Rounding to the database grid undoes the error of decimal fractions such as 0.46. */
  private toUnits(microns: number): number {
    return Math.round(microns * this.unitsPerMicron);
  }

  private size(): Size {
    const { tokens } = this;
    const width = this.toUnits(tokens.number("a width"));
    tokens.expect("BY");
    const height = this.toUnits(tokens.number("a height"));
    tokens.expectMark(";");
    if (width < 0 || height < 0) throw tokens.error("a SIZE cannot be negative");
    return { width, height };
  }

  private site(name: string): Site {
    let size: Size | undefined;
    let isPad = false;
    for (const keyword of this.statements(`site ${name}`, name)) {
      if (keyword === "SIZE") size = this.size();
      else if (keyword === "CLASS") isPad = this.words().includes("PAD");
      else this.words();
    }
    if (!size?.width || !size.height) throw this.tokens.error(`site ${name} needs a SIZE above zero`);
    return { ...size, isPad };
  }

  private macro(name: string): Macro {
    const { tokens } = this;
    const macro: Macro = { name, width: NaN, height: NaN, classes: [], mirrorable: false, pins: new NameIndex() };
    const pins: PinShapes[] = [];
    let origin: Point = { x: 0, y: 0 };
    for (const keyword of this.statements(`macro ${name}`, name)) {
      if (keyword === "SIZE") Object.assign(macro, this.size());
      else if (keyword === "CLASS") macro.classes = this.words();
      else if (keyword === "SYMMETRY") macro.mirrorable = this.words().includes("Y");
      else if (keyword === "ORIGIN") origin = tokens.point();
      else if (keyword === "PIN") pins.push(this.pin());
      else if (keyword === "OBS" || keyword === "DENSITY") tokens.skipPast("END");
      else if (keyword === "TIMING") tokens.skipBlock(keyword);
      else {
        if (keyword === "SITE") macro.site = tokens.name("a site name");
        this.words();
      }
    }
    if (Number.isNaN(macro.width)) throw tokens.error(`macro ${name} has no SIZE`);

    for (const { name, isSupply, corners } of pins) {
      const shifted = corners.map(({ x, y }) => ({ x: this.toUnits(x + origin.x), y: this.toUnits(y + origin.y) }));
      const centre = corners.length > 0 ? boundingBoxCentre(shifted) : { x: macro.width / 2, y: macro.height / 2 };
      macro.pins.add(name, { name, isSupply, ...centre });
    }
    return macro;
  }

  private pin(): PinShapes {
    const pin: PinShapes = { name: this.tokens.name("a pin name"), isSupply: false, corners: [] };
    for (const keyword of this.statements(`pin ${pin.name}`, pin.name)) {
      if (keyword === "USE") pin.isSupply = this.words().some(isSupplyUse);
      else if (keyword === "PORT") this.port(pin.corners);
      else this.words();
    }
    return pin;
  }

  private port(corners: Point[]): void {
    let pathWidth = 0;
    for (const keyword of this.statements("a PORT")) {
      if (keyword === "WIDTH") pathWidth = this.tokens.number("a width");
      else if (keyword === "RECT") this.shape(corners, 2, 0);
      else if (keyword === "POLYGON") this.shape(corners, 3, 0);
      else if (keyword === "PATH") this.shape(corners, 1, pathWidth / 2);
      else if (keyword === "VIA") this.shape(corners, 1, 0, true);
      else this.words();
    }
  }

  private shape(corners: Point[], leastPoints: number, margin: number, namesVia = false): void {
    const { tokens } = this;
    let repeats = tokens.accept("ITERATE");
    if (tokens.accept("MASK")) tokens.next("a mask number");
    repeats ||= tokens.accept("ITERATE");
    const points = tokens.points(leastPoints);
    if (namesVia) tokens.name("a via name");
    let reach: Point = { x: 0, y: 0 };
    if (repeats) {
      const { columns, rows, step } = tokens.stepPattern();
      reach = { x: (columns - 1) * step.x, y: (rows - 1) * step.y };
    }
    tokens.expectMark(";");
    for (const { x, y } of points) {
      corners.push({ x: x - margin, y: y - margin }, { x: x + reach.x + margin, y: y + reach.y + margin });
    }
  }
}
