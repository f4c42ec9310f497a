import type {
  BackendName,
  CongestionSummary,
  FileKind,
  Settings,
  Stage,
  Step,
  Summary,
  TimingReport,
} from "@anneal/engine";
import type { Chart, StagePoint, SweepRun } from "@anneal/engine/render";

export interface HeldFile {
  file: File;
  kind: FileKind;
  /** The kind in words. */
  description: string;
}

/** Everything that decides which design is read. */
export interface Source {
  files: File[];
  gateWidths?: File;
  options: { maxWidth?: number; utilization?: number; top?: string };
  timing?: { liberty: File[]; sdc?: File; clockPeriod?: number; wireRes?: number; wireCap?: number };
}

/** The answer to files that are only a part of a design. */
export interface Incomplete {
  missing: FileKind[];
  reason?: string;
}

export interface DesignFacts {
  name: string;
  cells: number;
  nets: number;
  rows: number;
  /** Of lengths, where the format has one. */
  unit?: string;
  /** Whether its movable cells need sites of different types. */
  hasSiteTypes: boolean;
  isTimed: boolean;
  hasRouting: boolean;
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
  /** The events since the last update, but for searches. */
  stages: StagePoint[];
  /** The length of the timeline. */
  frames: number;
}

/** The figures of a finished run that the page shows. */
export type Outcome = Pick<
  Summary,
  "hpwl" | "legal" | "width" | "height" | "density" | "moves" | "annealSeconds" | "seconds" | "threads" | "interrupted"
>;

export interface ChipFigures {
  timing?: Pick<TimingReport, "worstSlack" | "tns" | "timeUnit" | "criticalPath"> & { histogram: Chart };
  congestion?: CongestionSummary;
}

export type Download = "placement" | "coordinates" | "log" | "picture" | "gif" | "report";

export interface RaceUpdate {
  backend: BackendName;
  fraction: number;
  /** Set once the backend has finished. */
  summary?: Outcome;
}

export interface SweepUpdate {
  /** Of the work, in which a run that cools slowly counts for more. */
  fraction: number;
  /** Set when a run has just finished. */
  run?: SweepRun;
}

/** A function on the page, as a worker sees it. Awaiting the last call keeps it ahead of the job's own answer. */
export type Listener<T> = (message: T) => void | Promise<void>;
