// Expands the hierarchy into library cells, and joins the wires that ports and assignments make one.
import type { Macro, MacroPin } from "../lefdef/library.js";
import { IntList } from "../text/lists.js";
import { plural, quote, type Warn } from "../text/messages.js";
import { firstWhere } from "../../math/lists.js";
import { CellPorts } from "./cell-ports.js";
import type { Hierarchy } from "./hierarchy.js";
import {
  type Direction,
  errorIn,
  FLOATING,
  indexAt,
  type Instance,
  type Module,
  ONE,
  type Range,
  signalAt,
  ZERO,
} from "./module.js";

/** Wires are numbered across the design. The first two are the constants. */
export const LOW_WIRE = 0;
export const HIGH_WIRE = 1;

/** One use of a module. */
interface Scope {
  module: Module;
  /** The names of the instances that lead to it, each followed by "/". */
  path: string;
  firstWire: number;
}

export interface FlatCell {
  /** As DEF spells it, like every name here. */
  name: string;
  macro: Macro;
  module: Module;
  at: number;
}

export interface FlatPort {
  name: string;
  direction: Direction;
  wire: number;
}

export class FlatNetlist {
  readonly cells: FlatCell[] = [];
  readonly ports: FlatPort[] = [];
  // For each connected pin.
  readonly pins: MacroPin[] = [];
  readonly pinCell = new IntList();
  readonly pinWire = new IntList();
  /** A union-find forest in which the lowest number, which is the wire nearest the top, is the root. */
  private readonly parents = new IntList();
  private readonly scopes: Scope[] = [];
  private readonly cellPorts = new Map<Macro, CellPorts>();
  private hasWarnedOfWidths = false;

  constructor(
    readonly top: Module,
    private readonly hierarchy: Hierarchy,
    private readonly warn: Warn,
  ) {
    this.addWires(HIGH_WIRE + 1);
    const scope = this.expand(top, "");
    for (const { name, range, direction, bits } of top.ports) {
      bits.forEach((bit, offset) => {
        if (bit !== FLOATING)
          this.ports.push({ name: bitName(name, range, offset), direction, wire: wireOf(scope, bit) });
      });
    }
  }

  get wireCount(): number {
    return this.parents.length;
  }

  /** The wire that stands for all those that this one is joined to. */
  rootOf(wire: number): number {
    const parents = this.parents.values;
    while (parents[wire] !== wire) wire = parents[wire] = parents[parents[wire]];
    return wire;
  }

  nameOf(wire: number): string {
    const { scopes } = this;
    const { module, path, firstWire } =
      scopes[firstWhere(scopes.length, (index) => scopes[index].firstWire > wire) - 1];
    const bit = wire - firstWire;
    const { name, range, firstBit } = signalAt(module.signals, bit)!;
    return path + bitName(name, range, bit - firstBit);
  }

  private addWires(count: number): void {
    for (let added = 0; added < count; added++) this.parents.push(this.parents.length);
  }

  private expand(module: Module, path: string): Scope {
    const scope = { module, path, firstWire: this.wireCount };
    this.scopes.push(scope);
    this.addWires(module.bitCount);
    const { values, length } = module.assigned;
    for (let pair = 0; pair < length; pair += 2) this.join(scope, values[pair], scope, values[pair + 1]);
    for (const instance of module.instances) {
      const macro = this.hierarchy.macroOf(instance.type);
      if (macro) this.addCell(scope, instance, macro);
      else this.addModule(scope, instance, this.hierarchy.modules.get(instance.type)!);
    }
    return scope;
  }

  private join(scope: Scope, bit: number, otherScope: Scope, otherBit: number): void {
    if (bit === FLOATING || otherBit === FLOATING) return;
    const roots = [this.rootOf(wireOf(scope, bit)), this.rootOf(wireOf(otherScope, otherBit))].sort((a, b) => a - b);
    if (roots[0] === LOW_WIRE && roots[1] === HIGH_WIRE) {
      const name = this.nameOf(bit >= 0 ? wireOf(scope, bit) : Math.max(HIGH_WIRE + 1, wireOf(otherScope, otherBit)));
      throw errorIn(scope.module, scope.module.at, `in this module, ${quote(name)} is tied to both 0 and 1`);
    }
    this.parents.values[roots[1]] = roots[0];
  }

  private addCell(scope: Scope, instance: Instance, macro: Macro): void {
    const { module } = scope;
    let ports = this.cellPorts.get(macro);
    if (!ports) this.cellPorts.set(macro, (ports = new CellPorts(macro, this.hierarchy.modules.get(instance.type))));
    const cell = this.cells.push({ name: scope.path + defName(instance.name), macro, module, at: instance.at }) - 1;
    const connected = new Set<MacroPin>();
    for (let connection = instance.firstConnection; connection < instance.endConnection; connection++) {
      const bits = bitsOf(module, connection);
      if (bits.length === 0) continue;
      const pins = ports.pinsOf(module, instance, connection);
      this.align(module, connection, bits, pins.length).forEach((bit, offset) => {
        const pin = pins[offset];
        if (connected.has(pin)) throw connectedTwice(module, connection, pin.name);
        connected.add(pin);
        if (bit === FLOATING) return;
        this.pins.push(pin);
        this.pinCell.push(cell);
        this.pinWire.push(wireOf(scope, bit));
      });
    }
  }

  private addModule(scope: Scope, instance: Instance, child: Module): void {
    const { module } = scope;
    const inner = this.expand(child, `${scope.path}${defName(instance.name)}/`);
    const unconnected = new Map(child.ports.map((port) => [port.name, port]));
    for (let connection = instance.firstConnection; connection < instance.endConnection; connection++) {
      const name = module.connections.port[connection] || child.ports.at(connection - instance.firstConnection)?.name;
      const port = unconnected.get(name ?? "");
      if (!port) {
        if (child.ports.some((other) => other.name === name)) throw connectedTwice(module, connection, name!);
        const lacked = name ? `no port ${quote(name)}` : `only ${plural(child.ports.length, "port")}`;
        throw errorIn(
          module,
          module.connections.at.values[connection],
          `the module ${quote(child.name)} has ${lacked}`,
        );
      }
      unconnected.delete(port.name);
      const bits = bitsOf(module, connection);
      if (bits.length === 0) continue;
      this.align(module, connection, bits, port.bits.length).forEach((bit, offset) =>
        this.join(scope, bit, inner, port.bits[offset]),
      );
    }
  }

  /** The bits for a port of this width. As in Verilog, the two line up on the right. */
  private align(module: Module, connection: number, bits: number[], width: number): number[] {
    if (bits.length === width) return bits;
    const isConstant = bits.every((bit) => bit < 0);
    if (!isConstant && !this.hasWarnedOfWidths) {
      const reason = `${plural(bits.length, "bit")} go to a port of ${width}; here and in any like case, they line up on the right`;
      this.warn(errorIn(module, module.connections.at.values[connection], reason).message);
      this.hasWarnedOfWidths = true;
    }
    return Array.from(
      { length: width },
      (_, offset) => bits[offset + bits.length - width] ?? (isConstant ? ZERO : FLOATING),
    );
  }
}

function bitsOf({ connections: { bits, firstBit } }: Module, connection: number): number[] {
  const list: number[] = [];
  for (let at = firstBit.values[connection]; at < firstBit.values[connection + 1]; at++) list.push(bits.values[at]);
  return list;
}

function wireOf({ firstWire }: Scope, bit: number): number {
  return bit === ZERO ? LOW_WIRE : bit === ONE ? HIGH_WIRE : firstWire + bit;
}

function connectedTwice(module: Module, connection: number, port: string): Error {
  return errorIn(module, module.connections.at.values[connection], `the port ${quote(port)} is connected twice`);
}

function bitName(name: string, range: Range | undefined, offset: number): string {
  return range ? `${defName(name)}[${indexAt(range, offset)}]` : defName(name);
}

/** What DEF would take for a bus bit, a level of hierarchy, a comment, a string, a wildcard or its own punctuation. */
const DEF_SPECIAL = /[\\[\]/#"*();]|^[-+]$|^(?=PIN$)/g;

export function defName(name: string): string {
  const escaped = name.replace(DEF_SPECIAL, "\\$&");
  // No escape stops a closing semicolon from ending the statement.
  return escaped.endsWith(";") ? `${escaped}_` : escaped;
}
