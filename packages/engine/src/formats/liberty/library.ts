// What timing analysis needs from a Liberty file. Times are in the first library's unit, and capacitances in fF.

export const RISE = 0;
export const FALL = 1;
export const EDGES = [RISE, FALL];

/** `values[i * y.length + j]` is the value at `x[i]`, `y[j]`. Each axis rises, and has at least two points. */
export interface Table {
  x: number[];
  y: number[];
  values: number[];
}

/** How one edge at the pin `from` makes one edge at an output. The tables are over input slew and load. */
export interface Arc {
  from: string;
  inEdge: number;
  outEdge: number;
  /** From the clock pin of a flip-flop or latch, so that a path starts here. */
  isLaunch: boolean;
  delay: Table;
  slew: Table;
}

/** A setup or recovery check. The table is over the slews of the data and of the clock. */
export interface SetupCheck {
  clockPin: string;
  clockEdge: number;
  dataEdge: number;
  margin: Table;
}

export interface LibraryPin {
  isInput: boolean;
  isOutput: boolean;
  /** Whether other drivers may share its net. */
  isThreeState: boolean;
  /** By edge. Where the library gives a range, these are its two ends. */
  capacitance: number[];
  leastCapacitance: number[];
  /** The arcs that end here. */
  arcs: Arc[];
  checks: SetupCheck[];
}

export interface LibraryCell {
  pins: Map<string, LibraryPin>;
  /** As `file:line`. */
  where(): string;
}

/** A guess at a net's wire from its fanout alone. */
export interface WireLoad {
  name: string;
  /** In ohms and fF for each unit of length. */
  resistance: number;
  capacitance: number;
  /** Pairs of fanout and length, by rising fanout. Beyond them, each load adds `slope`. */
  lengths: number[][];
  slope: number;
  /** Whether the resistance is shared out among the loads, lies before them all, or is left out. */
  tree: "balanced" | "worst" | "best";
}

export interface Units {
  seconds: number;
  femtofarads: number;
  /** The shares of the swing between which a slew is measured. */
  slewLow: number;
  slewHigh: number;
  /** The time between those two, for each unit of slew in the tables. */
  slewDerate: number;
}

export interface Library {
  units: Units;
  wireLoad?: WireLoad;
  /** As `file:line`. */
  where(): string;
  /** Reads the cell on first use. */
  cell(name: string): LibraryCell | undefined;
}

/** One spelling for a name that DEF, Liberty and SDC may escape or bracket in their own ways. */
export function plainName(name: string): string {
  return /[\\<]/.test(name) ? name.replaceAll("\\", "").replace(/<(\d+(?::\d+)?)>/g, "[$1]") : name;
}
