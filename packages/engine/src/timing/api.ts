import type { Design, Placement } from "../design/design.js";
import type { InputFile } from "../formats/text/decode.js";
import type { Timing } from "./model.js";

export type { Timing };

export interface TimingOptions {
  /** The first gives the unit of all times. */
  liberty: InputFile | InputFile[];
  sdc?: InputFile;
  /** In place of `sdc`: one clock for every register, with no delay outside the ports. */
  clockPeriod?: number;
  /** In ohms and femtofarads per micron. By default they come from the LEF's routing layers. */
  wireRes?: number;
  wireCap?: number;
  onWarning?: (message: string) => void;
}

export interface PathPoint {
  /** Indices into the design's pins and cells. */
  pin: number;
  cell: number;
  /** `instance/pin`, or the name of a port. */
  name: string;
  /** Empty for a port. */
  master: string;
  isRise: boolean;
  arrival: number;
}

export interface TimingReport {
  /** Such as "ns". */
  timeUnit: string;
  /** Infinity if no path is checked. */
  worstSlack: number;
  /** The sum of the negative slacks. */
  tns: number;
  /** One for each checked endpoint, the worst first. */
  endpointSlacks: Float64Array;
  /** The pins on the path with the worst slack, from its start point to its endpoint. */
  criticalPath: PathPoint[];
  /** When that path should arrive, and the clock that captures it; "" and 0 where only a maximum delay applies. */
  required: number;
  clock: string;
  period: number;
}

/** Reads a design's libraries and constraints, for `place` and `analyseTiming`. */
export async function readTiming(design: Design, options: TimingOptions): Promise<Timing> {
  return (await import("./read.js")).buildTiming(design, options);
}

/** Checks setup times with ideal clocks, and with wires estimated from the placement. */
export async function analyseTiming(design: Design, placement: Placement, timing: Timing): Promise<TimingReport> {
  return (await import("./report.js")).timingReport(design, placement, timing);
}
