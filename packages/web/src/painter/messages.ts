import type { Design, Placement } from "@anneal/engine";
import type { ColourBy } from "@anneal/engine/render";

/** From the placer to the painter. Whatever is left out stays as it was, but a new design starts afresh. */
export interface SceneMessage {
  design?: Design;
  placement?: Placement;
  /** Where the cells end up. Sent as undefined while that is not known. */
  final?: Placement;
}

/** CSS colours from the page's theme. */
export type Inks = Record<"page" | "row" | "blockage" | "muted" | "ink" | "accent", string>;

export interface Look {
  inks: Inks;
  colourBy: ColourBy;
  nets: boolean;
}

/** In CSS pixels from the canvas's top-left corner. */
export interface Point {
  x: number;
  y: number;
}

export interface CellFacts extends Point {
  name: string;
  fixed: boolean;
  nets: number;
  hpwl: number;
}

/** What the page says in words about the picture on view. */
export interface Caption {
  cell?: CellFacts;
  /** Wirelength stands in for final position while that is not known. */
  colourBy: ColourBy;
  /** One net in this many is drawn. */
  netStride: number;
}
