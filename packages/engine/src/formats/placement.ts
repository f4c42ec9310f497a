import type { Design, Placement } from "../design/design.js";
import { validatePlacement } from "../design/validate.js";
import { readPlThroughMap } from "./bookshelf/name-map.js";
import { keepsOrientation, readCoordinates } from "./coordinates.js";
import { identify, wrongKind } from "./identify.js";
import { writeDef } from "./lefdef/write-def.js";
import { readPl, writePl } from "./pl.js";
import type { ReadOptions } from "./read-design.js";
import { NameTable } from "./text/name-table.js";
import type { InputFile } from "./text/decode.js";
import { checkSameUtilization } from "./verilog/utilization.js";

interface PlacementOptions extends Pick<ReadOptions, "onWarning"> {
  /** The name map that came with a portable Bookshelf copy of the design, if the file is a .pl of that copy. */
  names?: InputFile;
}

/** Reads a .pl, a coordinate list or a DEF as a placement of `design`. A cell that the file lacks is at NaN. */
export async function readPlacement(
  design: Design,
  file: InputFile,
  { names, onWarning = (): void => undefined }: PlacementOptions = {},
): Promise<Placement> {
  const source = await identify(file, "pl");
  if (names && source.kind !== "pl") throw wrongKind(source, "a .pl placement to go with the name map");
  if (names) return readPlThroughMap(source, names, design, onWarning);
  if (source.kind === "pl") {
    // A line without an orientation does not turn a cell that cannot move.
    const unstated = design.given.orientation.map((own, cell) => (keepsOrientation(design, cell) ? own : 0));
    return readPl(source, NameTable.of(design.cells.names), onWarning, unstated).placement;
  }
  if (source.kind === "coordinates") return readCoordinates(source, design);
  if (design.format !== "def") throw wrongKind(source, "a placement (.pl or coordinate list)");
  if (source.kind !== "def") throw wrongKind(source, "a placement (DEF, .pl or coordinate list)");
  checkSameUtilization(design, source);
  const { readDefPlacement } = await import("./lefdef/index.js");
  return readDefPlacement(design, source.input, { onWarning });
}

/** The bytes of a DEF for a DEF design, and otherwise the text of a .pl. */
export function writePlacement(
  design: Design,
  placement: Placement,
  { onWarning }: Pick<ReadOptions, "onWarning"> = {},
): string | Uint8Array {
  validatePlacement(design, placement);
  if (design.format === "def") return writeDef(design, placement, onWarning);
  return writePl(design.cells, placement, design.format === "bookshelf");
}
