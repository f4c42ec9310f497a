import { EDGES } from "../formats/liberty/library.js";
import {
  type Clock,
  type Constraints,
  idealClock,
  noConstraints,
  portConstraints,
} from "../formats/sdc/constraints.js";
import { addTo } from "../formats/text/lists.js";
import { type LinkedNetlist, NO_PIN } from "./netlist.js";

/** Clocks whose edges do not meet again within this many cycles are compared over these alone. */
const MAX_CYCLES = 1000;
const RELATIVE_TOLERANCE = 1e-6;
const NO_EDGES: number[] = [];

/** Follows each clock from its sources through buffers, inverters and gates. */
export class ClockNetwork {
  /** The clock edges that make a pin or a net rise. */
  private readonly atSource = new Map<number, number[]>();
  private readonly onNet = new Map<number, number[]>();

  constructor(
    private readonly netlist: LinkedNetlist,
    clocks: Clock[],
  ) {
    clocks.forEach(({ pins }, clock) => {
      for (const pin of pins) addTo(this.atSource, pin, 2 * clock);
    });
    const waiting: number[] = [];
    const reach = (driver: number, clockEdge: number): void => {
      const net = netlist.netOf[driver];
      const known = this.onNet.get(net) ?? [];
      if (known.includes(clockEdge)) return;
      this.onNet.set(net, [...known, clockEdge]);
      for (const pin of netlist.pinsOn(net)) waiting.push(pin);
    };
    for (const [pin, clockEdges] of this.atSource) {
      if (netlist.drives(pin)) for (const clockEdge of clockEdges) reach(pin, clockEdge);
      else waiting.push(pin);
    }
    for (const pin of waiting) {
      for (const output of netlist.siblings(pin)) {
        if (this.atSource.has(output)) continue;
        for (const { from, isLaunch, inEdge, outEdge } of netlist.libraryPins[output]!.arcs) {
          if (isLaunch || netlist.sibling(output, from) !== pin) continue;
          for (const clockEdge of this.edgesAt(pin, inEdge)) reach(output, clockEdge ^ outEdge);
        }
      }
    }
  }

  /** The clock edges that make this edge at the pin. */
  edgesAt(pin: number, edge: number): number[] {
    const rising = this.atSource.get(pin) ?? this.onNet.get(this.netlist.netOf[pin]) ?? NO_EDGES;
    return edge === 0 ? rising : rising.map((clockEdge) => clockEdge ^ 1);
  }

  isSource(pin: number): boolean {
    return this.atSource.has(pin);
  }
}

/** The shortest time from a launching edge to the next capturing edge. */
export function setupWindow(launch: Clock, launchEdge: number, capture: Clock, captureEdge: number): number {
  const [shorter, longer] = [launch.period, capture.period].sort((a, b) => a - b);
  const tolerance = RELATIVE_TOLERANCE * shorter;
  const remainder = (time: number): number => time - shorter * Math.floor((time - tolerance) / shorter);
  // Each edge of the slower clock is paired with the nearest edge of the faster one.
  const step = launch.period === longer ? -longer : longer;
  let window = Infinity;
  for (let cycle = 0; cycle < MAX_CYCLES; cycle++) {
    if (cycle > 0 && remainder(cycle * longer) > shorter - tolerance) break;
    window = Math.min(window, remainder(capture.edges[captureEdge] - launch.edges[launchEdge] + cycle * step));
  }
  return window;
}

/** One clock for every register, and all other ports timed against it. */
export function singleClock(netlist: LinkedNetlist, period: number): Constraints {
  const sources = new Set<number>();
  const nets = new Set(netlist.registerPins().clock.map((pin) => netlist.netOf[pin]));
  // The clock starts before the buffers and inverters, so that a register behind an inverter takes the other edge.
  for (const net of nets) {
    const pins = netlist.pinsOn(net);
    const driver = pins.find((pin) => netlist.drives(pin));
    const arcs = netlist.libraryPins[driver ?? NO_PIN]?.arcs ?? [];
    const isBuffer = arcs.length > 0 && arcs.every(({ from, isLaunch }) => !isLaunch && from === arcs[0].from);
    const input = isBuffer ? netlist.sibling(driver!, arcs[0].from) : NO_PIN;
    if (input !== NO_PIN) nets.add(netlist.netOf[input]);
    else for (const pin of driver === undefined ? pins : [driver]) sources.add(pin);
  }
  const constraints = { ...noConstraints(), clocks: [idealClock("clock", period, [...sources])] };
  const delays = EDGES.map((edge) => ({ clockEdge: 0, edge, delay: 0 }));
  for (const pin of netlist.ports.keys()) {
    Object.assign(portConstraints(constraints, pin), { inputDelays: delays, outputDelays: delays });
  }
  return constraints;
}
