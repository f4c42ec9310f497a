import { type Arc, EDGES, type Library } from "../formats/liberty/library.js";
import { constantTable, tabulate, valueAt } from "../formats/liberty/tables.js";
import type { Constraints, PortConstraints } from "../formats/sdc/constraints.js";
import { FloatList, IntList } from "../formats/text/lists.js";
import { plural, quote, type Warn } from "../formats/text/messages.js";
import type { ClockNetwork } from "./clocks.js";
import type { DelayGraph } from "./model.js";
import { type LinkedNetlist, NO_PIN } from "./netlist.js";
import type { TablePool } from "./tables.js";

/** What the graphs are built from. */
export interface Sources {
  netlist: LinkedNetlist;
  library: Library;
  constraints: Constraints;
  clockNetwork: ClockNetwork;
  tables: TablePool;
  warn: Warn;
}

const NO_DELAY = constantTable(0);
const SAME_SLEW = tabulate([0, 1], [0, 1], (slew) => slew);

export function buildDelayGraph(sources: Sources): DelayGraph {
  const { netlist, constraints, clockNetwork, tables } = sources;
  const { firstPin } = netlist.design.nets;
  const { order, rank } = sortNets(sources);
  const [firstArc, input, table, from, to] = Array.from({ length: 5 }, () => new IntList());
  const fixedSlews = new FloatList();
  const add = (fromEdge: number, toEdge: number, start: number, fixedSlew?: number): void => {
    input.push(fixedSlew === undefined ? fromEdge : 2 * netlist.netOf.length + fixedSlews.length);
    if (fixedSlew !== undefined) fixedSlews.push(fixedSlew);
    table.push(start);
    from.push(fromEdge);
    to.push(toEdge);
  };
  const addCellArcs = (pin: number, edge: number): void => {
    for (const arc of netlist.libraryPins[pin]!.arcs) {
      const source = arc.outEdge === edge ? netlist.sibling(pin, arc.from) : NO_PIN;
      if (source === NO_PIN || (!arc.isLaunch && rank[netlist.netOf[source]] >= rank[netlist.netOf[pin]])) continue;
      const slew = arc.isLaunch
        ? clockSlew(constraints, clockNetwork.edgesAt(source, arc.inEdge), arc.inEdge)
        : undefined;
      add(2 * source + arc.inEdge, 2 * pin + edge, tables.add(arc, arc.delay, arc.slew), slew);
    }
  };
  const drivingArcs = drivingArcsOf(sources);
  const addPortArcs = (pin: number, edge: number): void => {
    const { driver, slew = [0, 0] } = constraints.ports.get(pin) ?? {};
    const arcs = driver ? drivingArcs(driver).filter(({ outEdge }) => outEdge === edge) : [];
    const pinEdge = 2 * pin + edge;
    for (const arc of arcs) add(pinEdge, pinEdge, tables.add(arc, arc.delay, arc.slew), driver!.slew[arc.inEdge]);
    if (arcs.length === 0) add(pinEdge, pinEdge, tables.add(SAME_SLEW, NO_DELAY, SAME_SLEW), slew[edge]);
  };
  for (const net of order) {
    for (const edge of EDGES) {
      firstArc.push(input.length);
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
        if (netlist.libraryPins[pin]) addCellArcs(pin, edge);
        else if (netlist.drives(pin)) addPortArcs(pin, edge);
      }
    }
  }
  firstArc.push(input.length);
  return {
    order,
    firstArc: firstArc.toArray(),
    input: input.toArray(),
    table: table.toArray(),
    from: from.toArray(),
    to: to.toArray(),
    fixedSlews: fixedSlews.toArray(),
  };
}

function clockSlew({ clocks }: Constraints, clockEdges: number[], edge: number): number {
  return clockEdges.reduce((worst, clockEdge) => Math.max(worst, clocks[clockEdge >> 1].slew[edge]), 0);
}

type Driver = NonNullable<PortConstraints["driver"]>;

/** The input delay already covers a driving cell's delay without a load, so its arcs add only the rest. */
function drivingArcsOf({ library, warn }: Sources): (driver: Driver) => Arc[] {
  const known = new Map<Driver, Arc[]>();
  const find = ({ cell, pin, from, where }: Driver): Arc[] => {
    const pins = [...(library.cell(cell)?.pins ?? [])];
    const output = pins.find(([name, { isOutput }]) => isOutput && name === (pin ?? name))?.[1];
    const arcs = output?.arcs.filter((arc) => arc.from === (from ?? arc.from)) ?? [];
    if (arcs.length === 0)
      warn(`${where}: ignored the driving cell ${quote(cell)}, as no Liberty file has such an arc`);
    return arcs.map((arc) => {
      const { x, y, values } = arc.delay;
      return { ...arc, delay: tabulate(x, y, (i, j) => values[i * y.length + j] - valueAt(arc.delay, x[i], 0)) };
    });
  };
  return (driver) => known.get(driver) ?? known.set(driver, find(driver)).get(driver)!;
}

/** For each net, the nets that reach it through one gate. */
function findFanIn({ netlist }: Sources): { first: Int32Array; nets: Int32Array } {
  const { count, firstPin } = netlist.design.nets;
  const first = new Int32Array(count + 1);
  const nets = new IntList();
  const listedFor = new Int32Array(count).fill(-1);
  for (let net = 0; net < count; net++) {
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      for (const { from, isLaunch } of netlist.libraryPins[pin]?.arcs ?? []) {
        const source = isLaunch ? NO_PIN : netlist.sibling(pin, from);
        if (source === NO_PIN || listedFor[netlist.netOf[source]] === net) continue;
        listedFor[netlist.netOf[source]] = net;
        nets.push(netlist.netOf[source]);
      }
    }
    first[net + 1] = nets.length;
  }
  return { first, nets: nets.values };
}

/** Depth first towards the inputs. An arc that closes a loop ends up running against the order, and is left out. */
function sortNets(sources: Sources): { order: Int32Array; rank: Int32Array } {
  const { count, names } = sources.netlist.design.nets;
  const [UNSEEN, OPEN] = [-1, -2];
  const fanIn = findFanIn(sources);
  const next = fanIn.first.slice();
  const rank = new Int32Array(count).fill(UNSEEN);
  const order = new IntList(count);
  const looped: number[] = [];
  const stack: number[] = [];
  for (let start = 0; start < count; start++) {
    if (rank[start] === UNSEEN) stack.push(start);
    while (stack.length > 0) {
      const net = stack[stack.length - 1];
      rank[net] = OPEN;
      if (next[net] === fanIn.first[net + 1]) {
        rank[net] = order.length;
        order.push(stack.pop()!);
        continue;
      }
      const source = fanIn.nets[next[net]++];
      if (rank[source] === UNSEEN) stack.push(source);
      else if (rank[source] === OPEN) looped.push(source);
    }
  }
  if (looped.length > 0) {
    const name = quote(names?.[looped[0]] ?? String(looped[0]));
    sources.warn(`broke ${plural(looped.length, "combinational loop")} for timing, the first after net ${name}`);
  }
  return { order: order.toArray(), rank };
}
