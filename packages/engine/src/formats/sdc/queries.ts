import { matchesWildcards } from "../text/wildcards.js";
import {
  type Call,
  type Item,
  itemsOf,
  nameOf,
  NotUnderstood,
  numberOf,
  type ObjectKind,
  textOf,
  type Value,
} from "./call.js";
import type { Commands, SdcContext } from "./context.js";

function getter(kind: ObjectKind): Commands[string] {
  return [
    "-quiet -hierarchical",
    (call, { finder }) => {
      if (call.positional.length === 0) return finder.all(kind);
      const patterns = call.positional.flatMap(itemsOf);
      // The design is flat, with the hierarchy in its names.
      const below = call.has("-hierarchical") ? patterns.map((item) => `*/${nameOf(item)}`) : [];
      const nested = finder.find(below, [kind], true);
      return [...new Set([...finder.find(patterns, [kind], call.has("-quiet") || nested.length > 0), ...nested])];
    },
  ];
}

function allInputs(call: Call, { finder, constraints }: SdcContext): Item[] {
  const clockPins = new Set(call.has("-no_clocks") ? constraints.clocks.flatMap(({ pins }) => pins) : []);
  return finder.all("port").filter(({ index }) => finder.subject.ports.get(index)!.isInput && !clockPins.has(index));
}

function allRegisters(call: Call, { finder }: SdcContext): Item[] {
  const { clock, data } = finder.subject.registerPins();
  const pins = new Set([...(call.has("-clock_pins") ? clock : []), ...(call.has("-data_pins") ? data : [])]);
  if (call.has("-clock_pins") || call.has("-data_pins"))
    return finder.all("pin").filter(({ index }) => pins.has(index));
  const cells = new Set(clock.map((pin) => finder.subject.design.pins.cell[pin]));
  return finder.all("cell").filter(({ index }) => cells.has(index));
}

function without(call: Call): Item[] {
  const [list, removed] = call.expect("a list", "the items to remove").map(itemsOf);
  const names = new Set(removed.map(nameOf));
  const patterns = removed.filter((item) => typeof item === "string");
  return list.filter(
    (item) => !names.has(nameOf(item)) && !patterns.some((pattern) => matchesWildcards(pattern, nameOf(item))),
  );
}

function search(call: Call): Value {
  const [list, wanted] = call.expect("a list", "a pattern");
  const pattern = textOf(wanted);
  const isFound = (item: Item): boolean =>
    (call.has("-exact") ? nameOf(item) === pattern : matchesWildcards(pattern, nameOf(item))) !== call.has("-not");
  if (call.has("-all") !== call.has("-inline"))
    throw new NotUnderstood("lsearch is read with both -all and -inline, or neither");
  return call.has("-all") ? itemsOf(list).filter(isFound) : String(itemsOf(list).findIndex(isFound));
}

function replaceRange(call: Call): Item[] {
  const [list, first, last] = call.expect("a list", "a first index", "a last index");
  const items = itemsOf(list);
  const [from, to] = [first, last].map((index) => (index === "end" ? items.length - 1 : numberOf(index, "an index")));
  return items.filter((_, i) => i < from || i > to);
}

const join: Commands[string] = ["", ({ positional }) => positional.flatMap(itemsOf)];

/** The commands that stand in brackets and give a list. */
export const QUERIES: Commands = {
  all_inputs: ["-no_clocks", allInputs],
  all_outputs: [
    "",
    (_, { finder }) => finder.all("port").filter(({ index }) => finder.subject.ports.get(index)!.isOutput),
  ],
  all_clocks: ["", (_, { finder }) => finder.all("clock")],
  all_registers: ["-cells -clock_pins -data_pins", allRegisters],
  list: join,
  concat: join,
  add_to_collection: join,
  remove_from_collection: ["", without],
  delete_from_list: ["", without],
  lsearch: ["-all -inline -not -exact -glob", search],
  lreplace: ["", replaceRange],
};
for (const kind of ["port", "pin", "cell", "net", "clock"] as const) {
  QUERIES[`get_${kind}`] = QUERIES[`get_${kind}s`] = getter(kind);
}
