import { OptionError } from "../errors.js";
import type { Constraints } from "../formats/sdc/constraints.js";
import { FloatList, IntList } from "../formats/text/lists.js";
import { grouped } from "../formats/text/messages.js";
import type { Sources } from "./delay-graph.js";
import { FALSE_PATH, type PathClasses } from "./exceptions.js";
import { type DelayGraph, NO_CLOCK, ORIGIN, type PathGraph } from "./model.js";

/** Each class of paths repeats the arcs that it reaches. These bound the memory that clocks and exceptions can take. */
const STEPS_ALWAYS_ALLOWED = 10_000_000;
const MAX_STEPS_PER_ARC = 8;

/** Net edge `e` has the vertices from `first[e]` up to `end[e]`. */
export interface Vertices {
  first: Int32Array;
  end: Int32Array;
  classOf: Int32Array;
}

/** When a clock edge reaches the registers. */
export function launchTime({ clocks }: Constraints, clockEdge: number): number {
  if (clockEdge === NO_CLOCK) return 0;
  const { edges, latency, sourceLatency } = clocks[clockEdge >> 1];
  return edges[clockEdge & 1] + latency + sourceLatency;
}

export function buildPathGraph(sources: Sources, gates: DelayGraph, classes: PathClasses): [PathGraph, Vertices] {
  const { netOf } = sources.netlist;
  const [first, end] = [0, 1].map(() => new Int32Array(2 * sources.netlist.design.nets.count));
  const [classOf, from, to, arcs] = Array.from({ length: 4 }, () => new IntList());
  const offsets = new FloatList();
  const limit = Math.max(STEPS_ALWAYS_ALLOWED, MAX_STEPS_PER_ARC * gates.input.length);
  const latestVertexOf: number[] = [];
  classOf.push(FALSE_PATH);
  const addStep = (source: number, arc: number, netEdge: number, pathClass: number, offset: number): void => {
    if (pathClass === FALSE_PATH) return;
    if (!(latestVertexOf[pathClass] >= first[netEdge])) {
      latestVertexOf[pathClass] = classOf.length;
      classOf.push(pathClass);
    }
    from.push(source);
    to.push(latestVertexOf[pathClass]);
    arcs.push(arc);
    offsets.push(offset);
    if (arcs.length <= limit) return;
    throw new OptionError(
      "sdc",
      `has so many clocks and exceptions that they need over ${grouped(limit)} timing steps`,
    );
  };
  for (let i = 0; i < 2 * gates.order.length; i++) {
    const netEdge = 2 * gates.order[i >> 1] + (i & 1);
    first[netEdge] = classOf.length;
    for (let arc = gates.firstArc[i]; arc < gates.firstArc[i + 1]; arc++) {
      const inPin = gates.from[arc];
      const outPin = gates.to[arc];
      if (gates.input[arc] !== inPin) {
        for (const { clockEdge, delay } of launchesOf(sources, inPin, outPin)) {
          const time = launchTime(sources.constraints, clockEdge) + delay;
          addStep(ORIGIN, arc, netEdge, classes.start(clockEdge, inPin, outPin), time);
        }
        continue;
      }
      const inNet = 2 * netOf[inPin >> 1] + (inPin & 1);
      for (let vertex = first[inNet]; vertex < end[inNet]; vertex++) {
        addStep(vertex, arc, netEdge, classes.pass(classes.pass(classOf.values[vertex], inPin), outPin), 0);
      }
    }
    end[netEdge] = classOf.length;
  }
  return [
    {
      vertexCount: classOf.length,
      from: from.toArray(),
      to: to.toArray(),
      arc: arcs.toArray(),
      offset: offsets.toArray(),
    },
    { first, end, classOf: classOf.values },
  ];
}

/** The paths that start with an arc from a register's clock pin, or at a port. */
function launchesOf(
  { constraints, clockNetwork }: Sources,
  inPin: number,
  outPin: number,
): { clockEdge: number; delay: number }[] {
  const [pin, edge] = [inPin >> 1, inPin & 1];
  if (clockNetwork.isSource(outPin >> 1) && inPin === outPin) return [];
  const launches =
    inPin === outPin
      ? (constraints.ports.get(pin)?.inputDelays.filter((delay) => delay.edge === edge) ?? [])
      : clockNetwork.edgesAt(pin, edge).map((clockEdge) => ({ clockEdge, delay: 0 }));
  return launches.length === 0 && constraints.hasMaxDelays ? [{ clockEdge: NO_CLOCK, delay: 0 }] : launches;
}
