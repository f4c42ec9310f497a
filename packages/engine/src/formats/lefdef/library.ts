import type { Port, Rect } from "../../design/design.js";
import type { Point, Size } from "../../design/geometry.js";
import type { Macros } from "./macros.js";
import type { NameIndex } from "./names.js";

/** What placement needs from LEF files. Lengths are in the DEF's database units. */
export interface Library {
  sites: NameIndex<Site>;
  macros: Macros;
  /** The routing layers, from the bottom up. */
  layers: Layer[];
  /** The layers on which a macro's OBS shapes give its true outline. */
  overlapLayers: Set<string>;
  /** The least width of a shape on each implant layer that has such a rule. */
  implantWidths: Map<string, number>;
}

export interface Site extends Size {
  name: string;
  isPad: boolean;
}

export interface Layer {
  name: string;
  isHorizontal: boolean;
  /** Between vertical tracks (x) and between horizontal ones (y). 0 if the LEF does not say. */
  pitch: Point;
  /** Of the first track from the origin, where the LEF says. */
  offset?: Point;
  width: number;
  /** The least area of a shape, or 0. */
  minArea: number;
  /** Of a wire of the layer's width, in ohms and femtofarads per micron. */
  resistance?: number;
  capacitance?: number;
}

export interface LayerRect extends Rect {
  layer: string;
}

/** Its pins and shapes are measured from its lower-left corner. */
export interface Macro extends Size {
  name: string;
  /** The words of its CLASS, such as CORE and SPACER. */
  classes: string[];
  site?: string;
  /** The words of its SYMMETRY: X, Y and R90. */
  symmetry: string[];
  pins: NameIndex<MacroPin>;
  obstructions: LayerRect[];
  /** The names of its properties. */
  properties: string[];
}

/** The point is the centre of the box around its shapes. */
export interface MacroPin extends Point {
  name: string;
  direction?: Port["direction"];
  isSupply: boolean;
  /** The `Rail` that it belongs to. */
  rail: number;
  shapes: LayerRect[];
}

export function isSupplyUse(use: string): boolean {
  return use === "POWER" || use === "GROUND";
}

export function directionOf(keyword: string): Port["direction"] {
  return keyword === "INPUT" ? "input" : keyword === "OUTPUT" ? "output" : "inout";
}
