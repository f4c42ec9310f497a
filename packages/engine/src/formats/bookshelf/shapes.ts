import { CellKind, type Design, mirrorsOf, type Rect } from "../../design/design.js";
import { orientRect } from "../../design/orientation.js";
import { checkCount } from "../text/declared-count.js";
import { Oddity, plural, quote, type Warn } from "../text/messages.js";
import { type NameTable, NOT_FOUND } from "../text/name-table.js";
import { Scanner, type Source } from "../text/scanner.js";
import { readHeader } from "./header.js";

/**
 * Reads `node : count`, then that many lines of `name x y width height`. The file gives the parts where they lie on
 * the chip; they come back measured like the node's pins.
 */
export function readShapes(
  source: Source,
  { cells, given }: Design,
  table: NameTable,
  warn: Warn,
): Map<number, Rect[]> {
  const scanner = new Scanner(source, ":");
  const { numnonrectangularnodes } = readHeader(scanner, { numnonrectangularnodes: "cells" }, "shapes");
  const shapes = new Map<number, Rect[]>();
  const movable = new Oddity(source.name);
  let listed = 0;
  for (; !scanner.atLineEnd; scanner.nextLine(), listed++) {
    const { line } = scanner;
    scanner.widenToName();
    if (scanner.text[scanner.end - 1] === ":") scanner.end--;
    const cell = table.find(scanner);
    if (cell === NOT_FOUND)
      scanner.fail(`${quote(scanner.token())} is not a node; expected a name from the .nodes file`);
    if (shapes.has(cell)) scanner.fail(`${quote(scanner.token())} is given shapes twice`);
    scanner.advance();
    scanner.accept(":");
    const rects = readRects(scanner);
    if (cells.kind[cell] === CellKind.Movable) movable.add(line, cells.names[cell]);
    if (cells.kind[cell] !== CellKind.Fixed || rects.length === 0) continue;
    const outline = { width: cells.width[cell], height: cells.height[cell] };
    const relative = rects.map((rect) => ({ ...rect, x: rect.x - given.x[cell], y: rect.y - given.y[cell] }));
    shapes.set(
      cell,
      relative.map((rect) => orientRect(rect, outline, mirrorsOf(given.orientation[cell]))),
    );
  }
  checkCount(scanner, numnonrectangularnodes, listed, "non-rectangular node");
  movable.report(warn, (name) => `ignored the shapes of ${name}: a movable node takes up its whole outline`);
  return shapes;
}

function readRects(scanner: Scanner): Rect[] {
  const { line } = scanner;
  const count = scanner.takeInteger("the node's number of shapes");
  scanner.expectLineEnd();
  const rects: Rect[] = [];
  while (rects.length < count) {
    if (!scanner.nextLine())
      scanner.fail(
        `the node declares ${plural(count, "shape")}, but lists ${rects.length}; is the file cut short?`,
        line,
      );
    scanner.advance();
    rects.push({
      x: scanner.takeNumber("the shape's x coordinate"),
      y: scanner.takeNumber("the shape's y coordinate"),
      width: scanner.takeNumber("the shape's width", 0),
      height: scanner.takeNumber("the shape's height", 0),
    });
    scanner.expectLineEnd();
  }
  return rects;
}
