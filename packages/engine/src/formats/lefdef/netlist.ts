import { CellKind } from "../../design/design.js";
import { LIMITS } from "../limits.js";
import { grouped } from "../messages.js";
import type { Context, Instance } from "./context.js";
import type { DefNet, IoPin } from "./def-file.js";
import { isQuarterTurn, orientInOutline } from "./geometry.js";
import type { Macro, MacroPin } from "./lef.js";
import { NameIndex, someOf } from "./names.js";
import type { Point } from "./tokens.js";

/** The nets that count, and the I/O pins that have a position. */
export interface Netlist {
  nets: SignalNet[];
  ioPins: IoPin[];
}

export interface SignalNet {
  name: string;
  weight: number;
  terminals: { owner: Instance | IoPin; offset: Point }[];
}

const NO_OFFSET: Point = { x: 0, y: 0 };

/** Looks up every connection, leaving out power, ground and the I/O pins that have no position. */
export function buildNetlist(context: Context): Netlist {
  const { def, error, warn } = context;
  const resolver = new Resolver(context);
  const nets: SignalNet[] = [];
  let pinCount = 0;
  for (const net of def.nets) {
    const terminals = resolver.terminals(net);
    if (!terminals) continue;
    pinCount += terminals.length;
    if (pinCount > LIMITS.pins)
      throw error(net.at, `the nets have more than the limit of ${grouped(LIMITS.pins)} pins`);
    nets.push({ name: net.name, weight: net.weight, terminals });
  }

  const signalPins = def.ioPins.filter((pin) => !pin.isSupply && !resolver.isSupplyName(pin.net ?? pin.name));
  const unplaced = signalPins.filter(({ position }) => !position);
  if (unplaced.length > 0) {
    warn(
      unplaced[0].at,
      `I/O pins without a position are left unplaced, and their wires are not counted: ${someOf(unplaced)}`,
    );
  }
  const routed = def.nets.filter(({ isRouted }) => isRouted);
  if (routed.length > 0)
    warn(routed[0].at, `the routing of these nets is stale once cells move, so route again: ${someOf(routed)}`);
  return { nets, ioPins: signalPins.filter(({ position }) => position) };
}

class Resolver {
  private readonly ioPins = new NameIndex<IoPin>();
  private readonly instancesOf = new Map<Macro, Instance[]>();
  private readonly supplyNames: Set<string>;

  constructor(private readonly context: Context) {
    const { def, instances, error } = context;
    this.supplyNames = new Set(def.supplyNets);
    for (const pin of def.ioPins) {
      if (pin.isSupply) this.supplyNames.add(pin.net ?? pin.name);
    }
    for (const instance of instances) {
      const siblings = this.instancesOf.get(instance.master);
      if (siblings) siblings.push(instance);
      else this.instancesOf.set(instance.master, [instance]);
    }
    // qflow marks nothing as power: its supply nets are just named like the cells' supply pins.
    for (const macro of this.instancesOf.keys()) {
      for (const { name, isSupply } of macro.pins.values()) if (isSupply) this.supplyNames.add(name);
    }
    for (const pin of def.ioPins) {
      const isNew = this.ioPins.add(pin.name, pin);
      if (!isNew && !this.isSupplyName(pin.net ?? pin.name)) throw error(pin.at, `pin ${pin.name} is defined twice`);
    }
  }

  isSupplyName(net: string): boolean {
    return this.supplyNames.has(net);
  }

  /** Nothing for a power or ground net. */
  terminals(net: DefNet): SignalNet["terminals"] | undefined {
    if (net.isSupply || this.isSupplyName(net.name)) return undefined;
    const terminals: SignalNet["terminals"] = [];
    for (let index = 0; index < net.connections.length; index += 2) {
      const owner = net.connections[index];
      const pinName = net.connections[index + 1];
      if (this.meansIoPin(owner)) {
        const pin = this.ioPins.get(pinName);
        if (!pin) throw this.context.error(net.at, `net ${net.name} names pin ${pinName}, which is not in PINS`);
        if (pin.isSupply || this.isSupplyName(pin.net ?? pin.name)) return undefined;
        if (pin.position) terminals.push({ owner: pin, offset: NO_OFFSET });
        continue;
      }
      for (const instance of this.owners(net, owner, pinName)) {
        const pin = this.macroPin(net, instance, pinName);
        if (pin.isSupply) return undefined;
        terminals.push({ owner: instance, offset: pinOffset(instance, pin) });
      }
    }
    return terminals;
  }

  private meansIoPin(owner: string): boolean {
    return owner === "PIN" || (/^pin$/i.test(owner) && !this.context.instanceNamed.get(owner));
  }

  private owners(net: DefNet, owner: string, pinName: string): Instance[] {
    if (owner === "*") return [...this.instancesOf].flatMap(([macro, all]) => (macro.pins.get(pinName) ? all : []));
    const instance = this.context.instanceNamed.get(owner);
    if (instance) return [instance];
    throw this.context.error(net.at, `net ${net.name} names component ${owner}, which is not in COMPONENTS`);
  }

  private macroPin(net: DefNet, { name, master }: Instance, pinName: string): MacroPin {
    const pin = master.pins.get(pinName);
    if (pin) return pin;
    throw this.context.error(
      net.at,
      `net ${net.name} names pin ${pinName} of ${name}, but macro ${master.name} has none`,
    );
  }
}

/** The design model mirrors pins but does not turn them, so a fixed component's quarter turn is applied here. */
export function isTurned({ kind, position }: Instance): boolean {
  return kind !== CellKind.Movable && position !== undefined && isQuarterTurn(position.orientation);
}

function pinOffset(instance: Instance, pin: MacroPin): Point {
  return instance.position && isTurned(instance)
    ? orientInOutline(pin, instance.master, instance.position.orientation)
    : pin;
}
