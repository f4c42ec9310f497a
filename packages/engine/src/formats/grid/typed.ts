// The structured-ASIC edition of the grid netlist: fixed pins on the outer ring, and cells that each need a type of site.
import { CellKind, type Design, NONE } from "../../design/design.js";
import { grouped, plural } from "../text/messages.js";
import type { Scanner } from "../text/scanner.js";

const CELL_TYPES = ["T0", "T1", "T2", "T3"];
const KEYWORDS = CELL_TYPES.map((name) => name.toLowerCase());
/** The type of the outer ring's sites, which no movable cell has. */
const PIN_SITE = CELL_TYPES.length;
/** The types of the inner sites repeat this tile, from (1, 1) on. The format fixes it; no file states it. */
const TILE = ["01020", "10101", "02302", "10100", "00000"];

export interface GridSize {
  rows: number;
  columns: number;
}

export interface Component {
  /** An index into the site types, or `NONE` for a pin. */
  type: number;
  x: number;
  y: number;
  line: number;
}

/** Reads `count` lines of `id x y P` or `id T0`, in any order. Returns them by id. */
export function readComponents(scanner: Scanner, count: number, grid: GridSize): Map<number, Component> {
  const components = new Map<number, Component>();
  while (components.size < count) {
    if (!scanner.nextLine())
      scanner.fail(
        `the file ends after ${grouped(components.size)} of ${plural(count, "component")}; is it cut short?`,
      );
    const id = scanner.takeInteger("a component id");
    const component = takeComponent(scanner, grid, `(component ${grouped(components.size + 1)} of ${grouped(count)})`);
    if (id >= count) scanner.fail(`component id ${id} is out of range: expected 0 to ${count - 1}`);
    const earlier = components.get(id);
    if (earlier) scanner.fail(`component ${id} is listed twice: here and on line ${earlier.line}`);
    components.set(id, component);
  }
  return components;
}

function takeComponent(scanner: Scanner, { rows, columns }: GridSize, which: string): Component {
  const { line } = scanner;
  const type = KEYWORDS.findIndex((keyword) => scanner.accept(keyword));
  if (type >= 0) {
    scanner.expectLineEnd();
    return { type, x: NaN, y: NaN, line };
  }
  if (Number.isNaN(scanner.number())) scanner.unexpected(`a type from T0 to T3, or "x y P" for a pin ${which}`);
  const x = scanner.takeInteger("the pin's column");
  const y = scanner.takeInteger("the pin's row");
  scanner.expect("p", `"P" after a pin's position ${which}`);
  scanner.expectLineEnd();
  if (x >= columns || y >= rows)
    scanner.fail(
      `the pin at (${x}, ${y}) is outside the grid of ${plural(columns, "column")} and ${plural(rows, "row")}`,
    );
  return { type: NONE, x, y, line };
}

/** Gives a plain grid design its site types and fixes its pins. */
export function applyTypes(design: Design, components: Map<number, Component>): void {
  const { cells, given, rows } = design;
  design.siteTypes = [...CELL_TYPES, "P"];
  cells.siteType = new Int32Array(cells.count);
  for (const [cell, { type, x, y }] of components) {
    cells.siteType[cell] = type;
    cells.kind[cell] = type === NONE ? CellKind.Fixed : CellKind.Movable;
    given.x[cell] = x;
    given.y[cell] = y;
  }
  const columns = rows.at(0)?.sites ?? 0;
  const ring = new Uint8Array(columns).fill(PIN_SITE);
  const inner = TILE.map((line) =>
    ring.map((_, x) => (x === 0 || x === columns - 1 ? PIN_SITE : Number(line[(x - 1) % line.length]))),
  );
  rows.forEach((row, y) => (row.siteType = y === 0 || y === rows.length - 1 ? ring : inner[(y - 1) % TILE.length]));
}

/** Says which type has more cells than the grid has sites for, if any. */
export function findShortage(components: Component[], { rows, columns }: GridSize): string | undefined {
  const repeats = (length: number, offset: number): number =>
    Math.max(0, Math.ceil((length - 2 - offset) / TILE.length));
  const sites = CELL_TYPES.map(() => 0);
  TILE.forEach((line, y) => [...line].forEach((type, x) => (sites[+type] += repeats(rows, y) * repeats(columns, x))));
  for (const [type, name] of CELL_TYPES.entries()) {
    const cells = components.filter((component) => component.type === type).length;
    if (cells <= sites[type]) continue;
    const grid = `${rows} x ${columns} grid has ${plural(sites[type], `${name} site`)}`;
    return `more cells than sites: the ${grid}, ${grouped(cells - sites[type])} too few for ${plural(cells, `${name} cell`)}`;
  }
  return undefined;
}
