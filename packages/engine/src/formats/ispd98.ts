import { CellKind, type Design } from "../design/design.js";
import { checkCount, type DeclaredCount } from "./text/declared-count.js";
import type { Counted } from "./text/limits.js";
import { IntList } from "./text/lists.js";
import { plural, quote } from "./text/messages.js";
import { evenRows, plainDesign } from "./plain-design.js";
import { Scanner, type Source } from "./text/scanner.js";

// The format has no geometry. These are the sizes that course placers give it, so that results compare.
const CELL_WIDTH = 4;
const CELL_HEIGHT = 16;
const ROW_STEP = 32;

const [CELL_LETTER, PAD_LETTER, ZERO] = Array.from("ap0", (character) => character.charCodeAt(0));
const LOWER_CASE_BIT = 0x20;

/** Reads five header lines, then one pin a line: its module, and `s` if it starts a net or else `l`. */
export function readIspd98(source: Source): Design {
  const scanner = new Scanner(source);
  readHeaderLine(scanner, () => scanner.takeInteger("0 on the first line of an ISPD98 header"));
  const [pins, nets, modules] = (["pins", "nets", "cells"] satisfies Counted[]).map((things) =>
    readHeaderLine(scanner, () => scanner.takeCount(things)),
  );
  const cellCount = readHeaderLine(scanner, () => scanner.takeInteger("the index of the last cell", -1)).count + 1;
  const padCount = modules.count - cellCount;
  if (padCount < 0)
    scanner.fail(`the last cell is a${cellCount - 1}, but there are only ${plural(modules.count, "module")}`);

  const firstPin = new IntList(scanner.capacityFor(nets.count + 1));
  const pinCell = new IntList(scanner.capacityFor(pins.count));
  while (scanner.nextLine()) {
    const cell = takeModule(scanner, cellCount, padCount);
    if (scanner.is("s")) firstPin.push(pinCell.length);
    else if (firstPin.length === 0) scanner.unexpected('"s", since the first pin starts a net');
    else if (!scanner.is("l")) scanner.unexpected('"s" (starts a net) or "l" (continues it)');
    pinCell.push(cell);
    scanner.checkLimit("pins", pinCell.length);
  }
  checkCount(scanner, pins, pinCell.length, "pin");
  checkCount(scanner, nets, firstPin.length, "net");
  firstPin.push(pinCell.length);

  const rowCount = Math.ceil(Math.sqrt((cellCount * CELL_WIDTH) / ROW_STEP));
  const sites = cellCount > 0 ? Math.ceil(cellCount / rowCount) : 0;
  const names = new Array<string>(modules.count);
  for (let i = 0; i < names.length; i++) names[i] = i < cellCount ? `a${i}` : `p${i - cellCount + 1}`;
  const design = plainDesign(source.name, "ispd98", {
    names,
    firstPin: firstPin.toArray(),
    pinCell: pinCell.toArray(),
    rows: evenRows(rowCount, sites, { pitch: CELL_WIDTH, height: CELL_HEIGHT, step: ROW_STEP }),
  });
  design.cells.width.fill(CELL_WIDTH).fill(0, cellCount);
  design.cells.height.fill(CELL_HEIGHT).fill(0, cellCount);
  design.cells.kind.fill(CellKind.Terminal, cellCount);
  for (let pad = 0; pad < padCount; pad++) {
    const [x, y] = padPosition(pad, padCount, CELL_WIDTH * sites, ROW_STEP * rowCount);
    design.given.x[cellCount + pad] = x;
    design.given.y[cellCount + pad] = y;
  }
  return design;
}

function readHeaderLine(scanner: Scanner, take: () => number): DeclaredCount {
  scanner.nextLine();
  const count = take();
  scanner.expectLineEnd();
  return { count, line: scanner.line };
}

/** Cells `a0`... come first, then pads `p1`... */
function takeModule(scanner: Scanner, cellCount: number, padCount: number): number {
  const { codes, start, end } = scanner;
  const letter = codes[start] | LOWER_CASE_BIT;
  const isCell = letter === CELL_LETTER;
  let isWellFormed = (isCell || letter === PAD_LETTER) && end > start + 1;
  let number = 0;
  for (let at = start + 1; at < end; at++) {
    const digit = codes[at] - ZERO;
    isWellFormed &&= digit >= 0 && digit <= 9;
    number = 10 * number + digit;
  }
  const index = number - (isCell ? 0 : 1);
  if (!isWellFormed) {
    scanner.unexpected("a cell (a0, a1, ...) or a pad (p1, p2, ...)");
  }
  if (index < 0 || index >= (isCell ? cellCount : padCount)) {
    const declared = isCell ? `${plural(cellCount, "cell")}, from a0` : `${plural(padCount, "pad")}, from p1`;
    scanner.fail(`${quote(scanner.token())} is out of range: the header declares ${declared}`);
  }
  scanner.advance();
  return isCell ? index : cellCount + index;
}

/** Pads are spread evenly around the die, anticlockwise from the origin. */
function padPosition(pad: number, padCount: number, width: number, height: number): [number, number] {
  const along = Math.floor((2 * (width + height) * pad) / padCount);
  if (along < width) return [along, 0];
  if (along < width + height) return [width, along - width];
  if (along < 2 * width + height) return [2 * width + height - along, height];
  return [0, 2 * (width + height) - along];
}
