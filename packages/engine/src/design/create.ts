import { AnnealError } from "../errors.js";
import { CellKind, type Cells, type Design, emptyPlacement, type Placement, type Rect, type Row } from "./design.js";
import { below, checkList, checkNumber, checkObject, FINITE, NOT_NEGATIVE, refuse } from "./validate-fields.js";
import { findRowOverlap } from "./validate-rows.js";
import { checkRects, checkRow } from "./validate.js";

export interface DesignDescription {
  name?: string;
  cells: CellDescription[];
  /** Each net is its pins, or an object that also gives a name or a weight. */
  nets: (PinDescription[] | NetDescription)[];
  rows: RowDescription[];
  /** Areas that no movable cell may cover. */
  blockages?: Rect[];
}

interface CellDescription {
  /** By default the cell's index. */
  name?: string;
  /** 1 by default, like `height`. A fixed cell of no size blocks nothing, as a pad does. */
  width?: number;
  height?: number;
  /** The lower-left corner. A fixed cell needs one. */
  x?: number;
  y?: number;
  fixed?: boolean;
}

interface NetDescription {
  name?: string;
  weight?: number;
  pins: PinDescription[];
}

/** A cell's index or name. Offsets are from its lower-left corner, and lead to its centre by default. */
type PinDescription = number | string | { cell: number | string; dx?: number; dy?: number };

/** `x` is 0 by default, and `height` and `pitch` are 1. */
type RowDescription = Pick<Row, "y" | "sites"> & Partial<Pick<Row, "x" | "height" | "pitch">>;

/** Builds a design from plain objects. Raises an `AnnealError` that names the first field at fault. */
export function createDesign(description: DesignDescription): Design {
  checkKeys("the description", description, ["name", "cells", "nets", "rows", "blockages"]);
  const { name = "design", blockages = [] } = description;
  if (typeof name !== "string") refuse("name", "a string", name);
  const { cells, given, indexOf } = createCells(description.cells);
  const netlist = createNets(description.nets, cells, indexOf);
  const rows = createRows(description.rows);
  checkRects("blockages", blockages);
  // It follows Bookshelf's model, and is written out as such a design is.
  return {
    name,
    format: "bookshelf",
    cells,
    ...netlist,
    rows,
    blockages: blockages.map(({ x, y, width, height }) => ({ x, y, width, height })),
    given,
    unitsPerLength: 1,
  };
}

function createCells(listed: CellDescription[]): { cells: Cells; given: Placement; indexOf: Map<string, number> } {
  if (!Array.isArray(listed)) refuse("cells", "an array", listed);
  const count = listed.length;
  const cells: Cells = {
    count,
    names: [],
    width: new Float64Array(count),
    height: new Float64Array(count),
    kind: new Uint8Array(count),
    mirrorable: new Uint8Array(count).fill(1),
  };
  const given = emptyPlacement(count);
  const indexOf = new Map<string, number>();
  checkList("cells", listed, (field, entry) => {
    checkKeys(field, entry, ["name", "width", "height", "x", "y", "fixed"]);
    const cell = indexOf.size;
    const { name = String(cell), width = 1, height = 1, x, y, fixed = false } = entry;
    if (typeof name !== "string" || !WRITABLE_NAME.test(name))
      refuse(`${field}.name`, 'a word with no space or "#", as placement files need', name);
    if (indexOf.has(name)) throw new AnnealError(`${field}.name "${name}" is also that of cells[${indexOf.get(name)}]`);
    if (typeof fixed !== "boolean") refuse(`${field}.fixed`, "true or false", fixed);
    checkNumber(`${field}.width`, width, NOT_NEGATIVE);
    checkNumber(`${field}.height`, height, NOT_NEGATIVE);
    if (fixed || x !== undefined || y !== undefined) {
      checkNumber(`${field}.x`, x, FINITE);
      checkNumber(`${field}.y`, y, FINITE);
    }
    indexOf.set(name, cell);
    cells.names.push(name);
    cells.width[cell] = width;
    cells.height[cell] = height;
    if (fixed) cells.kind[cell] = width * height > 0 ? CellKind.Fixed : CellKind.Terminal;
    given.x[cell] = x ?? NaN;
    given.y[cell] = y ?? NaN;
  });
  return { cells, given, indexOf };
}

const WRITABLE_NAME = /^[^\s#]+$/;

function createNets(
  listed: DesignDescription["nets"],
  cells: Cells,
  indexOf: Map<string, number>,
): Pick<Design, "nets" | "pins"> {
  const [firstPin, weights, pinCell, pinDx, pinDy]: number[][] = [[0], [], [], [], []];
  const names: string[] = [];
  const cellIndex = below(cells.count, "a cell's name or its index, ");
  const addPin = (field: string, entry: PinDescription): void => {
    const isObject = typeof entry === "object";
    if (isObject) checkKeys(field, entry, ["cell", "dx", "dy"]);
    const pin: Exclude<PinDescription, number | string> = isObject ? entry : { cell: entry };
    const cell = indexOf.get(pin.cell as string) ?? (pin.cell as number);
    checkNumber(isObject ? `${field}.cell` : field, cell, cellIndex);
    const { dx = cells.width[cell] / 2, dy = cells.height[cell] / 2 } = pin;
    checkNumber(`${field}.dx`, dx, FINITE);
    checkNumber(`${field}.dy`, dy, FINITE);
    pinCell.push(cell);
    pinDx.push(dx);
    pinDy.push(dy);
  };
  checkList("nets", listed, (field, entry) => {
    const isList = Array.isArray(entry);
    if (!isList) checkKeys(field, entry, ["name", "weight", "pins"]);
    const { name = `net${names.length}`, weight = 1, pins }: NetDescription = isList ? { pins: entry } : entry;
    if (typeof name !== "string") refuse(`${field}.name`, "a string", name);
    checkNumber(`${field}.weight`, weight, NOT_NEGATIVE);
    checkList(isList ? field : `${field}.pins`, pins, addPin);
    names.push(name);
    weights.push(weight);
    firstPin.push(pinCell.length);
  });
  return {
    nets: { count: names.length, firstPin: Int32Array.from(firstPin), weight: Float64Array.from(weights), names },
    pins: { cell: Int32Array.from(pinCell), dx: Float64Array.from(pinDx), dy: Float64Array.from(pinDy) },
  };
}

function createRows(listed: RowDescription[]): Row[] {
  const rows: Row[] = [];
  checkList("rows", listed, (field, entry) => {
    checkKeys(field, entry, ["x", "y", "height", "pitch", "sites"]);
    const { x = 0, y, height = 1, pitch = 1, sites } = entry;
    rows.push({ x, y, height, pitch, sites });
    checkRow(field, rows[rows.length - 1]);
  });
  const overlap = findRowOverlap(rows);
  if (overlap) throw new AnnealError(`rows[${overlap[1]}] overlaps rows[${overlap[0]}]`);
  return rows;
}

/** A misspelt field would otherwise leave its default in force without a word. */
function checkKeys(field: string, value: object, known: string[]): void {
  checkObject(field, value);
  const unknownKey = Object.keys(value).find((key) => !known.includes(key));
  if (unknownKey) throw new AnnealError(`${field} has the unknown field "${unknownKey}"; expected ${known.join(", ")}`);
}
