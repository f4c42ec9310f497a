import type { InputError } from "../../errors.js";
import type { DefFile, Position } from "./def-file.js";
import type { Library, Macro } from "./library.js";
import type { ComponentNames } from "./names.js";

/** What the steps from a parsed DEF to a design share. */
export interface Context {
  def: DefFile;
  library: Library;
  /** The macros that the design uses, in the order of `def.macroNames`. */
  masters: Macro[];
  componentNames: ComponentNames;
  /** A `Role` for each component. */
  role: Uint8Array;
  error(at: number, reason: string): InputError;
  /** An error about something that a further LEF file would define. */
  missingLef(at: number, reason: string): InputError;
  warn(at: number, message: string): void;
}

export const Role = {
  RowCell: 0,
  Block: 1,
  Fixed: 2,
  /** Fixed, and blocks nothing. */
  Cover: 3,
  /** No cell of the design: it stands for empty sites. */
  Filler: 4,
} as const;

export function masterOf({ def, masters }: Context, component: number): Macro {
  return masters[def.components.macro.values[component]];
}

export function offsetOf({ def }: Context, component: number): number {
  return def.components.at.values[component];
}

export function positionOf({ def }: Context, component: number): Position {
  const { x, y, orientation } = def.components;
  return { x: x.values[component], y: y.values[component], orientation: orientation.values[component] };
}

/** The macros of the components in this role, each with the first such component. */
export function mastersIn({ def, masters, role }: Context, wanted: number): Map<Macro, number> {
  const macro = def.components.macro.values;
  const first = new Int32Array(masters.length).fill(-1);
  for (let component = role.length - 1; component >= 0; component--) {
    if (role[component] === wanted) first[macro[component]] = component;
  }
  return new Map(masters.flatMap((master, index) => (first[index] < 0 ? [] : [[master, first[index]]])));
}
