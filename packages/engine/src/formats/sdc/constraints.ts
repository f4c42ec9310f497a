// Times are in the first library's unit, and capacitances in fF. Pins are indices into the design's pins.
// A pair of numbers is for a rising and a falling edge, and `2 * index + edge` names one edge of a pin or clock.

export interface Clock {
  name: string;
  period: number;
  /** When it rises and falls. */
  edges: number[];
  /** None for a virtual clock. */
  pins: number[];
  slew: number[];
  /** Outside the chip and inside it. */
  sourceLatency: number;
  latency: number;
  uncertainty: number;
}

export interface PortDelay {
  clockEdge: number;
  /** Of the data. */
  edge: number;
  delay: number;
}

export interface PortConstraints {
  inputDelays: PortDelay[];
  outputDelays: PortDelay[];
  slew: number[];
  load: number[];
  /** Of the wire outside the chip. */
  wireLoad?: number;
  driver?: { cell: string; pin?: string; from?: string; slew: number[]; where: string };
}

/** Edges of pins and of clocks. */
export interface PathPoints {
  pins: number[];
  clocks: number[];
}

export interface PathException {
  kind: "false" | "maxDelay" | "multicycle";
  from?: PathPoints;
  through: number[][];
  to?: PathPoints;
  /** The delay, or the number of cycles. */
  value: number;
  countsLaunchCycles: boolean;
}

export interface Constraints {
  clocks: Clock[];
  /** By the port's pin. */
  ports: Map<number, PortConstraints>;
  /** By net: capacitance besides that of its pins and estimated wire. */
  netLoads: Map<number, number>;
  exceptions: PathException[];
  /** If so, paths without a clock may be checked too. */
  hasMaxDelays?: boolean;
  /** Between clock edges. These override the capturing clock's own. */
  uncertainties: { from: number[]; to: number[]; value: number }[];
  /** Each entry is groups of clocks with no paths between them. A single group stands against all other clocks. */
  clockGroups: number[][][];
}

export function noConstraints(): Constraints {
  return { clocks: [], ports: new Map(), netLoads: new Map(), exceptions: [], uncertainties: [], clockGroups: [] };
}

export function idealClock(name: string, period: number, pins: number[], edges = [0, period / 2]): Clock {
  return { name, period, edges, pins, slew: [0, 0], sourceLatency: 0, latency: 0, uncertainty: 0 };
}

export function portConstraints({ ports }: Constraints, pin: number): PortConstraints {
  if (!ports.has(pin)) ports.set(pin, { inputDelays: [], outputDelays: [], slew: [0, 0], load: [0, 0] });
  return ports.get(pin)!;
}
