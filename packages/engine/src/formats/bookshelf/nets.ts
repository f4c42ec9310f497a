import type { Design } from "../../design/design.js";
import { checkCount } from "../text/declared-count.js";
import { FloatList, IntList } from "../text/lists.js";
import { plural, quote } from "../text/messages.js";
import { NameTable, NOT_FOUND } from "../text/name-table.js";
import { Scanner, type Source } from "../text/scanner.js";
import { readHeader } from "./header.js";
import type { Nodes } from "./nodes.js";

export interface Netlist {
  firstPin: Int32Array;
  pins: Design["pins"];
  netNames: NameTable;
  /** For each net, its index in `netNames` or `NOT_FOUND`. Nets may share a name. */
  nameOfNet: Int32Array;
}

/** Reads each net as `NetDegree : [count] [name]`, then lines of `node [I | O | B] [: dx dy]`. */
export function readNets(source: Source, nodes: Nodes): Netlist {
  const scanner = new Scanner(source, ":");
  const { numnets, numpins } = readHeader(scanner, { numnets: "nets", numpins: "pins" });
  const pins = new PinReader(scanner, nodes, scanner.capacityFor(numpins?.count));
  const capacity = scanner.capacityFor(numnets?.count);
  const netNames = new NameTable(capacity);
  const [firstPin, nameOfNet] = [new IntList(capacity + 1), new IntList(capacity)];
  while (!scanner.atLineEnd) {
    const line = scanner.line;
    scanner.expect("netdegree", '"NetDegree"');
    scanner.accept(":");
    const degree = Number.isNaN(scanner.number()) ? undefined : scanner.takeCount("pins");
    scanner.widenToName();
    nameOfNet.push(scanner.atLineEnd ? NOT_FOUND : netNames.intern(scanner));
    scanner.checkLimit("nets", nameOfNet.length);
    scanner.advance();
    scanner.expectLineEnd();

    const first = pins.cell.length;
    firstPin.push(first);
    while (scanner.nextLine() && !scanner.is("netdegree")) pins.readPin();
    const listed = pins.cell.length - first;
    if (degree !== undefined && listed !== degree) {
      const hint = listed < degree && scanner.atLineEnd ? "; is the file cut short?" : "";
      scanner.fail(`the net declares ${plural(degree, "pin")}, but lists ${listed}${hint}`, line);
    }
  }
  checkCount(scanner, numnets, firstPin.length, "net");
  checkCount(scanner, numpins, pins.cell.length, "pin");
  firstPin.push(pins.cell.length);
  return {
    firstPin: firstPin.toArray(),
    pins: { cell: pins.cell.toArray(), dx: pins.dx.toArray(), dy: pins.dy.toArray() },
    netNames,
    nameOfNet: nameOfNet.toArray(),
  };
}

class PinReader {
  readonly cell: IntList;
  readonly dx: FloatList;
  readonly dy: FloatList;

  constructor(
    private readonly scanner: Scanner,
    private readonly nodes: Nodes,
    capacity: number,
  ) {
    this.cell = new IntList(capacity);
    this.dx = new FloatList(capacity);
    this.dy = new FloatList(capacity);
  }

  readPin(): void {
    const { scanner } = this;
    const { cells, table } = this.nodes;
    scanner.widenToName();
    const cell = table.find(scanner);
    if (cell === NOT_FOUND)
      scanner.fail(`${quote(scanner.token())} is not a node; expected a name from the .nodes file`);
    scanner.advance();
    if (scanner.is("i") || scanner.is("o") || scanner.is("b")) scanner.advance();
    scanner.accept(":");
    const hasOffset = !scanner.atLineEnd;
    this.cell.push(cell);
    // The file measures from the cell's centre, the model from its corner.
    this.dx.push(cells.width[cell] / 2 + (hasOffset ? scanner.takeNumber("the pin's x offset") : 0));
    this.dy.push(cells.height[cell] / 2 + (hasOffset ? scanner.takeNumber("the pin's y offset") : 0));
    // Some writers add the pin's size and name after a second colon.
    if (!scanner.is(":")) scanner.expectLineEnd();
    scanner.checkLimit("pins", this.cell.length);
  }
}
