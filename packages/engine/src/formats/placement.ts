import type { Design, Placement } from "../design/design.js";
import { readCoordinates } from "./coordinates.js";
import { identify, wrongKind } from "./identify.js";
import { writeDef } from "./lefdef/write-def.js";
import { readPl, writePl } from "./pl.js";
import type { ReadOptions } from "./read-design.js";
import { NameTable } from "./text/name-table.js";
import type { InputFile } from "./text/decode.js";

/** Reads a .pl, a coordinate list or a DEF as a placement of `design`. A cell that the file lacks is at NaN. */
export async function readPlacement(
  design: Design,
  file: InputFile,
  { onWarning = (): void => undefined }: Pick<ReadOptions, "onWarning"> = {},
): Promise<Placement> {
  const source = await identify(file, "pl");
  if (source.kind === "pl") return readPl(source, NameTable.of(design.cells.names), onWarning).placement;
  if (source.kind === "coordinates") return readCoordinates(source, design);
  if (design.format !== "def") throw wrongKind(source, "a placement (.pl or coordinate list)");
  if (source.kind !== "def") throw wrongKind(source, "a placement (DEF, .pl or coordinate list)");
  const { readDefPlacement } = await import("./lefdef/index.js");
  return readDefPlacement(design, file, { onWarning });
}

/** The bytes of a DEF for a DEF design, and otherwise the text of a .pl. */
export function writePlacement(design: Design, placement: Placement): string | Uint8Array {
  if (design.format === "def") return writeDef(design, placement);
  return writePl(design.cells, placement, design.format === "bookshelf");
}
