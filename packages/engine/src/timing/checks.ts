import { EDGES } from "../formats/liberty/library.js";
import type { Constraints, PathException } from "../formats/sdc/constraints.js";
import { FloatList, IntList } from "../formats/text/lists.js";
import { setupWindow } from "./clocks.js";
import type { Sources } from "./delay-graph.js";
import { FALSE_PATH, type PathClasses } from "./exceptions.js";
import { type Checks, NO_CLOCK, NO_TABLE } from "./model.js";
import { NO_PIN } from "./netlist.js";
import { launchTime, type Vertices } from "./path-graph.js";

/** How one clock edge samples one edge of the data at an endpoint. */
interface Capture {
  clockEdge: number;
  edge: number;
  /** The output delay of a port. */
  delay: number;
  table: number;
  clockSlew: number;
}

export function buildChecks(sources: Sources, vertices: Vertices, classes: PathClasses): Checks {
  const { netOf } = sources.netlist;
  const deadlines = new Deadlines(sources.constraints);
  const [firstCheck, vertexList, pinEdges, marginTable, clock] = Array.from({ length: 5 }, () => new IntList());
  const [deadline, clockSlew] = [new FloatList(), new FloatList()];
  firstCheck.push(0);
  for (let pin = 0; pin < netOf.length; pin++) {
    if (sources.netlist.libraryPins[pin]?.checks.length === 0) continue;
    for (const capture of capturesAt(sources, pin)) {
      const [pinEdge, netEdge] = [2 * pin + capture.edge, 2 * netOf[pin] + capture.edge];
      for (let vertex = vertices.first[netEdge]; vertex < vertices.end[netEdge]; vertex++) {
        const pathClass = classes.pass(vertices.classOf[vertex], pinEdge);
        if (pathClass === FALSE_PATH) continue;
        const exception = classes.exceptionAt(pathClass, pinEdge, capture.clockEdge);
        const time = deadlines.between(classes.launchOf(pathClass), capture.clockEdge, exception);
        if (time === Infinity) continue;
        vertexList.push(vertex);
        pinEdges.push(pinEdge);
        deadline.push(time - capture.delay);
        marginTable.push(capture.table);
        clockSlew.push(capture.clockSlew);
        clock.push(capture.clockEdge >> 1);
      }
    }
    if (deadline.length > firstCheck.values[firstCheck.length - 1]) firstCheck.push(deadline.length);
  }
  return {
    firstCheck: firstCheck.toArray(),
    vertex: vertexList.toArray(),
    pinEdge: pinEdges.toArray(),
    deadline: deadline.toArray(),
    marginTable: marginTable.toArray(),
    clockSlew: clockSlew.toArray(),
    clock: clock.toArray(),
  };
}

function capturesAt({ netlist, constraints, clockNetwork, tables }: Sources, pin: number): Capture[] {
  if (netlist.ports.get(pin)?.isOutput) {
    const given = constraints.ports.get(pin)?.outputDelays ?? [];
    const delays = given.length > 0 ? given : EDGES.map((edge) => ({ clockEdge: NO_CLOCK, edge, delay: 0 }));
    return delays.map((delay) => ({ ...delay, table: NO_TABLE, clockSlew: 0 }));
  }
  return (netlist.libraryPins[pin]?.checks ?? []).flatMap((check) => {
    const clockPin = netlist.sibling(pin, check.clockPin);
    const clockEdges = clockPin === NO_PIN ? [] : clockNetwork.edgesAt(clockPin, check.clockEdge);
    return (clockEdges.length > 0 ? clockEdges : [NO_CLOCK]).map((clockEdge) => ({
      clockEdge,
      edge: check.dataEdge,
      delay: 0,
      table: tables.add(check.margin, check.margin),
      clockSlew: constraints.clocks[clockEdge >> 1]?.slew[check.clockEdge] ?? 0,
    }));
  });
}

/** When a path between two clock edges must end. Infinity if it is not checked. */
class Deadlines {
  private readonly known = new Map<number, { window: number; allowance: number }>();

  constructor(private readonly constraints: Constraints) {}

  between(launch: number, capture: number, exception?: PathException): number {
    if (exception?.kind === "false") return Infinity;
    const { clocks } = this.constraints;
    const start = launch === NO_CLOCK ? 0 : clocks[launch >> 1].edges[launch & 1];
    if (launch === NO_CLOCK || capture === NO_CLOCK) {
      return exception?.kind === "maxDelay" ? launchTime(this.constraints, launch) + exception.value : Infinity;
    }
    const key = launch * 2 * clocks.length + capture;
    if (!this.known.has(key)) this.known.set(key, this.relate(launch, capture));
    const { window, allowance } = this.known.get(key)!;
    if (!exception) return start + window + allowance;
    if (exception.kind === "maxDelay") return start + exception.value + allowance;
    const { period } = clocks[(exception.countsLaunchCycles ? launch : capture) >> 1];
    return start + window + (exception.value - 1) * period + allowance;
  }

  /** The allowance is the capturing clock's latency less the uncertainty. */
  private relate(launch: number, capture: number): { window: number; allowance: number } {
    const { clocks, clockGroups, uncertainties } = this.constraints;
    const [a, b] = [launch >> 1, capture >> 1];
    const isApart = clockGroups.some((groups) => {
      const [groupA, groupB] = [a, b].map((clock) => groups.findIndex((group) => group.includes(clock)));
      return groupA !== groupB && (groups.length === 1 || (groupA >= 0 && groupB >= 0));
    });
    const { latency, sourceLatency, uncertainty } = clocks[b];
    const between = uncertainties.findLast(({ from, to }) => from.includes(launch) && to.includes(capture));
    return {
      window: setupWindow(clocks[a], launch & 1, clocks[b], capture & 1),
      allowance: isApart ? Infinity : latency + sourceLatency - (between?.value ?? uncertainty),
    };
  }
}
