import { MAX_CELL_PINS } from "../text/limits.js";
import { addTo } from "../text/lists.js";
import { grouped, quote } from "../text/messages.js";
import { plainName } from "./library.js";
import { attribute, child, childrenOf, type Statement } from "./syntax.js";
import type { LibraryContext } from "./tables.js";

/** A cell's pins, with buses and bundles taken apart. */
export interface PinGroups {
  /** The groups that describe each pin: its bus's, then its own. */
  groupsOf: Map<string, Statement[]>;
  membersOf: Map<string, string[]>;
  /** The pins that a name stands for: a pin, a bus, a bundle or a range such as `A[3:0]`. */
  expand(name: string, at: Statement): string[];
}

export function readPinGroups({ parser, library }: LibraryContext, cell: Statement): PinGroups {
  const groupsOf = new Map<string, Statement[]>();
  const membersOf = new Map<string, string[]>();
  const checkCount = (count: number, { offset }: Statement): void => {
    if (count <= MAX_CELL_PINS) return;
    throw parser.error(offset, `the cell has more than the limit of ${grouped(MAX_CELL_PINS)} pins`);
  };
  const bits = (bus: string, from: number, to: number, at: Statement): string[] => {
    const length = Math.abs(to - from) + 1;
    checkCount(length, at);
    return Array.from({ length }, (_, i) => `${bus}[${from + (to < from ? -i : i)}]`);
  };
  const expand = (written: string, at: Statement): string[] => {
    const name = plainName(written);
    const range = /^([^[]*)\[(\d+):(\d+)\]$/.exec(name);
    return membersOf.get(name) ?? (range ? bits(range[1], Number(range[2]), Number(range[3]), at) : [name]);
  };
  const busBits = (bus: Statement, name: string): string[] => {
    const typeName = attribute(bus, "bus_type") ?? "";
    const types = [...childrenOf(cell, "type"), ...childrenOf(library, "type")];
    const type = types.find(({ values }) => values[0] === typeName);
    if (!type) throw parser.error(bus.offset, `bus ${quote(name)} has the unknown bus_type ${quote(typeName)}`);
    const [from, to, width] = ["bit_from", "bit_to", "bit_width"].map((field) => {
      const statement = child(type, field);
      return statement && parser.number(statement);
    });
    return bits(name, from ?? 0, to ?? (from ? 0 : (width ?? 1) - 1), bus);
  };
  const describe = (group: Statement): void => {
    for (const written of group.values) {
      for (const name of expand(written, group)) addTo(groupsOf, name, group);
      checkCount(groupsOf.size, group);
    }
  };

  for (const group of cell.children) {
    if (group.type === "pin") describe(group);
    if (group.type !== "bus" && group.type !== "bundle") continue;
    const name = plainName(group.values[0] ?? "");
    membersOf.set(name, group.type === "bus" ? busBits(group, name) : (child(group, "members")?.values ?? []));
    describe(group);
    childrenOf(group, "pin").forEach(describe);
  }
  return { groupsOf, membersOf, expand };
}
