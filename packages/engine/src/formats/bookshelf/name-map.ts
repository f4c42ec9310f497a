// The file that ties the plain names of a portable Bookshelf copy to the design's own.
import { CellKind, type Design, emptyPlacement, type Placement } from "../../design/design.js";
import { InputError } from "../../errors.js";
import { readPl } from "../pl.js";
import { concatenate } from "../text/concatenate.js";
import { decodeText, type InputFile } from "../text/decode.js";
import { quote, type Warn } from "../text/messages.js";
import { NameTable, NOT_FOUND, spanOf } from "../text/name-table.js";
import type { Source } from "../text/scanner.js";

const HEADING = "# A node's name in the Bookshelf copy, then its name in the design. A blockage has only the first.\n";

export function writeNameMap(plainNames: string[], ownNames: string[]): string {
  const line = (node: number): string => `${plainNames[node]}${node < ownNames.length ? ` ${ownNames[node]}` : ""}\n`;
  return HEADING + concatenate(plainNames.length, line);
}

/** Reads a .pl of the copy as a placement of the design. */
export async function readPlThroughMap(source: Source, map: InputFile, design: Design, warn: Warn): Promise<Placement> {
  const { plainNames, cellOf } = await readNameMap(map, design);
  const { placement: copy } = readPl(source, plainNames, warn);
  const { cells, given } = design;
  const placement = emptyPlacement(cells.count);
  cellOf.forEach((cell, node) => {
    // An I/O pin without a position stood at the origin, on no net.
    if (cell === NOT_FOUND || (cells.kind[cell] === CellKind.Terminal && Number.isNaN(given.x[cell]))) return;
    placement.x[cell] = copy.x[node];
    placement.y[cell] = copy.y[node];
    // The copy has the fixed nodes already turned, at N.
    const wasFixed = cells.kind[cell] !== CellKind.Movable || (cells.blocks?.has(cell) && !Number.isNaN(given.x[cell]));
    placement.orientation[cell] = wasFixed ? given.orientation[cell] : copy.orientation[node];
  });
  return placement;
}

async function readNameMap(file: InputFile, { cells }: Design): Promise<{ plainNames: NameTable; cellOf: number[] }> {
  const { text } = await decodeText(file);
  const ownNames = NameTable.of(cells.names);
  const plainNames = new NameTable(cells.count);
  const cellOf: number[] = [];
  // A name may hold "#" and other punctuation, so only whole lines are comments.
  text.split(/\r?\n|\r/).forEach((line, index) => {
    const [, plain, own] = /^([^\s#]\S*)\s*(.*)/.exec(line.trim()) ?? [];
    if (plain === undefined) return;
    const refuse = (reason: string): never => {
      throw new InputError(file.name, index + 1, reason);
    };
    if (plainNames.intern(spanOf(plain)) < cellOf.length) refuse(`${quote(plain)} is listed twice`);
    const cell = own === "" ? NOT_FOUND : ownNames.find(spanOf(own));
    if (own !== "" && cell === NOT_FOUND) refuse(`${quote(own)} is not in the design; is this its name map?`);
    cellOf.push(cell);
  });
  if (cellOf.length === 0 && cells.count > 0) throw new InputError(file.name, 1, "the name map lists no names");
  return { plainNames, cellOf };
}
