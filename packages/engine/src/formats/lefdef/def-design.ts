import { type Design, NONE } from "../../design/design.js";
import { AnnealError } from "../../errors.js";
import type { Numbering } from "./cells.js";
import { type Context, masterOf } from "./context.js";
import type { IoPin, Span } from "./def-file.js";
import type { PinEdge } from "./pin-slots.js";
import { byteOffsets, type RawText } from "./raw-text.js";

/** A design that remembers its DEF, as plain data that can be posted to a worker. */
export interface DefDesign extends Design {
  source: DefSource;
}

/** Spans are offsets in the bytes. */
export interface DefSource extends RawText {
  /**
   * The design's first cells are components; the cells after them are I/O pins. These are where each component's
   * placement clause lies, or an empty span where it would go.
   */
  clauseStart: Int32Array;
  clauseEnd: Int32Array;
  /** The `shapeClauses` of each I/O pin that has no position, by its cell. */
  pinClauses: Map<number, Span[]>;
  pinEdges: PinEdge[];
  fillers: Filler[];
}

/** A filler is no cell of the design: it only stands for empty sites, and goes wherever those end up. */
export interface Filler {
  name: string;
  width: number;
  height: number;
  siteType: number;
  region: number;
  clause: Span;
}

export function sourceOf(design: Design): DefSource {
  const { source } = design as Partial<DefDesign>;
  if (!source) throw new AnnealError(`${design.name} was not read from a DEF, so it has no DEF placement`);
  return source;
}

export interface SourceParts {
  raw: RawText;
  text: string;
  ioPins: IoPin[];
  pinEdges: PinEdge[];
  /** For each macro, and for each component. */
  siteTypeOf: number[];
  regionOf?: Int32Array;
}

export function buildSource(context: Context, { count, cellOf }: Numbering, parts: SourceParts): DefSource {
  const { raw, ioPins, pinEdges, siteTypeOf, regionOf } = parts;
  const { def, role, componentNames } = context;
  const inBytes = byteOffsets(raw, parts.text);
  const clauseStart = new Int32Array(count - ioPins.length);
  const clauseEnd = new Int32Array(count - ioPins.length);
  const fillers: Filler[] = [];
  for (let component = 0; component < role.length; component++) {
    const start = inBytes(def.components.clauseStart.values[component]);
    const end = inBytes(def.components.clauseEnd.values[component]);
    if (cellOf[component] !== NONE) {
      clauseStart[cellOf[component]] = start;
      clauseEnd[cellOf[component]] = end;
      continue;
    }
    const { width, height } = masterOf(context, component);
    const [siteType, region] = [siteTypeOf[def.components.macro.values[component]], regionOf?.[component] ?? NONE];
    fillers.push({ name: componentNames.nameOf(component), width, height, siteType, region, clause: { start, end } });
  }
  const pinClauses = new Map<number, Span[]>();
  ioPins.forEach(({ position, shapeClauses }, index) => {
    if (position) return;
    const spans = shapeClauses.map(({ start, end }) => ({ start: inBytes(start), end: inBytes(end) }));
    pinClauses.set(cellOf[role.length + index], spans);
  });
  return { ...raw, clauseStart, clauseEnd, pinClauses, pinEdges, fillers };
}
