import { CellKind, type Design } from "../../design/design.js";
import { checkCount } from "../text/declared-count.js";
import { FloatList, IntList } from "../text/lists.js";
import { quote } from "../text/messages.js";
import { NameTable } from "../text/name-table.js";
import { Scanner, type Source } from "../text/scanner.js";
import { readHeader } from "./header.js";

export interface Nodes {
  cells: Design["cells"];
  table: NameTable;
}

/** Reads lines of `name width height [terminal | terminal_NI] [: symmetries]`. */
export function readNodes(source: Source): Nodes {
  const scanner = new Scanner(source, ":");
  const { numnodes, numterminals } = readHeader(scanner, { numnodes: "cells", numterminals: "cells" });
  const capacity = scanner.capacityFor(numnodes?.count);
  const table = new NameTable(capacity);
  const [width, height] = [new FloatList(capacity), new FloatList(capacity)];
  const [kinds, mirrorable] = [new IntList(capacity), new IntList(capacity)];
  let terminals = 0;
  for (; !scanner.atLineEnd; scanner.nextLine()) {
    scanner.widenToName();
    if (table.intern(scanner) < kinds.length) scanner.fail(`the node ${quote(scanner.token())} is listed twice`);
    scanner.checkLimit("cells", table.names.length);
    scanner.advance();
    // A terminal may leave out its size, and is then a point.
    let kind = takeKind(scanner);
    width.push(kind === CellKind.Movable ? scanner.takeNumber("the node's width", 0) : 0);
    height.push(kind === CellKind.Movable ? scanner.takeNumber("the node's height", 0) : 0);
    kind ||= takeKind(scanner);
    mirrorable.push(takeMirrorable(scanner) ? 1 : 0);
    kind ||= takeKind(scanner);
    if (!scanner.atLineEnd) scanner.unexpected('"terminal", "terminal_NI" or ":" and symmetries (X, Y, R90)');
    kinds.push(kind);
    if (kind !== CellKind.Movable) terminals++;
  }
  checkCount(scanner, numnodes, kinds.length, "node");
  checkCount(scanner, numterminals, terminals, "terminal");
  const cells = {
    count: kinds.length,
    names: table.names,
    width: width.toArray(),
    height: height.toArray(),
    kind: new Uint8Array(kinds.toArray()),
    mirrorable: new Uint8Array(mirrorable.toArray()),
  };
  return { cells, table };
}

function takeKind(scanner: Scanner): number {
  if (scanner.accept("terminal")) return CellKind.Fixed;
  return scanner.accept("terminal_ni") ? CellKind.Terminal : CellKind.Movable;
}

/** Y is symmetry about the y axis: left to right. A node that lists no symmetries has them all. */
function takeMirrorable(scanner: Scanner): boolean {
  if (!scanner.accept(":") || scanner.atLineEnd) return true;
  let mirrorable = false;
  for (; scanner.is("x") || scanner.is("y") || scanner.is("r90"); scanner.advance()) mirrorable ||= scanner.is("y");
  return mirrorable;
}
