import type { InputError } from "../../errors.js";
import type { Component, DefFile } from "./def-file.js";
import type { Library, Macro } from "./library.js";
import type { NameIndex } from "./names.js";

/** A component together with its macro. */
export interface Instance extends Component {
  master: Macro;
  /** A `CellKind`. */
  kind: number;
}

/** What the steps from a parsed DEF to a design share. */
export interface Context {
  def: DefFile;
  library: Library;
  instances: Instance[];
  instanceNamed: NameIndex<Instance>;
  error(at: number, reason: string): InputError;
  warn(at: number, message: string): void;
}
