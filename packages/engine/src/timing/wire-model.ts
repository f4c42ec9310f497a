import type { Design } from "../design/design.js";
import { OptionError } from "../errors.js";
import { EDGES, type WireLoad } from "../formats/liberty/library.js";
import { FEMTO } from "../formats/liberty/units.js";
import { quote, type Warn } from "../formats/text/messages.js";
import type { TimingOptions } from "./api.js";
import type { Sources } from "./delay-graph.js";
import type { WireModel } from "./model.js";

/** Larger nets are clocks and resets that still await their buffer trees. */
const MAX_WIRED_PINS = 1000;
/** Signals run mostly on the lowest layers, but for the very lowest, which the cells' pins fill. */
const SIGNAL_LAYERS = { from: 1, count: 2 };
/** In fF per micron. It changes little between processes, as wires and their gaps shrink together. */
const USUAL_CAPACITANCE = 0.17;

/** Whether the net's wire is estimated from the placement. */
export function isWired({ nets }: Design, capacitance: number, net: number): boolean {
  return capacitance > 0 && nets.firstPin[net + 1] - nets.firstPin[net] <= MAX_WIRED_PINS;
}

function fromLayers({ routing }: Design, quantity: "resistance" | "capacitance"): number | undefined {
  const all = routing?.layers ?? [];
  const layers = all.length > SIGNAL_LAYERS.count ? all.slice(SIGNAL_LAYERS.from) : all;
  const values = layers.flatMap((layer) => layer[quantity] || []).slice(0, SIGNAL_LAYERS.count);
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : undefined;
}

/** In ohms and fF per micron. */
export function wireValues(design: Design, options: TimingOptions, warn: Warn): { ohms: number; femtofarads: number } {
  for (const name of ["wireRes", "wireCap"] as const) {
    const value = options[name];
    if (value === undefined || (typeof value === "number" && value >= 0 && value <= 1e6)) continue;
    throw new OptionError(name, `must be a number, at least 0 and at most 1000000, not ${String(value)}`);
  }
  const ohms = options.wireRes ?? fromLayers(design, "resistance");
  const femtofarads = options.wireCap ?? fromLayers(design, "capacitance");
  if (femtofarads === undefined) {
    warn(
      `the LEF gives no wire capacitance, so timing assumes ${USUAL_CAPACITANCE} fF per micron; give the process's own`,
    );
  }
  if (ohms === undefined && femtofarads !== 0) {
    warn("the LEF gives no wire resistance, so timing assumes none; give the process's own");
  }
  return { ohms: ohms ?? 0, femtofarads: femtofarads ?? USUAL_CAPACITANCE };
}

function guessedLength({ lengths, slope }: WireLoad, fanout: number): number {
  if (lengths.length === 0) return fanout * slope;
  const above = lengths.findIndex(([listed]) => listed >= fanout);
  const [highFanout, highLength] = lengths.at(above)!;
  if (above <= 0) return Math.max(0, highLength + (fanout - highFanout) * slope);
  const [lowFanout, lowLength] = lengths[above - 1];
  return Math.max(0, lowLength + ((highLength - lowLength) * (fanout - lowFanout)) / (highFanout - lowFanout));
}

export function buildWireModel(sources: Sources, ohms: number, femtofarads: number): WireModel {
  const { netlist, library, constraints, warn } = sources;
  const { nets, unitsPerLength } = netlist.design;
  const { slewLow, slewHigh, slewDerate, seconds } = library.units;
  const timePerOhm = FEMTO / seconds;
  const model: WireModel = {
    capacitance: femtofarads / unitsPerLength,
    resistance: (ohms * timePerOhm) / unitsPerLength,
    slewLow,
    slewHigh,
    slewDerate,
    root: nets.firstPin.slice(0, nets.count),
    pinLoad: new Float64Array(netlist.netOf.length),
    fixedLoad: new Float64Array(2 * nets.count),
    guessedCapacitance: new Float64Array(nets.count),
    guessedSharedResistance: new Float64Array(nets.count),
    guessedOwnResistance: new Float64Array(nets.count),
  };
  for (let pin = netlist.netOf.length - 1; pin >= 0; pin--) {
    const net = netlist.netOf[pin];
    const port = netlist.libraryPins[pin] ? undefined : constraints.ports.get(pin);
    // OpenSTA takes the low end of a pin's range on a net with parasitics, and results are compared with it.
    const end = isWired(netlist.design, femtofarads, net) ? "leastCapacitance" : "capacitance";
    for (const edge of EDGES) {
      const load = netlist.libraryPins[pin]?.[end][edge] ?? (port ? port.load[edge] + (port.wireLoad ?? 0) : 0);
      model.fixedLoad[2 * net + edge] += load;
      model.pinLoad[pin] += load / 2;
    }
    if (netlist.drives(pin)) model.root[net] = pin;
  }
  for (const [net, load] of constraints.netLoads) for (const edge of EDGES) model.fixedLoad[2 * net + edge] += load;

  const { wireLoad } = library;
  if (!wireLoad) return model;
  if (femtofarads === 0) {
    warn(
      `${library.where()}: with no wire capacitance, the default wire load ${quote(wireLoad.name)} stands in for wires`,
    );
  }
  for (let net = 0; net < nets.count; net++) {
    const fanout = nets.firstPin[net + 1] - nets.firstPin[net] - 1;
    if (fanout < 1 || isWired(netlist.design, femtofarads, net)) continue;
    const length = guessedLength(wireLoad, fanout);
    const resistance = length * wireLoad.resistance * timePerOhm;
    model.guessedCapacitance[net] = length * wireLoad.capacitance;
    if (wireLoad.tree === "worst") model.guessedSharedResistance[net] = resistance;
    if (wireLoad.tree === "balanced") model.guessedOwnResistance[net] = resistance / fanout;
  }
  return model;
}
