import type { Design } from "../../design/design.js";
import { AnnealError } from "../../errors.js";
import type { RawText } from "./raw-text.js";

/** A design that remembers its DEF, as plain data that can be posted to a worker. */
export interface DefDesign extends Design {
  source: DefSource;
}

export interface DefSource extends RawText {
  /** The design's first cells are components, and these are their macros. The cells after them are I/O pins. */
  macros: string[];
  /** Where each component's placement clause lies in the bytes; an empty span where it would go, if it has none. */
  clauseStart: Int32Array;
  clauseEnd: Int32Array;
  /** The names that the I/O pins have in the DEF. */
  ioPins: string[];
  fillers: Filler[];
}

/** A filler is no cell of the design: it only stands for empty sites, and goes wherever those end up. */
export interface Filler {
  name: string;
  width: number;
  clauseStart: number;
  clauseEnd: number;
}

export function sourceOf(design: Design): DefSource {
  const { source } = design as Partial<DefDesign>;
  if (!source) throw new AnnealError(`${design.name} was not read from a DEF, so it has no DEF placement`);
  return source;
}
