import { CellKind } from "../../design/design.js";
import { LIMITS } from "../text/limits.js";
import { grouped } from "../text/messages.js";
import type { Context, Instance } from "./context.js";
import type { DefNet, IoPin } from "./def-file.js";
import { isQuarterTurn, orientInOutline } from "./geometry.js";
import type { Macro, MacroPin } from "./library.js";
import { NameIndex, someOf } from "./names.js";
import type { Point } from "./tokens.js";

/** The nets that count, and the I/O pins that have a position. */
export interface Netlist {
  nets: DefNet[];
  /** Net `n` has the entries of `owners` and `offsets` from `firstPin[n]` up to `firstPin[n + 1]`. */
  firstPin: number[];
  owners: (Instance | IoPin)[];
  offsets: Point[];
  pinNames: string[];
  ioPins: IoPin[];
}

const NO_OFFSET: Point = { x: 0, y: 0 };

/** Looks up every connection, leaving out power, ground and the I/O pins that have no position. */
export function buildNetlist(context: Context): Netlist {
  const { def, warn } = context;
  const instancesOf = groupBy(context.instances, ({ master }) => master);
  const supplyNets = findSupplyNets(context, [...instancesOf.keys()]);
  const signalPins = def.ioPins.filter(({ net }) => !supplyNets.has(net));
  const builder = new NetlistBuilder(context, instancesOf, signalPins);
  for (const net of def.nets) if (!supplyNets.has(net.name)) builder.add(net);

  const unplaced = signalPins.filter(({ position }) => !position);
  if (unplaced.length > 0) {
    const names = someOf(unplaced);
    warn(unplaced[0].at, `I/O pins without a position stay unplaced, and their wires are not counted: ${names}`);
  }
  const routed = def.nets.filter(({ isRouted }) => isRouted);
  if (routed.length > 0) {
    warn(routed[0].at, `the routing of these nets is stale once cells move, so route again: ${someOf(routed)}`);
  }
  return builder.netlist;
}

function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

function findSupplyNets({ def }: Context, macros: Macro[]): Set<string> {
  // qflow marks no net as power: its supply nets are just named like the cells' supply pins.
  const macroPins = macros.flatMap(({ pins }) => pins.values());
  const ioNets = def.ioPins.map(({ net, isSupply }) => ({ name: net, isSupply }));
  const named = [...def.nets, ...def.specialNets, ...ioNets, ...macroPins];
  return new Set(named.filter(({ isSupply }) => isSupply).map(({ name }) => name));
}

class NetlistBuilder {
  readonly netlist: Netlist;
  private readonly ioPinNamed = new NameIndex<IoPin>();
  private readonly ioPinsOnNet: Map<string, IoPin[]>;

  constructor(
    private readonly context: Context,
    private readonly instancesOf: Map<Macro, Instance[]>,
    signalPins: IoPin[],
  ) {
    const ioPins = signalPins.filter(({ position }) => position);
    this.netlist = { nets: [], firstPin: [0], owners: [], offsets: [], pinNames: [], ioPins };
    this.ioPinsOnNet = groupBy(ioPins, ({ net }) => net);
    for (const pin of signalPins) {
      if (!this.ioPinNamed.add(pin.name, pin)) throw context.error(pin.at, `pin ${pin.name} is defined twice`);
    }
  }

  /** A net that reaches a supply pin is left out, whatever it is called. */
  add(net: DefNet): void {
    const { nets, firstPin, owners, offsets, pinNames } = this.netlist;
    // An I/O pin names its net, so the net need not name the pin in return.
    const ioPins = new Set(this.ioPinsOnNet.get(net.name));
    let isSupply = false;
    for (let index = 0; index < net.connections.length; index += 2) {
      const owner = net.connections[index];
      const pinName = net.connections[index + 1];
      if (this.meansIoPin(owner)) {
        const pin = this.ioPin(net, pinName);
        if (pin.position) ioPins.add(pin);
        continue;
      }
      for (const instance of this.instances(net, owner, pinName)) {
        const pin = this.macroPin(net, instance, pinName);
        isSupply ||= pin.isSupply;
        this.connect(net, instance, pinOffset(instance, pin), pin.name);
      }
    }
    for (const pin of ioPins) this.connect(net, pin, NO_OFFSET, "");
    if (isSupply) owners.length = offsets.length = pinNames.length = firstPin[nets.length];
    else firstPin[nets.push(net)] = owners.length;
  }

  private connect(net: DefNet, owner: Instance | IoPin, offset: Point, name: string): void {
    this.netlist.pinNames.push(name);
    this.netlist.offsets.push(offset);
    if (this.netlist.owners.push(owner) <= LIMITS.pins) return;
    throw this.context.error(net.at, `the nets have more than the limit of ${grouped(LIMITS.pins)} pins`);
  }

  private meansIoPin(owner: string): boolean {
    return owner === "PIN" || (/^pin$/i.test(owner) && !this.context.instanceNamed.get(owner));
  }

  private ioPin(net: DefNet, name: string): IoPin {
    const pin = this.ioPinNamed.get(name);
    if (pin) return pin;
    throw this.context.error(net.at, `net ${net.name} names pin ${name}, which is no signal pin in PINS`);
  }

  private instances(net: DefNet, owner: string, pinName: string): Instance[] {
    if (owner === "*") return [...this.instancesOf].flatMap(([macro, all]) => (macro.pins.get(pinName) ? all : []));
    const instance = this.context.instanceNamed.get(owner);
    if (instance) return [instance];
    throw this.context.error(net.at, `net ${net.name} names component ${owner}, which is not in COMPONENTS`);
  }

  private macroPin(net: DefNet, { name, macro, master }: Instance, pinName: string): MacroPin {
    const pin = master.pins.get(pinName);
    if (pin) return pin;
    throw this.context.error(net.at, `net ${net.name} names pin ${pinName} of ${name}, which macro ${macro} lacks`);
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
