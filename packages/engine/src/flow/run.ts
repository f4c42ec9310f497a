import type { CongestionSummary } from "../congestion/estimate.js";
import type { Density } from "../design/density.js";
import type { Placement } from "../design/design.js";
import type { BackendName, ScheduleName, Settings, StartName } from "../settings.js";
import type { Timing } from "../timing/api.js";

export interface PlaceOptions extends Omit<Settings, "start"> {
  /** A good placement here is refined, and a poor one replaced. If it meets the other settings, the result is never worse. */
  start?: StartName | Placement;
  /** From `readTiming`. It turns timing-driven placement on. */
  timing?: Timing;
  /** Aborting does not reject: the run resolves at once with the best legal placement so far, marked `interrupted`. */
  signal?: AbortSignal;
  /** The run waits for a returned promise, which is how to pause or pace it. Neither changes the result. */
  onProgress?: (progress: Progress) => void | Promise<void>;
  onWarning?: (message: string) => void;
  /**
   * Where a run tries several seeds, widths or starts, it reports them as the stage "search". Set this to have the
   * winner run once more with full progress events, for an animation.
   */
  replayBest?: boolean;
}

export type Stage = "random" | "search" | "floorplan" | "analytic" | "legalise" | "anneal" | "finish";

/** Sent during the analytic stage, after each temperature, and at the end of every other stage. */
export interface Progress {
  stage: Stage;
  /** Estimated share of the whole run that is done, from 0 to 1. It never falls. */
  fraction: number;
  /** Approximate in the stage "analytic", which may be placing clusters of cells. */
  hpwl: number;
  seconds: number;
  /** Set in the stage "anneal". */
  step?: Step;
  /** Copies the current positions. Call it before the handler ends. Cells overlap in the stage "analytic". */
  snapshot(): Placement;
}

/** What happened at one temperature. */
export interface Step {
  /** Counted from 1. */
  step: number;
  /** In units of HPWL. The closing quench has temperature 0. */
  temperature: number;
  accepted: number;
  rejected: number;
  hpwl: number;
  area: number;
  /** How far a move could reach, as a length. */
  range: number;
  /** Since the run began. */
  seconds: number;
}

export interface StageResult {
  stage: Exclude<Stage, "search">;
  hpwl: number;
  /** Time spent in this stage. */
  seconds: number;
}

/** The figures of a run. All are plain JSON values; `hpwl` and `legal` are recomputed from the final placement. */
export interface Summary {
  hpwl: number;
  legal: boolean;
  cells: number;
  nets: number;
  /** Of the random placement for this seed, or of the placement given as the start. */
  initialHpwl: number;
  width: number;
  height: number;
  area: number;
  density: Density;
  /** The last temperature above 0; 0 if there was nothing to anneal. */
  finalTemperature: number;
  moves: number;
  annealSeconds: number;
  seconds: number;
  /** With `bestOf`, the seed that won. */
  seed: number;
  schedule: ScheduleName;
  start: "random" | "analytic" | "given";
  backend: BackendName;
  /** The threads that the run used. */
  threads: number;
  stages: StageResult[];
  interrupted: boolean;
  /** Set where the design has routing layers. */
  congestion?: CongestionSummary;
}

export interface PlaceResult extends Summary {
  placement: Placement;
  /** The placement that `initialHpwl` belongs to. */
  initialPlacement: Placement;
  steps: Step[];
}
