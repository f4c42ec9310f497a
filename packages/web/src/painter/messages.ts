import type { Congestion, Design, Placement, TimingReport } from "@anneal/engine";
import type { ColourBy, LegendEntry } from "@anneal/engine/render";

/** What is known of a finished placement besides its wirelength. */
export interface Findings {
  timing?: TimingReport;
  congestion?: Congestion;
}

/** From the placer to the painter. Whatever is left out stays as it was, but a new design starts afresh. */
export interface SceneMessage {
  design?: Design;
  placement?: Placement;
  /** They belong to the placement that they come with, and go with it. */
  findings?: Findings;
  /** Where the cells end up. Sent as undefined while that is not known. */
  final?: Placement;
}

/** CSS colours from the page's theme. */
export type Inks = Record<"page" | "panel" | "row" | "muted" | "ink" | "accent", string>;

export interface ViewOptions {
  colourBy: ColourBy;
  nets: boolean;
  criticalPath: boolean;
  congestion: boolean;
}

export interface Look extends ViewOptions {
  inks: Inks;
}

/** In CSS pixels from the canvas's top-left corner. */
export interface Point {
  x: number;
  y: number;
}

export interface CellFacts extends Point {
  name: string;
  /** Its name in the library. */
  master?: string;
  fixed: boolean;
  nets: number;
  hpwl: number;
}

/** What the page says in words about the picture on view. */
export interface Caption {
  cell?: CellFacts;
  legend: (LegendEntry & { isLine?: boolean })[];
  /** Wirelength stands in for final position while that is not known. */
  awaitsEnd: boolean;
  /** One net in this many is drawn. */
  netStride: number;
}
