import { CellKind, type Cells, type Design, ORIENTATIONS, type Placement, type Row } from "../../design/design.js";
import { validateDesign, validatePlacement } from "../../design/validate.js";
import { writePl } from "../pl.js";
import { concatenate } from "../text/concatenate.js";
import { groupsOf } from "../text/lists.js";
import { describeLosses } from "./losses.js";
import { type BookshelfModel, toBookshelfModel } from "./model.js";
import { writeNameMap } from "./name-map.js";

export interface BookshelfOptions {
  /** Keeps to the part of Bookshelf that DREAMPlace and Coloquinte read, and adds a map from its names to the design's. */
  portable?: boolean;
  /** Is told what the design has that Bookshelf cannot carry. */
  onWarning?: (message: string) => void;
}

/** By `CellKind`. */
const TERMINAL_MARKS = ["", " terminal", " terminal_NI"];
/** What readers take for a separator, a comment or a keyword. */
const UNSAFE_CHARACTERS = /[\s:#]/g;
const UNSAFE_START = /^(\/\/|ucla|(num(nodes|terminals|nets|pins|rows)|netdegree)$|$)/i;

/**
 * Writes any design as Bookshelf files, the .aux first, in the design's own coordinates. The .pl holds `placement`,
 * by default the positions that came with the design.
 */
export function writeBookshelf(
  design: Design,
  baseName: string,
  placement: Placement = design.given,
  { portable = false, onWarning }: BookshelfOptions = {},
): { name: string; data: string }[] {
  validateDesign(design);
  validatePlacement(design, placement);
  const model = toBookshelfModel(design, placement, portable);
  const { nodes, nets } = model;
  nodes.names = portable ? numbered("o", nodes.count) : safeNames(nodes.names);
  const netNames = nets.names && !portable ? safeNames(nets.names) : numbered("n", nets.count);
  if (onWarning) {
    for (const loss of describeLosses(design, placement, portable)) onWarning(loss);
    if (portable && hasFractions(model, design.rows))
      onWarning("some sizes or coordinates are not whole numbers, which DREAMPlace and Coloquinte refuse");
  }
  const contents = {
    nodes: writeNodes(nodes, !portable && (design.format === "bookshelf" || design.format === "def")),
    nets: writeNets(model, netNames),
    wts: writeWeights(nets.weight, netNames),
    pl: writePl(nodes, model.positions, true),
    // DREAMPlace and Coloquinte keep only the last subrow of a row, while Capo refuses two rows at one height.
    scl: writeRows(portable ? design.rows.map((row) => [row]) : groupSubrows(design.rows)),
    ...(model.shapes.size > 0 && { shapes: writeShapes(model) }),
  };
  const stem = portable
    ? baseName.replace(/[^\w.-]/g, "_").replace(/^(?![a-z])/i, "d")
    : baseName.replace(UNSAFE_CHARACTERS, "_");
  const parts = Object.entries(contents).map(([extension, data]) => ({ name: `${stem}.${extension}`, data }));
  const aux = { name: `${baseName}.aux`, data: `RowBasedPlacement : ${parts.map(({ name }) => name).join(" ")}\n` };
  if (!portable) return [aux, ...parts];
  return [aux, ...parts, { name: `${baseName}.names`, data: writeNameMap(nodes.names, design.cells.names) }];
}

function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => prefix + index);
}

function hasFractions({ nodes, positions }: BookshelfModel, rows: Row[]): boolean {
  const rowLengths = rows.flatMap(({ x, y, height, pitch }) => [x, y, height, pitch]);
  return [nodes.width, nodes.height, positions.x, positions.y, rowLengths].some(
    (list) => !list.every(Number.isInteger),
  );
}

/** Makes the names readable in Bookshelf and different from each other. Those that already are stay as they are. */
function safeNames(names: string[]): string[] {
  const safe = names.map((name) => name.replace(UNSAFE_CHARACTERS, "_").replace(UNSAFE_START, "_$&"));
  const owners = new Map<string, number>();
  names.forEach((name, index) => name === safe[index] && !owners.has(name) && owners.set(name, index));
  return safe.map((name, index) => {
    while ((owners.get(name) ?? index) !== index) name += `_${index}`;
    owners.set(name, index);
    return name;
  });
}

function writeNodes({ count, names, width, height, kind, mirrorable }: Cells, hasSymmetries: boolean): string {
  const terminals = kind.reduce((sum, cellKind) => sum + (cellKind === CellKind.Movable ? 0 : 1), 0);
  const node = (cell: number): string => {
    const symmetry = hasSymmetries && kind[cell] === CellKind.Movable && !mirrorable[cell] ? " : X" : "";
    return `${names[cell]} ${width[cell]} ${height[cell]}${TERMINAL_MARKS[kind[cell]]}${symmetry}\n`;
  };
  return `UCLA nodes 1.0\n\nNumNodes : ${count}\nNumTerminals : ${terminals}\n\n${concatenate(count, node)}`;
}

function writeNets({ nodes, nets, pins }: BookshelfModel, netNames: string[]): string {
  const pinLine = (pin: number): string => {
    const cell = pins.cell[pin];
    return `  ${nodes.names[cell]} B : ${pins.dx[pin] - nodes.width[cell] / 2} ${pins.dy[pin] - nodes.height[cell] / 2}\n`;
  };
  const netLines = (net: number): string => {
    const [from, to] = [nets.firstPin[net], nets.firstPin[net + 1]];
    let lines = `NetDegree : ${to - from} ${netNames[net]}\n`;
    for (let pin = from; pin < to; pin++) lines += pinLine(pin);
    return lines;
  };
  const header = `UCLA nets 1.0\n\nNumNets : ${nets.count}\nNumPins : ${nets.firstPin[nets.count]}\n\n`;
  return header + concatenate(nets.count, netLines);
}

function writeWeights(weight: Float64Array, netNames: string[]): string {
  const entry = (net: number): string => (weight[net] === 1 ? "" : `${netNames[net]} ${weight[net]}\n`);
  return `UCLA wts 1.0\n${concatenate(weight.length, entry)}`;
}

function writeShapes({ nodes, shapes }: BookshelfModel): string {
  const entries = [...shapes].map(([node, rects]) => {
    const lines = rects.map(({ x, y, width, height }, index) => `  Shape_${index} ${x} ${y} ${width} ${height}\n`);
    return `${nodes.names[node]} : ${rects.length}\n${lines.join("")}`;
  });
  return `shapes 1.0\n\nNumNonRectangularNodes : ${shapes.size}\n\n${entries.join("")}`;
}

function orientationOf(row: Row): number {
  return row.orientation ?? row.siteOrientation ?? 0;
}

/** Rows that differ only in where they start and end are the subrows of one. */
function groupSubrows(rows: Row[]): Row[][] {
  const groups = groupsOf(rows, (row) => [row.y, row.height, row.pitch, orientationOf(row)].join());
  return groups.map((subrows) => subrows.sort((a, b) => a.x - b.x));
}

function writeRows(rows: Row[][]): string {
  return `UCLA scl 1.0\n\nNumRows : ${rows.length}\n\n${rows.map(writeRow).join("")}`;
}

function writeRow(subrows: Row[]): string {
  const [{ y, height, pitch }] = subrows;
  return `CoreRow Horizontal
  Coordinate : ${y}
  Height : ${height}
  Sitewidth : ${pitch}
  Sitespacing : ${pitch}
  Siteorient : ${ORIENTATIONS[orientationOf(subrows[0])]}
  Sitesymmetry : Y
${subrows.map(({ x, sites }) => `  SubrowOrigin : ${x} NumSites : ${sites}\n`).join("")}End
`;
}
