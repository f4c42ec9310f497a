import { MAX_CELL_ARCS } from "../text/limits.js";
import { grouped } from "../text/messages.js";
import { type Arc, EDGES, FALL, type LibraryCell, type LibraryPin, plainName, RISE, type Table } from "./library.js";
import { type PinGroups, readPinGroups } from "./pins.js";
import { attribute, child, childrenOf, keyword, type Statement } from "./syntax.js";
import { constantTable, largerOf, type LibraryContext, readTable } from "./tables.js";

const DELAY_TABLES = ["cell_rise", "cell_fall"];
const SLEW_TABLES = ["rise_transition", "fall_transition"];
const MARGIN_TABLES = ["rise_constraint", "fall_constraint"];
const GROUPS = new Set(["cell", "pin", "bus", "bundle", "type", "timing"]);
for (const table of [...DELAY_TABLES, ...SLEW_TABLES, ...MARGIN_TABLES]) GROUPS.add(table);

export function readCell(context: LibraryContext, skipped: Statement): LibraryCell {
  const reader = new CellReader(context, context.parser.reread(skipped, GROUPS));
  return { pins: reader.readPins(), where: () => context.parser.where(skipped.offset) };
}

/** The edges at the input that make `outEdge`. Arcs from an asynchronous set or clear are no part of a path. */
function causesOf(type: string, sense: string | undefined, outEdge: number): number[] {
  if (type === "rising_edge") return [RISE];
  if (type === "falling_edge") return [FALL];
  if (type.endsWith(outEdge === RISE ? "_fall" : "_rise")) return [];
  const isEnable = type.startsWith("three_state");
  if (!isEnable && !type.startsWith("combinational")) return [];
  if (sense === "positive_unate") return [isEnable ? RISE : outEdge];
  if (sense === "negative_unate") return [isEnable ? FALL : 1 - outEdge];
  return EDGES;
}

/** A buffer or inverter may leave its sense to its function. That matters, as clocks pass through them. */
function senseOfFunction(formula = ""): string | undefined {
  const single = /^(!?)\w+('?)$/.exec(formula.replace(/[\s()]/g, ""));
  if (!single) return undefined;
  return single[1].length === single[2].length ? "positive_unate" : "negative_unate";
}

class CellReader {
  private readonly groups: PinGroups;
  /** The bits of a bus share their tables. */
  private readonly tables = new Map<Statement, Table>();
  private arcCount = 0;

  constructor(
    private readonly context: LibraryContext,
    cell: Statement,
  ) {
    this.groups = readPinGroups(context, cell);
  }

  readPins(): Map<string, LibraryPin> {
    const pins = new Map([...this.groups.groupsOf].map(([name, groups]) => [name, this.readPin(name, groups)]));
    // A latch ends paths and starts new ones, like a flip-flop, so nothing passes from its data pin to its output.
    for (const pin of pins.values()) {
      if (!pin.arcs.some(({ isLaunch }) => isLaunch)) continue;
      pin.arcs = pin.arcs.filter(({ isLaunch, from }) => isLaunch || !pins.get(from)?.checks.length);
    }
    return pins;
  }

  private readPin(name: string, groups: Statement[]): LibraryPin {
    const { parser, library, loadScale } = this.context;
    const merged = { ...groups[0], children: groups.flatMap(({ children }) => children) };
    const direction = keyword(merged, "direction") ?? "input";
    const capacitanceAt = (end: number): number[] =>
      ["rise_capacitance", "fall_capacitance"].map((type) => {
        const range = child(merged, `${type}_range`);
        if (range) return parser.number(range, range.values[end] ?? "") * loadScale;
        const given =
          child(merged, type) ?? child(merged, "capacitance") ?? child(library, `default_${direction}_pin_cap`);
        return given ? parser.number(given) * loadScale : 0;
      });
    const pin: LibraryPin = {
      isInput: direction === "input" || direction === "inout",
      isOutput: direction === "output" || direction === "inout",
      isThreeState: direction === "inout" || child(merged, "three_state") !== undefined,
      capacitance: capacitanceAt(1),
      leastCapacitance: capacitanceAt(0),
      arcs: [],
      checks: [],
    };
    const arcs = new Map<string, Arc>();
    const sense = senseOfFunction(attribute(merged, "function"));
    for (const group of groups) {
      for (const timing of childrenOf(group, "timing")) {
        for (const from of this.relatedPins(timing, group, name)) {
          this.addChecks(pin, timing, from);
          this.addArcs(arcs, timing, from, sense);
        }
      }
    }
    pin.arcs = [...arcs.values()];
    return pin;
  }

  /** Between two buses of one width, `related_pin` pairs the bits, and `related_bus_pins` joins each to all. */
  private relatedPins(timing: Statement, owner: Statement, pin: string): string[] {
    const listed = (type: string): string[][] =>
      (attribute(timing, type)?.match(/\S+/g) ?? []).map((name) => this.groups.expand(name, timing));
    const own = this.groups.membersOf.get(plainName(owner.values[0])) ?? [];
    const paired = listed("related_pin").map((bits) => (bits.length === own.length ? [bits[own.indexOf(pin)]] : bits));
    const related = [...paired, ...listed("related_bus_pins")].flat();
    if ((this.arcCount += related.length) <= MAX_CELL_ARCS) return related;
    const reason = `the cell has more than the limit of ${grouped(MAX_CELL_ARCS)} timing arcs`;
    throw this.context.parser.error(timing.offset, reason);
  }

  private addChecks({ checks }: LibraryPin, timing: Statement, clockPin: string): void {
    const type = /^(?:setup|recovery)_(rising|falling)$/.exec(keyword(timing, "timing_type") ?? "");
    if (!type) return;
    const clockEdge = type[1] === "rising" ? RISE : FALL;
    for (const dataEdge of EDGES) {
      const margin = this.table(timing, MARGIN_TABLES[dataEdge], this.context.timeScale);
      if (margin) checks.push({ clockPin, clockEdge, dataEdge, margin });
    }
  }

  /** Arcs that differ only in their `when` become one, with the worst of their values. */
  private addArcs(arcs: Map<string, Arc>, timing: Statement, from: string, impliedSense?: string): void {
    const type = keyword(timing, "timing_type") ?? "combinational";
    const isLaunch = type.endsWith("_edge");
    for (const outEdge of EDGES) {
      for (const inEdge of causesOf(type, keyword(timing, "timing_sense") ?? impliedSense, outEdge)) {
        const delay = this.table(timing, DELAY_TABLES[outEdge], this.context.timeScale);
        if (!delay) continue;
        const slew = this.table(timing, SLEW_TABLES[outEdge], this.context.slewScale) ?? constantTable(0);
        const key = `${from} ${inEdge} ${outEdge} ${isLaunch}`;
        const earlier = arcs.get(key);
        if (earlier) [earlier.delay, earlier.slew] = [largerOf(earlier.delay, delay), largerOf(earlier.slew, slew)];
        else arcs.set(key, { from, inEdge, outEdge, isLaunch, delay, slew });
      }
    }
  }

  private table(timing: Statement, type: string, scale: number): Table | undefined {
    const group = child(timing, type);
    if (group && !this.tables.has(group)) this.tables.set(group, readTable(this.context, group, scale));
    return group && this.tables.get(group);
  }
}
