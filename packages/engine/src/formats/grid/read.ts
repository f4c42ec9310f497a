import { type Design, NONE } from "../../design/design.js";
import { checkCount } from "../text/declared-count.js";
import { LIMITS } from "../text/limits.js";
import { IntList } from "../text/lists.js";
import { grouped, plural } from "../text/messages.js";
import { evenRows, plainDesign } from "../plain-design.js";
import { Scanner, type Source } from "../text/scanner.js";
import { applyTypes, type Component, findShortage, type GridSize, readComponents } from "./typed.js";

/**
 * Reads `cells nets rows columns`, then for each net its pin count and that many cell ids. A fifth number, of pins,
 * marks a typed grid, which lists its components above the nets.
 */
export function readGrid(source: Source): Design {
  const scanner = new Scanner(source);
  scanner.nextLine();
  const cellCount = scanner.takeCount("cells");
  const declaredNets = { count: scanner.takeCount("nets"), line: scanner.line };
  const rowCount = scanner.takeCount("rows");
  const columns = scanner.takeCount("sites in a row");
  const components = scanner.atLineEnd ? undefined : readTypedPart(scanner, cellCount, { rows: rowCount, columns });
  const sites = rowCount * columns;
  if (!components && cellCount > sites) {
    const grid = `${rowCount} x ${columns} grid has ${plural(sites, "site")}`;
    scanner.fail(
      `more cells than sites: the ${grid}, ${grouped(cellCount - sites)} too few for ${plural(cellCount, "cell")}`,
    );
  }

  const nets = new NetReader(scanner, cellCount, declaredNets.count);
  while (scanner.nextLine()) {
    if (nets.count === declaredNets.count) {
      scanner.fail(`the header declares ${plural(declaredNets.count, "net")}, but the file goes on`);
    }
    nets.readNet();
  }
  nets.checkIds();
  if (nets.count + 1 === declaredNets.count) nets.blameWrappedNet();
  checkCount(scanner, declaredNets, nets.count, "net");

  const names = new Array<string>(cellCount);
  for (let cell = 0; cell < cellCount; cell++) names[cell] = String(cell);
  const design = plainDesign(source.name, "grid", {
    names,
    firstPin: nets.firstPin.toArray(),
    pinCell: nets.pinCell.toArray(),
    rows: evenRows(rowCount, columns),
  });
  if (components) applyTypes(design, components);
  return design;
}

function readTypedPart(scanner: Scanner, count: number, grid: GridSize): Map<number, Component> {
  const { line } = scanner;
  const pins = scanner.takeInteger("the number of fixed pins");
  scanner.expectLineEnd();
  scanner.checkLimit("sites in a typed grid", grid.rows * grid.columns);
  const components = readComponents(scanner, count, grid);
  const listed = [...components.values()];
  const found = listed.filter(({ type }) => type === NONE).length;
  if (found !== pins) scanner.fail(`declares ${plural(pins, "fixed pin")}, but the file has ${grouped(found)}`, line);
  const shortage = findShortage(listed, grid);
  return shortage ? scanner.fail(shortage, line) : components;
}

/** A net starts on a line of its own and may run on over the next ones, but must end where a line ends. */
class NetReader {
  readonly firstPin: IntList;
  readonly pinCell: IntList;
  /** The first line with the id one past the last cell. Only the rest of the file tells if ids count from 1. */
  private pastEndLine = 0;
  private readonly wrappedLines = new IntList();

  constructor(
    private readonly scanner: Scanner,
    private readonly cellCount: number,
    netCount: number,
  ) {
    this.firstPin = new IntList(scanner.capacityFor(netCount + 1));
    this.pinCell = new IntList(scanner.capacityFor(LIMITS.pins));
    this.firstPin.push(0);
  }

  get count(): number {
    return this.firstPin.length - 1;
  }

  readNet(): void {
    const { scanner, pinCell, cellCount } = this;
    const line = scanner.line;
    const degree = scanner.takeInteger("the net's pin count");
    scanner.checkLimit("pins", pinCell.length + degree);
    let onFirstLine = 0;
    for (let pin = 0; pin < degree; pin++) {
      if (scanner.atLineEnd && !scanner.nextLine()) {
        scanner.fail(
          `the net declares ${plural(degree, "pin")}, but the file ends after ${pin}; is it cut short?`,
          line,
        );
      }
      if (scanner.line === line) onFirstLine++;
      const cell = scanner.takeInteger("a cell id");
      if (cell > cellCount) scanner.fail(this.outOfRange(cell));
      if (cell === cellCount) this.pastEndLine ||= scanner.line;
      pinCell.push(cell);
    }
    if (!scanner.atLineEnd) {
      const listed = scanner.line === line ? "more" : onFirstLine;
      scanner.fail(`the net declares ${plural(degree, "pin")}, but its line lists ${listed}`, line);
    }
    if (scanner.line !== line) this.wrappedLines.push(line);
    this.firstPin.push(pinCell.length);
  }

  checkIds(): void {
    if (this.pastEndLine === 0) return;
    const oneBased = !this.pinCell.toArray().includes(0);
    const hint = oneBased ? "; the ids look 1-based, so subtract 1 from each" : "";
    this.scanner.fail(this.outOfRange(this.cellCount) + hint, this.pastEndLine);
  }

  /** When one net is missing and just one is wrapped, that one has most likely swallowed it. */
  blameWrappedNet(): void {
    if (this.wrappedLines.length !== 1) return;
    const reason = "the net lists fewer pins than it declares, or else the file lacks a net";
    this.scanner.fail(reason, this.wrappedLines.values[0]);
  }

  private outOfRange(cell: number): string {
    const expected = this.cellCount > 0 ? `expected 0 to ${this.cellCount - 1}` : "the header declares no cells";
    return `cell id ${cell} is out of range: ${expected}`;
  }
}
