import { CellKind, type Design, emptyPlacement, ORIENTATIONS, type Placement } from "../design/design.js";
import { readHeader } from "./bookshelf/header.js";
import { concatenate } from "./text/concatenate.js";
import { MAX_MAGNITUDE } from "./text/limits.js";
import { Oddity, quote, type Warn } from "./text/messages.js";
import { type NameTable, NOT_FOUND } from "./text/name-table.js";
import { Scanner, type Source } from "./text/scanner.js";

const ORIENTATION_KEYWORDS = ORIENTATIONS.map((name) => name.toLowerCase());
/** By `CellKind`. */
const FIXED_MARKS = ["", " /FIXED", " /FIXED_NI"];
/** Beside the `CellKind`s, what a line's mark can say. */
const UNPLACED = -1;
/** Capo and others write the largest double, to six digits, for "no position". */
const NO_POSITION = 1.79769e308;

interface PlFile {
  placement: Placement;
  /** The `CellKind` that each cell's `/FIXED` mark gives it. */
  marks: Uint8Array;
  /** 1 for each cell that has a line, if only to say that it has no position. */
  isListed: Uint8Array;
  lastLine: number;
}

/** Reads lines of `name x y [: orientation] [/FIXED | /FIXED_NI | /PLACED | /UNPLACED]`. */
export function readPl(source: Source, cells: NameTable, warn: Warn, unstatedOrientations?: Uint8Array): PlFile {
  const scanner = new Scanner(source, ":/");
  const placement = emptyPlacement(cells.names.length);
  const marks = new Uint8Array(cells.names.length);
  const isListed = new Uint8Array(cells.names.length);
  const unknown = new Oddity(source.name);
  readHeader(scanner, { numnodes: "cells", numterminals: "cells" });
  for (; !scanner.atLineEnd; scanner.nextLine()) {
    scanner.widenToName();
    const cell = cells.find(scanner);
    if (cell === NOT_FOUND) unknown.add(scanner.line, scanner.token());
    else if (isListed[cell]) scanner.fail(`${quote(scanner.token())} is given a position twice`);
    scanner.advance();
    const x = takeCoordinate(scanner, "the x coordinate");
    const y = takeCoordinate(scanner, "the y coordinate");
    const orientation = takeOrientation(scanner) ?? unstatedOrientations?.[cell] ?? 0;
    const mark = takeMark(scanner);
    if (!scanner.atLineEnd) scanner.unexpected(`an orientation (${ORIENTATIONS.join(", ")}), /FIXED or /FIXED_NI`);
    if (cell === NOT_FOUND) continue;
    isListed[cell] = 1;
    if (mark === UNPLACED) continue;
    marks[cell] = mark;
    if (Number.isNaN(x + y)) continue;
    placement.x[cell] = x;
    placement.y[cell] = y;
    placement.orientation[cell] = orientation;
  }
  unknown.report(warn, (name) => `ignored ${name}, which is not in the design`);
  return { placement, marks, isListed, lastLine: scanner.line };
}

function takeCoordinate(scanner: Scanner, what: string): number {
  const value = scanner.number();
  if (!(Math.abs(value) <= MAX_MAGNITUDE || value >= NO_POSITION)) return scanner.takeNumber(what);
  scanner.advance();
  return value >= NO_POSITION ? NaN : value;
}

function takeOrientation(scanner: Scanner): number | undefined {
  if (!scanner.accept(":")) scanner.accept("/");
  for (let orientation = 0; orientation < ORIENTATION_KEYWORDS.length; orientation++) {
    if (scanner.accept(ORIENTATION_KEYWORDS[orientation])) return orientation;
  }
  return undefined;
}

function takeMark(scanner: Scanner): number {
  if (scanner.atLineEnd) return CellKind.Movable;
  const slash = scanner.accept("/");
  if (scanner.accept("fixed")) return CellKind.Fixed;
  if (scanner.accept("fixed_ni")) return CellKind.Terminal;
  if (scanner.accept("unplaced")) return UNPLACED;
  if (scanner.accept("placed")) return CellKind.Movable;
  return slash ? scanner.unexpected('FIXED, FIXED_NI, PLACED or UNPLACED after "/"') : CellKind.Movable;
}

/** Cells without a position are left out. `marked` adds the `/FIXED` marks that a Bookshelf design's own .pl needs. */
export function writePl({ names, kind }: Design["cells"], { x, y, orientation }: Placement, marked: boolean): string {
  const entry = (cell: number): string => {
    if (Number.isNaN(x[cell] + y[cell])) return "";
    const mark = marked ? FIXED_MARKS[kind[cell]] : "";
    return `${names[cell]} ${x[cell]} ${y[cell]} : ${ORIENTATIONS[orientation[cell]]}${mark}\n`;
  };
  return `UCLA pl 1.0\n${concatenate(names.length, entry)}`;
}
