import { Rail } from "../../design/design.js";
import { groupBy } from "../../math/lists.js";
import type { MacroPin } from "../lefdef/library.js";
import { addTo } from "../text/lists.js";
import { someOf, type Warn } from "../text/messages.js";
import { type FlatNetlist, type FlatPort, HIGH_WIRE, LOW_WIRE } from "./flatten.js";

/** Tells the rails from the other supply pins, such as those that bias the wells. */
const RAIL_NAME = /vdd|vss|pwr|gnd/i;

export interface Net {
  name: string;
  use: "SIGNAL" | "POWER" | "GROUND";
  ports: FlatPort[];
  /** Indices into the netlist's pins. */
  pins: Int32Array;
}

/** A net for each set of joined wires that reaches a pin or a port. It takes a port's name if it has one. */
export function collectNets(netlist: FlatNetlist, warn: Warn): Net[] {
  const roots = netlist.pinWire.toArray().map((wire) => netlist.rootOf(wire));
  const { first, items } = groupBy(roots, netlist.wireCount);
  const pinsOn = (wire: number): Int32Array => items.subarray(first[wire], first[wire + 1]);
  const portsOn = new Map<number, FlatPort[]>();
  for (const port of netlist.ports) {
    const root = netlist.rootOf(port.wire);
    addTo(portsOn, root, port);
  }

  const nets: Net[] = [];
  for (let wire = HIGH_WIRE + 1; wire < netlist.wireCount; wire++) {
    const ports = portsOn.get(wire) ?? [];
    if (ports.length === 0 && first[wire] === first[wire + 1]) continue;
    const pins = pinsOn(wire);
    const supply = pins.find((pin) => netlist.pins[pin].isSupply);
    const name = (ports.find(({ direction }) => direction === "input") ?? ports.at(0))?.name ?? netlist.nameOf(wire);
    nets.push({ name, use: supply === undefined ? "SIGNAL" : supplyUse(netlist.pins[supply]), ports, pins });
  }

  const tied: string[] = [];
  for (const wire of [LOW_WIRE, HIGH_WIRE]) {
    // A port on a supply net would be left to the power grid, and get no place on the die's edge.
    for (const port of portsOn.get(wire) ?? []) {
      nets.push({ name: port.name, use: "SIGNAL", ports: [port], pins: new Int32Array(0) });
      tied.push(port.name);
    }
    for (const pin of pinsOn(wire)) {
      if (!netlist.pins[pin].isSupply)
        tied.push(`${netlist.cells[netlist.pinCell.values[pin]].name}/${netlist.pins[pin].name}`);
    }
  }
  addToSupply(nets, netlist, "GROUND", pinsOn(LOW_WIRE));
  addToSupply(nets, netlist, "POWER", pinsOn(HIGH_WIRE));
  if (tied.length > 0) {
    const outcome = "Such pins are put on the supply nets, and such ports are left undriven";
    warn(`tied to a constant, with no tie cell: ${someOf(tied)}. ${outcome}; yosys adds tie cells with hilomap`);
  }
  return nets;
}

function supplyUse({ rail }: MacroPin): Net["use"] {
  return rail === Rail.Ground ? "GROUND" : "POWER";
}

/** A new supply net is named after the cells' supply pin, which is the name that power grids go by. */
function addToSupply(nets: Net[], netlist: FlatNetlist, use: Net["use"], pins: Int32Array): void {
  if (pins.length === 0) return;
  const existing = nets.find((net) => net.use === use);
  if (existing) {
    existing.pins = Int32Array.from([...existing.pins, ...pins]);
    return;
  }
  const macroPins = netlist.cells[netlist.pinCell.values[pins[0]]].macro.pins.values();
  const supplyPins = macroPins.filter((pin) => pin.isSupply && supplyUse(pin) === use);
  let name = (supplyPins.find((pin) => RAIL_NAME.test(pin.name)) ?? supplyPins.at(0))?.name ?? use;
  while (nets.some((net) => net.name === name)) name += "_";
  nets.push({ name, use, ports: [], pins });
}
