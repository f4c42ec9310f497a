// All that timing analysis knows before the cells have positions, as flat arrays.
// An "edge index" of a pin, net or clock is `2 * index + edge`, with 0 for rising and 1 for falling.

/** Made by `readTiming` for one design. It is plain data that can be sent to a worker; its fields may change. */
export interface Timing {
  timeUnit: string;
  clocks: { name: string; period: number }[];
  wires: WireModel;
  gates: DelayGraph;
  paths: PathGraph;
  checks: Checks;
  /** See `TablePool`. */
  tables: Float64Array;
}

export interface WireModel {
  /** For each unit of the design's coordinates: fF, and time units per fF. */
  capacitance: number;
  resistance: number;
  /** The shares of the swing between which slews are measured, and the library's factor on them. */
  slewLow: number;
  slewHigh: number;
  slewDerate: number;
  /** For each net, the pin that its tree grows from. */
  root: Int32Array;
  /** For each pin, the mean of its two edges. */
  pinLoad: Float64Array;
  /** For each net edge: all but the wire. */
  fixedLoad: Float64Array;
  /** For each net that is not estimated from the placement: the library's guess at its wire. */
  guessedCapacitance: Float64Array;
  /** The resistance before all its loads, and that before each. */
  guessedSharedResistance: Float64Array;
  guessedOwnResistance: Float64Array;
}

/** The arcs that drive each net, without loops. */
export interface DelayGraph {
  /** The nets that carry data, each after those that it depends on. */
  order: Int32Array;
  /** The arcs that make edge `e` on net `order[i]` start at `firstArc[2 * i + e]`. */
  firstArc: Int32Array;
  /** A pin edge or, counted on from the last of those, one of `fixedSlews`. */
  input: Int32Array;
  table: Int32Array;
  /** The pin edges at both ends. They are the same for a port. */
  from: Int32Array;
  to: Int32Array;
  /** Of ideal clocks and ports. */
  fixedSlews: Float64Array;
}

/**
 * A vertex is a net edge as reached by one class of paths: those of one launching clock edge that have met the same
 * exceptions. Steps join vertices, and are sorted so that all steps into a vertex come before those out of it.
 */
export interface PathGraph {
  vertexCount: number;
  from: Int32Array;
  to: Int32Array;
  arc: Int32Array;
  /** Added to the arc's delay. For a step from `ORIGIN`, the time of the launch. */
  offset: Float64Array;
}

/** The vertex at time 0, where all paths start. */
export const ORIGIN = 0;
export const NO_TABLE = -1;
export const NO_CLOCK = -1;

/** An endpoint has several checks: one for each edge, class of paths and capturing clock. They lie side by side. */
export interface Checks {
  /** Endpoint `i` has the checks from `firstCheck[i]` up to `firstCheck[i + 1]`. */
  firstCheck: Int32Array;
  vertex: Int32Array;
  pinEdge: Int32Array;
  /** The time by which the signal must arrive, before the setup margin is taken off. */
  deadline: Float64Array;
  marginTable: Int32Array;
  clockSlew: Float64Array;
  clock: Int32Array;
}
