import { ORIENTATIONS } from "../../design/design.js";
import { LIMITS } from "../text/limits.js";
import { grouped } from "../text/messages.js";
import type { TextFile } from "../text/decode.js";
import type { Blockage, Component, DefFile, DefNet, IoPin, Position, Region } from "./def-file.js";
import { boundingBox, boundingBoxCentre, orient, polygonRects } from "./geometry.js";
import { directionOf, isSupplyUse } from "./library.js";
import { type Point, Tokens } from "./tokens.js";

// prettier-ignore
const SKIPPED_STATEMENTS = new Set(["VERSION", "NAMESCASESENSITIVE", "DIVIDERCHAR", "BUSBITCHARS", "TECHNOLOGY",
  "DIEAREA", "GCELLGRID", "COMPONENTMASKSHIFT", "ARRAY", "FLOORPLAN", "CANPLACE", "CANNOTOCCUPY"]);
// prettier-ignore
const SKIPPED_SECTIONS = new Set(["PROPERTYDEFINITIONS", "VIAS", "STYLES", "NONDEFAULTRULES", "PINPROPERTIES", "SLOTS",
  "FILLS", "SCANCHAINS", "IOTIMINGS", "DEFAULTCAP", "TIMINGDISABLES", "PARTITIONS"]);
const PLACED_STATUSES = new Set(["PLACED", "FIXED", "COVER"]);
const WIRING_CLAUSES = new Set(["ROUTED", "FIXED", "COVER", "NOSHIELD"]);
// prettier-ignore
const SKIPPED_COMPONENT_CLAUSES = new Set(["EEQMASTER", "SOURCE", "MASKSHIFT", "ROUTEHALO", "WEIGHT", "PROPERTY",
  "GENERATE", "FOREIGN"]);
const ONE_WORD_CLAUSES = new Set(["SOURCE", "NONDEFAULTRULE", "PATTERN", "ORIGINAL", "SHIELDNET", "XTALK", "ESTCAP"]);
const SPECIAL_WIRING = new Set(["ROUTED", "FIXED", "COVER", "SHIELD", "RECT", "POLYGON"]);
const FIRST_LINE = /^(?:(?:VERSION|DESIGN)(?:\s+\S+)?\s*$|(?:BEGINEXT|HISTORY)\b)/i;

export function parseDef(file: TextFile): DefFile {
  return new DefParser(new Tokens(file)).read();
}

class DefParser {
  private connectionCount = 0;
  private readonly def: DefFile = {
    name: "",
    unitsPerMicron: NaN,
    rows: [],
    tracks: [],
    obstructions: [],
    components: [],
    ioPins: [],
    nets: [],
    specialNets: [],
    blockages: [],
    regions: [],
    usedRegions: new Map(),
    miscounts: [],
  };

  constructor(private readonly tokens: Tokens) {}

  read(): DefFile {
    const { tokens, def } = this;
    tokens.skipTitle(FIRST_LINE);
    for (let keyword = tokens.keyword("END DESIGN"); keyword !== "END"; keyword = tokens.keyword("END DESIGN")) {
      if (keyword === "DESIGN") def.name = tokens.name("the design's name");
      else if (keyword === "UNITS") this.units();
      else if (keyword === "ROW") this.row();
      else if (keyword === "TRACKS") this.tracks();
      else if (keyword === "COMPONENTS") this.section(keyword, LIMITS.cells, () => this.component());
      else if (keyword === "PINS") this.section(keyword, LIMITS.cells, () => this.ioPin());
      else if (keyword === "NETS") this.section(keyword, LIMITS.nets, () => def.nets.push(this.net()));
      else if (keyword === "SPECIALNETS")
        this.section(keyword, LIMITS.nets, () => def.specialNets.push(this.net(true)));
      else if (keyword === "BLOCKAGES") this.section(keyword, LIMITS.cells, () => this.blockage());
      else if (keyword === "REGIONS") this.section(keyword, LIMITS.cells, () => this.region());
      else if (keyword === "GROUPS") this.section(keyword, LIMITS.cells, () => this.group());
      else if (keyword === "HISTORY") tokens.skipFreeText(/;/);
      else if (keyword === "BEGINEXT") tokens.skipExtension();
      else if (SKIPPED_STATEMENTS.has(keyword)) this.skipUnused(keyword);
      else if (SKIPPED_SECTIONS.has(keyword)) tokens.skipBlock(keyword);
      else if (keyword !== ";") throw tokens.unexpected("a DEF statement such as ROW, COMPONENTS or NETS");
    }
    tokens.expect("DESIGN", "END DESIGN");
    if (Number.isNaN(def.unitsPerMicron)) throw tokens.error("the design has no UNITS DISTANCE MICRONS statement");
    return def;
  }

  /** Looks out for a lost semicolon, which would hide the row that follows. */
  private skipUnused(statement: string): void {
    const { tokens } = this;
    for (let word = tokens.keyword('";"'); word !== ";"; word = tokens.keyword('";"')) {
      if (word === "ROW") throw tokens.unexpected(`";" at the end of ${statement}`);
    }
  }

  /** The declared count is only compared, never trusted: real tools write wrong ones. */
  private section(name: string, limit: number, readEntry: () => void): void {
    const { tokens } = this;
    const at = tokens.start;
    const declared = tokens.count(`a count after ${name}`);
    tokens.expectMark(";");
    let found = 0;
    while (tokens.acceptMark("-")) {
      if (++found > limit) throw tokens.error(`${name} has more than the limit of ${grouped(limit)} entries`);
      readEntry();
    }
    tokens.expect("END", `"-" or END ${name}`);
    tokens.expect(name, `END ${name}`);
    if (found !== declared)
      this.def.miscounts.push({
        at,
        message: `${name} declares ${grouped(declared)} entries but has ${grouped(found)}`,
      });
  }

  private units(): void {
    const { tokens, def } = this;
    tokens.expect("DISTANCE");
    tokens.expect("MICRONS");
    def.unitsPerMicron = tokens.number("database units per micron");
    if (def.unitsPerMicron < 1) throw tokens.unexpected("at least 1 database unit per micron");
  }

  private position(): Position {
    const { x, y } = this.tokens.point();
    const orientation = ORIENTATIONS.indexOf(this.tokens.keyword("an orientation"));
    if (orientation < 0) throw this.tokens.unexpected(`an orientation (${ORIENTATIONS.join(", ")})`);
    return { x, y, orientation };
  }

  private row(): void {
    const { tokens, def } = this;
    if (def.rows.length >= LIMITS.rows)
      throw tokens.error(`the design has more than the limit of ${grouped(LIMITS.rows)} rows`);
    def.rows.push({
      at: tokens.start,
      name: tokens.name("a row name"),
      site: tokens.name("a site name"),
      ...this.position(),
      ...(tokens.peek() === "DO" ? tokens.stepPattern() : { columns: 1, rows: 1, step: { x: 0, y: 0 } }),
    });
    while (tokens.clause()) tokens.skipClause();
  }

  private component(): void {
    const { tokens } = this;
    const at = tokens.start;
    const name = tokens.name("a component name");
    const macro = tokens.name("a macro name");
    const component: Component = { at, name, macro, isFixed: false, clauseStart: tokens.end, clauseEnd: tokens.end };
    for (let clause = tokens.clause(); clause; clause = tokens.clause()) {
      if (clause === "UNPLACED" || PLACED_STATUSES.has(clause)) this.status(component, clause);
      else if (clause === "HALO") {
        tokens.accept("SOFT");
        component.halo = [tokens.point(), tokens.point()];
      } else if (clause === "REGION") this.assignRegion();
      else if (SKIPPED_COMPONENT_CLAUSES.has(clause)) tokens.skipClause();
      else throw tokens.unexpected("a component clause such as PLACED, FIXED or SOURCE");
      if (component.clauseStart === component.clauseEnd) component.clauseStart = component.clauseEnd = tokens.end;
    }
    this.def.components.push(component);
  }

  private status(component: Component, status: string): void {
    const { tokens } = this;
    if (component.clauseEnd > component.clauseStart) {
      throw tokens.error(`component ${component.name} has two placement clauses`);
    }
    component.clauseStart = tokens.start;
    component.isFixed = status === "FIXED" || status === "COVER";
    if (status === "UNPLACED") tokens.skipClause();
    else component.position = this.position();
    component.clauseEnd = tokens.end;
  }

  private ioPin(): void {
    const { tokens } = this;
    const at = tokens.start;
    const name = tokens.name("a pin name");
    const pin: IoPin = { at, name, net: name, direction: "inout", isSupply: false };
    const ports: { corners: Point[]; position?: Position }[] = [{ corners: [] }];
    for (let clause = tokens.clause(); clause; clause = tokens.clause()) {
      const port = ports[ports.length - 1];
      if (clause === "NET") pin.net = tokens.name("a net name");
      else if (clause === "USE") pin.isSupply = isSupplyUse(tokens.keyword("a use"));
      else if (clause === "DIRECTION") {
        pin.direction = directionOf(tokens.keyword("a direction"));
        tokens.skipClause();
      } else if (clause === "PORT") ports.push({ corners: [] });
      else if (PLACED_STATUSES.has(clause)) port.position = this.position();
      else if (clause === "LAYER" || clause === "POLYGON" || clause === "VIA") {
        tokens.name("a layer or via name");
        while (["MASK", "SPACING", "DESIGNRULEWIDTH"].some((option) => tokens.accept(option))) tokens.next("a number");
        for (const corner of tokens.points(0)) port.corners.push(corner);
      } else tokens.skipClause();
    }
    const placedCorners = ports.flatMap(({ corners, position }) => {
      if (!position) return [];
      const offsets = corners.length > 0 ? corners : [{ x: 0, y: 0 }];
      return offsets
        .map((offset) => orient(offset, position.orientation))
        .map(({ x, y }) => ({ x: position.x + x, y: position.y + y }));
    });
    if (placedCorners.length > 0) pin.position = boundingBoxCentre(placedCorners);
    this.def.ioPins.push(pin);
  }

  private net(isSpecial = false): DefNet {
    const { tokens } = this;
    const at = tokens.start;
    const net: DefNet = {
      at,
      name: tokens.name("a net name"),
      connections: [],
      isSupply: false,
      isRouted: false,
      weight: 1,
    };
    this.connections(net);
    for (let clause = tokens.clause(); clause; clause = tokens.clause()) {
      if (clause === "USE") net.isSupply = isSupplyUse(tokens.keyword("a use"));
      else if (clause === "WEIGHT") net.weight = tokens.count("a net weight");
      else if (isSpecial && SPECIAL_WIRING.has(clause)) this.specialWiring(clause);
      else if (ONE_WORD_CLAUSES.has(clause)) tokens.name(`a value after ${clause}`);
      else {
        net.isRouted ||= WIRING_CLAUSES.has(clause);
        tokens.skipClause();
      }
      this.connections(net);
    }
    return net;
  }

  private obstruct(layer: string, kind: string): void {
    const points = this.tokens.points(2);
    for (const rect of kind === "RECT" ? [boundingBox(points)] : polygonRects(points)) {
      this.def.obstructions.push({ ...rect, layer });
    }
  }

  private specialWiring(clause: string): void {
    const { tokens } = this;
    if (clause === "SHIELD") tokens.name("a net name");
    if (tokens.peek() === "+") return;
    if (clause === "RECT" || clause === "POLYGON") {
      const layer = tokens.name("a layer name");
      if (tokens.acceptMark("+")) [tokens.next("MASK"), tokens.next("a mask number")];
      return this.obstruct(layer, clause);
    }
    do {
      const layer = tokens.name("a layer name");
      const margin = tokens.number("a wire width") / 2;
      while (tokens.acceptMark("+")) [tokens.next("SHAPE"), tokens.next("a value")];
      let last: Point | undefined;
      for (let word = tokens.peek(); word !== "NEW" && word !== ";" && word !== "+"; word = tokens.peek()) {
        if (!tokens.acceptMark("(")) {
          tokens.next('";"');
          continue;
        }
        const x = last && tokens.acceptMark("*") ? last.x : tokens.number("an x coordinate");
        const y = last && tokens.acceptMark("*") ? last.y : tokens.number("a y coordinate");
        while (!tokens.acceptMark(")")) tokens.next('")"');
        if (last && margin > 0 && (x === last.x) !== (y === last.y)) {
          const box = boundingBox([last, { x, y }]);
          const across = y === last.y ? { y: y - margin, height: 2 * margin } : { x: x - margin, width: 2 * margin };
          this.def.obstructions.push({ ...box, ...across, layer });
        }
        last = { x, y };
      }
    } while (tokens.accept("NEW"));
  }

  private tracks(): void {
    const { tokens } = this;
    const isHorizontal = tokens.keyword("X or Y") === "Y";
    const start = tokens.number("the first track");
    tokens.expect("DO");
    const count = tokens.count("a count after DO");
    tokens.expect("STEP");
    const step = tokens.number("a step");
    const layers: string[] = [];
    while (!tokens.acceptMark(";")) layers.push(tokens.next('";"'));
    this.def.tracks.push({ isHorizontal, start, count, step, layers });
  }

  private connections(net: DefNet): void {
    const { tokens } = this;
    while (tokens.acceptMark("(")) {
      if (++this.connectionCount > LIMITS.pins)
        throw tokens.error(`the nets have more than the limit of ${grouped(LIMITS.pins)} pins`);
      const component = tokens.name("a component name");
      const pin = tokens.name("a pin name");
      if (tokens.acceptMark("+")) tokens.expect("SYNTHESIZED");
      if (tokens.acceptMark(")")) net.connections.push(component, pin);
      else if (pin.length > 1 && pin.endsWith(")")) net.connections.push(component, pin.slice(0, -1));
      else throw tokens.error(`expected a component and a pin in parentheses, in net ${net.name}`);
    }
  }

  private blockage(): void {
    const { tokens } = this;
    const blockage: Blockage = { at: tokens.start, rects: [], maxDensity: 0 };
    if (tokens.accept("LAYER")) {
      const layer = tokens.name("a layer name");
      let blocksWires = true;
      for (let word = tokens.keyword('";"'); word !== ";"; word = tokens.keyword('";"')) {
        if (word === "SLOTS" || word === "FILLS") blocksWires = false;
        if (blocksWires && (word === "RECT" || word === "POLYGON")) this.obstruct(layer, word);
      }
      return;
    }
    tokens.expect("PLACEMENT", "PLACEMENT or LAYER");
    while (!tokens.acceptMark(";")) {
      tokens.acceptMark("+");
      const keyword = tokens.keyword('";"');
      if (keyword === "RECT") blockage.rects.push(boundingBox([tokens.point(), tokens.point()]));
      else if (keyword === "PARTIAL") blockage.maxDensity = tokens.number("a percentage");
      else if (keyword === "COMPONENT") blockage.component = tokens.name("a component name");
      else if (keyword !== "SOFT" && keyword !== "PUSHDOWN") throw tokens.unexpected("RECT in a placement blockage");
    }
    this.def.blockages.push(blockage);
  }

  private region(): void {
    const { tokens } = this;
    const region: Region = { at: tokens.start, name: tokens.name("a region name") };
    tokens.points(2);
    for (let clause = tokens.clause(); clause; clause = tokens.clause()) {
      if (clause === "TYPE") region.type = tokens.keyword("FENCE or GUIDE");
      else tokens.skipClause();
    }
    this.def.regions.push(region);
  }

  private group(): void {
    const { tokens } = this;
    tokens.skipClause();
    for (let clause = tokens.clause(); clause; clause = tokens.clause()) {
      if (clause === "REGION") this.assignRegion();
      else tokens.skipClause();
    }
  }

  private assignRegion(): void {
    const { tokens, def } = this;
    def.usedRegions.set(tokens.name("a region name"), tokens.start);
    tokens.skipClause();
  }
}
