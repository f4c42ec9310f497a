import type { Port, Rect } from "../../design/design.js";
import type { Point } from "../../design/geometry.js";
import type { FloatList, IntList } from "../text/lists.js";
import type { LayerRect } from "./library.js";
import type { TokenTable } from "./token-table.js";

/** A DEF's statements as they are written, before any name is looked up. `at` is an offset in the text, for errors. */
export interface DefFile {
  name: string;
  unitsPerMicron: number;
  /** The corners of the die in order around it, or none. */
  dieCorners: Point[];
  rows: DefRow[];
  tracks: Tracks[];
  /** The names of components and I/O pins, and whatever else a net connects to: `PIN` and `*` too. */
  ownerNames: TokenTable;
  macroNames: TokenTable;
  pinNames: TokenTable;
  components: Components;
  ioPins: IoPin[];
  nets: DefNets;
  specialNets: SpecialNet[];
  blockages: Blockage[];
  routingBlockages: LayerRect[];
  regions: DefRegion[];
  groups: Group[];
  /** Oddities that do not stop the reading. */
  warnings: { at: number; message: string }[];
}

export interface Position extends Point {
  orientation: number;
}

export interface Span {
  start: number;
  end: number;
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

export const Status = { Unplaced: 0, Placed: 1, Fixed: 2 } as const;

/** Each list has an entry for each component. */
export interface Components {
  at: IntList;
  /** Indices into `ownerNames` and `macroNames`. */
  name: IntList;
  macro: IntList;
  status: IntList;
  /** NaN if it has no position. */
  x: FloatList;
  y: FloatList;
  orientation: IntList;
  /** The text from PLACED or UNPLACED to the end of that clause. Empty where the clause would go, if there is none. */
  clauseStart: IntList;
  clauseEnd: IntList;
  halos: Map<number, Halo>;
  /** The name in a component's own REGION clause. */
  regions: Map<number, string>;
}

/** How far a keep-out area reaches beyond the macro's lower-left and upper-right corners. */
export interface Halo {
  before: Point;
  after: Point;
  isSoft: boolean;
}

export interface IoPin {
  at: number;
  name: string;
  /** Its name's index in `ownerNames`. */
  owner: number;
  net: string;
  direction: Port["direction"];
  isSupply: boolean;
  /** The layer of its first shape, placed or not. */
  layer?: string;
  /** Its placed shapes, and their centre. */
  shapes: Rect[];
  position?: Point;
  /** The clauses that give its shapes, each with the blanks before it, and last the empty span before its ";". */
  shapeClauses: Span[];
}

export const Use = { Unstated: 0, Signal: 1, Supply: 2 } as const;

export interface DefNets {
  at: IntList;
  names: string[];
  use: IntList;
  weight: FloatList;
  /** Net `n` has the entries of `owner` and `pin` from `firstConnection[n]` up to `firstConnection[n + 1]`. */
  firstConnection: IntList;
  /** Indices into `ownerNames` and `pinNames`. */
  owner: IntList;
  pin: IntList;
  /** The nets that have wiring. */
  routed: number[];
}

export interface SpecialNet {
  at: number;
  name: string;
  isSupply: boolean;
  wires: LayerRect[];
}

export interface DefRegion {
  at: number;
  name: string;
  rects: Rect[];
  type?: string;
}

export interface Group {
  at: number;
  /** Names of components, which may hold wildcards. */
  members: string[];
  region?: string;
}

export interface Blockage {
  at: number;
  rects: Rect[];
  /** For a SOFT or PARTIAL blockage, the share of its area that cells should fill at most. */
  density?: number;
  component?: string;
}
