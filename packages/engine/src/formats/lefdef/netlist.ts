import type { Nets, Pins } from "../../design/design.js";
import { orientInOutline } from "../../design/orientation.js";
import { LIMITS } from "../text/limits.js";
import { addTo, FloatList, IntList } from "../text/lists.js";
import { grouped, someNames } from "../text/messages.js";
import { NOT_FOUND } from "../text/name-table.js";
import { isTurned } from "./cells.js";
import { type Context, masterOf } from "./context.js";
import { type IoPin, Use } from "./def-file.js";
import type { MacroPin } from "./library.js";
import { NameIndex } from "./names.js";

/** The nets that count and their I/O pins. `pins.cell` numbers the components first, and then `ioPins`. */
export interface Netlist {
  nets: Nets;
  pins: Pins;
  ioPins: IoPin[];
}

/** Owners of a connection that are no single component. */
const IO_PIN = -2;
const EVERY_COMPONENT = -3;

/** Looks up every connection, leaving out power and ground. */
export function buildNetlist(context: Context): Netlist {
  const { def, warn } = context;
  const { at, names, routed } = def.nets;
  const owners = findOwners(context);
  const supplyNets = findSupplyNets(context, owners);
  const ioPins = def.ioPins.filter(({ net }) => !supplyNets.has(net));
  const builder = new NetlistBuilder(context, owners, ioPins);
  for (let net = 0; net < names.length; net++) if (!supplyNets.has(names[net])) builder.add(net);
  if (routed.length > 0) {
    const stale = someNames(routed.map((net) => names[net]));
    warn(at.values[routed[0]], `the routing of these nets is stale once cells move, so route again: ${stale}`);
  }
  return { ...builder.finish(), ioPins };
}

/** What each of `ownerNames` stands for in a net. */
function findOwners({ def, componentNames }: Context): Int32Array {
  const owners = componentNames.componentOf.slice();
  const { values, length } = def.nets.owner;
  for (let connection = 0; connection < length; connection++) {
    const owner = values[connection];
    if (owners[owner] !== NOT_FOUND) continue;
    const name = def.ownerNames.names[owner];
    owners[owner] = name === "*" ? EVERY_COMPONENT : /^pin$/i.test(name) ? IO_PIN : componentNames.find(name);
  }
  const reserved = def.ownerNames.names.indexOf("PIN");
  if (reserved >= 0) owners[reserved] = IO_PIN;
  return owners;
}

function findSupplyNets(context: Context, owners: Int32Array): Set<string> {
  const { def, masters } = context;
  const { names, use, firstConnection, owner, pin } = def.nets;
  const isDriven = (net: number): boolean => {
    for (let index = firstConnection.values[net]; index < firstConnection.values[net + 1]; index++) {
      const component = owners[owner.values[index]];
      const pinName = def.pinNames.names[pin.values[index]];
      if (component >= 0 && masterOf(context, component).pins.get(pinName)?.direction === "output") return true;
    }
    return false;
  };
  // qflow marks no net as power: its supply nets are just named like the cells' supply pins.
  const supplyPins = masters.flatMap(({ pins }) => pins.values()).filter(({ isSupply }) => isSupply);
  const supplyNets = new Set(supplyPins.map(({ name }) => name));
  for (let net = 0; net < names.length; net++) {
    if (use.values[net] === Use.Supply) supplyNets.add(names[net]);
    else if (supplyNets.has(names[net]) && (use.values[net] === Use.Signal || isDriven(net))) {
      supplyNets.delete(names[net]);
    }
  }
  for (const { name, isSupply } of def.specialNets) if (isSupply) supplyNets.add(name);
  for (const { net, isSupply } of def.ioPins) if (isSupply) supplyNets.add(net);
  return supplyNets;
}

class NetlistBuilder {
  private readonly netNames: string[] = [];
  private readonly weight: FloatList;
  private readonly firstPin: IntList;
  private readonly cell: IntList;
  private readonly dx: FloatList;
  private readonly dy: FloatList;
  private readonly pinNames: string[];
  private readonly ioPinNamed = new NameIndex<number>();
  private readonly ioPinsOnNet = new Map<string, number[]>();
  /** For each macro, the pins that have been looked up, by their index in the DEF's `pinNames`. */
  private readonly knownPins: Map<number, MacroPin>[];

  constructor(
    private readonly context: Context,
    private readonly owners: Int32Array,
    ioPins: IoPin[],
  ) {
    const { names, owner } = context.def.nets;
    this.weight = new FloatList(names.length);
    this.firstPin = new IntList(names.length + 1);
    this.firstPin.push(0);
    this.cell = new IntList(owner.length);
    this.dx = new FloatList(owner.length);
    this.dy = new FloatList(owner.length);
    this.pinNames = new Array<string>(owner.length);
    this.knownPins = context.masters.map(() => new Map());
    ioPins.forEach(({ at, name, net }, index) => {
      const cell = context.role.length + index;
      if (!this.ioPinNamed.add(name, cell)) throw context.error(at, `pin ${name} is defined twice`);
      addTo(this.ioPinsOnNet, net, cell);
    });
  }

  /** A net that reaches a supply pin is left out, whatever it is called. */
  add(net: number): void {
    const { names, weight, firstConnection, owner, pin } = this.context.def.nets;
    const pinsBefore = this.cell.length;
    // An I/O pin names its net, so the net need not name the pin in return.
    let ioPins = this.ioPinsOnNet.get(names[net]);
    let isSupply = false;
    for (let index = firstConnection.values[net]; index < firstConnection.values[net + 1]; index++) {
      const component = this.owners[owner.values[index]];
      const pinName = pin.values[index];
      if (component >= 0) isSupply = this.connect(net, component, pinName).isSupply || isSupply;
      else if (component === EVERY_COMPONENT) isSupply = this.connectAll(net, pinName) || isSupply;
      else if (component === IO_PIN) (ioPins ??= []).push(this.ioPin(net, pinName));
      else {
        const name = this.context.def.ownerNames.names[owner.values[index]];
        throw this.error(net, `names component ${name}, which is not in COMPONENTS`);
      }
    }
    if (isSupply) {
      this.cell.length = this.dx.length = this.dy.length = pinsBefore;
      return;
    }
    if (ioPins) for (const cell of new Set(ioPins)) this.addPin(cell, 0, 0, "");
    this.netNames.push(names[net]);
    this.weight.push(weight.values[net]);
    this.firstPin.push(this.cell.length);
  }

  finish(): { nets: Nets; pins: Pins } {
    const { netNames, firstPin, weight, cell, dx, dy, pinNames } = this;
    pinNames.length = cell.length;
    return {
      nets: { count: netNames.length, firstPin: firstPin.toArray(), weight: weight.toArray(), names: netNames },
      pins: { cell: cell.toArray(), dx: dx.toArray(), dy: dy.toArray(), names: pinNames },
    };
  }

  private error(net: number, reason: string): Error {
    const { at, names } = this.context.def.nets;
    return this.context.error(at.values[net], `net ${names[net]} ${reason}`);
  }

  private addPin(cell: number, dx: number, dy: number, name: string): void {
    this.pinNames[this.cell.length] = name;
    this.cell.push(cell);
    this.dx.push(dx);
    this.dy.push(dy);
  }

  private connect(net: number, component: number, pinName: number): MacroPin {
    const { context } = this;
    const { macro, orientation } = context.def.components;
    const pin = this.knownPins[macro.values[component]].get(pinName) ?? this.macroPin(net, component, pinName);
    if (isTurned(context, component)) {
      const { x, y } = orientInOutline(pin, masterOf(context, component), orientation.values[component]);
      this.addPin(component, x, y, pin.name);
    } else this.addPin(component, pin.x, pin.y, pin.name);
    return pin;
  }

  /** Returns true, and connects nothing, if the pin is a supply pin. */
  private connectAll(net: number, pinName: number): boolean {
    const { def, masters, role } = this.context;
    const pins = masters.map((master) => master.pins.get(def.pinNames.names[pinName]));
    if (pins.some((pin) => pin?.isSupply)) return true;
    for (let component = 0; component < role.length; component++) {
      if (pins[def.components.macro.values[component]]) this.connect(net, component, pinName);
    }
    if (this.cell.length > LIMITS.pins)
      throw this.error(net, `exceeds the limit of ${grouped(LIMITS.pins)} pins in all`);
    return false;
  }

  private macroPin(net: number, component: number, pinName: number): MacroPin {
    const { def, componentNames } = this.context;
    const name = def.pinNames.names[pinName];
    const master = masterOf(this.context, component);
    const pin = master.pins.get(name);
    if (!pin)
      throw this.error(
        net,
        `names pin ${name} of ${componentNames.nameOf(component)}, which macro ${master.name} lacks`,
      );
    this.knownPins[def.components.macro.values[component]].set(pinName, pin);
    return pin;
  }

  private ioPin(net: number, pinName: number): number {
    const name = this.context.def.pinNames.names[pinName];
    const cell = this.ioPinNamed.get(name);
    if (cell === undefined) throw this.error(net, `names pin ${name}, which is no signal pin in PINS`);
    return cell;
  }
}
