import type { Port, Rect } from "../../design/design.js";
import type { LayerRect } from "./library.js";
import type { Point } from "./tokens.js";

/** A DEF's statements as they are written, before any name is looked up. `at` is an offset in the text, for errors. */
export interface DefFile {
  name: string;
  unitsPerMicron: number;
  rows: DefRow[];
  tracks: Tracks[];
  /** Special wiring and routing blockages. */
  obstructions: LayerRect[];
  components: Component[];
  ioPins: IoPin[];
  nets: DefNet[];
  specialNets: DefNet[];
  blockages: Blockage[];
  regions: Region[];
  /** The regions that a component or group is assigned to, and where. */
  usedRegions: Map<string, number>;
  /** Declared counts that disagree with their section. */
  miscounts: { at: number; message: string }[];
}

export interface Position extends Point {
  orientation: number;
}

export interface DefRow extends Position {
  at: number;
  name: string;
  site: string;
  columns: number;
  rows: number;
  step: Point;
}

export interface Tracks {
  isHorizontal: boolean;
  start: number;
  count: number;
  step: number;
  layers: string[];
}

export interface Component {
  at: number;
  name: string;
  macro: string;
  isFixed: boolean;
  position?: Position;
  /** The text from PLACED or UNPLACED to the end of that clause. Empty where the clause would go, if there is none. */
  clauseStart: number;
  clauseEnd: number;
  /** How far a keep-out area reaches beyond the macro's lower-left and upper-right corners. */
  halo?: [Point, Point];
}

export interface IoPin {
  at: number;
  name: string;
  net: string;
  direction: Port["direction"];
  isSupply: boolean;
  /** The centre of its placed shapes. */
  position?: Point;
}

export interface DefNet {
  at: number;
  name: string;
  /** Pairs of a component (or `PIN`, or `*`) and a pin name. */
  connections: string[];
  isSupply: boolean;
  isRouted: boolean;
  weight: number;
}

export interface Region {
  at: number;
  name: string;
  type?: string;
}

export interface Blockage {
  at: number;
  rects: Rect[];
  /** The share of its area, in percent, that cells may fill. */
  maxDensity: number;
  component?: string;
}
