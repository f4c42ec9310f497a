// What a stage is, and what it is given to work with.
import type { BackendSource } from "../backends/backend.js";
import type { DensityLimit, Design, Placement } from "../design/design.js";
import type { WorkerPool } from "../threads/pool.js";
import type { Model } from "./model.js";
import type { ProgressReporter } from "./progress.js";
import type { PlaceOptions, StageResult, Step, Summary } from "./run.js";

export interface Stage {
  /** What its time and wirelength are reported under. Stages may share a name. */
  name: StageResult["stage"];
  /** Roughly how long it takes, in moves per cell. Progress and a time limit are shared out by this. */
  cost: number;
  /** Leaves its input as it is. Resolves to nothing if it had nothing to do, or no time. */
  run(placement: Placement, context: StageContext): Promise<Placement | undefined>;
}

export interface RunContext {
  design: Design;
  options: PlaceOptions;
  source: BackendSource;
  pool: WorkerPool;
  /** Gives each message to the user once. */
  warn(message: string): void;
}

export interface StageContext extends RunContext {
  model: Model;
  guidance: Guidance;
  /** Of the placement that the stage is given. */
  hpwl: number;
  /** Where the cells' present order comes from. */
  origin: Summary["start"];
  seed: number;
  deadline: number;
  progress: ProgressReporter;
  /** The annealer's log. */
  steps: Step[];
}

/** All that timing and congestion tell the stages that place cells. It holds from when a stage sets it. */
export interface Guidance {
  /** A factor for each net of the design. */
  netWeights?: Float32Array;
  densityLimits?: DensityLimit[];
  /** Asked during those stages. What it returns becomes `netWeights`. */
  reweighing?: { maxFactor: number; update(moment: Moment): Float32Array | undefined };
}

/** An iteration of the analytic stage on the cells themselves, or the beginning of an annealing step. */
export type Moment = ({ stage: "analytic"; overflow: number } | { stage: "anneal"; fraction: number }) & {
  placement(): Placement;
};

export const OUT_OF_TIME =
  "the time limit is too short to place this design, so its wires are far longer than they need be";
