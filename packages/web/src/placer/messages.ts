import type { BackendName, Format, Settings, Stage, Step, Summary } from "@anneal/engine";
import type { SweepRun } from "@anneal/engine/render";

/** Everything that decides which design is read. */
export interface Source {
  files: File[];
  gateWidths?: File;
  maxWidth?: number;
}

export interface DesignFacts {
  name: string;
  format: Format;
  cells: number;
  nets: number;
  rows: number;
  /** Of lengths, where the format has one. */
  unit?: string;
  /** Of the random placement that is shown. */
  initialHpwl: number;
}

export interface RunRequest {
  settings: Settings;
  /** A placement to refine, in place of `settings.start`. */
  startFile?: File;
}

/** One state of a run, as the layout shows it. */
export interface Moment {
  stage: Stage | "final";
  hpwl: number;
  step?: number;
}

export interface RunUpdate {
  moment: Moment;
  fraction: number;
  initialHpwl: number;
  /** The steps since the last update. */
  steps: Step[];
  /** The length of the timeline. */
  frames: number;
}

/** The figures of a finished run that the page shows. */
export type Outcome = Pick<
  Summary,
  "hpwl" | "legal" | "width" | "height" | "moves" | "annealSeconds" | "seconds" | "threads" | "interrupted"
>;

export type Download = "placement" | "coordinates" | "log" | "picture" | "gif" | "report";

export interface RaceUpdate {
  backend: BackendName;
  fraction: number;
  /** Set once the backend has finished. */
  summary?: Outcome;
}

export interface SweepUpdate {
  fraction: number;
  /** Set when a run has just finished. */
  run?: SweepRun;
}

/** A function on the page, as a worker sees it. Awaiting the last call keeps it ahead of the job's own answer. */
export type Listener<T> = (message: T) => void | Promise<void>;
