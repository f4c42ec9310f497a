import { CellKind, type Design, emptyPlacement, mirrorsOf, ORIENTATIONS } from "../../design/design.js";
import type { Placement, Row } from "../../design/design.js";
import { writePl } from "../pl.js";
import { concatenate } from "../text/decode.js";

type Cells = Design["cells"];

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
): { name: string; data: string }[] {
  const nodes = nodesOf(design);
  const netNames = design.nets.names
    ? safeNames(design.nets.names)
    : Array.from(design.nets.weight, (_, net) => `n${net}`);
  const contents = {
    nodes: writeNodes(nodes, design.format === "bookshelf" || design.format === "def"),
    nets: writeNets(design, nodes.names, netNames),
    wts: writeWeights(design.nets.weight, netNames),
    pl: writePl(nodes, positionsOf(design, placement), true),
    scl: `UCLA scl 1.0\n\nNumRows : ${design.rows.length}\n\n${design.rows.map(writeRow).join("")}`,
  };
  const stem = baseName.replace(UNSAFE_CHARACTERS, "_");
  const parts = Object.entries(contents).map(([extension, data]) => ({ name: `${stem}.${extension}`, data }));
  const aux = `RowBasedPlacement : ${parts.map(({ name }) => name).join(" ")}\n`;
  return [{ name: `${baseName}.aux`, data: aux }, ...parts];
}

/** The cells, then a fixed node for each blockage, since Bookshelf has no other way to block sites. */
function nodesOf({ cells, blockages }: Design): Cells {
  const count = cells.count + blockages.length;
  const nodes = {
    count,
    names: safeNames(cells.names.concat(blockages.map((_, index) => `blockage${index}`))),
    width: new Float64Array(count),
    height: new Float64Array(count),
    kind: new Uint8Array(count).fill(CellKind.Fixed),
    mirrorable: new Uint8Array(count).fill(1),
  };
  for (const field of ["width", "height", "kind", "mirrorable"] as const) nodes[field].set(cells[field]);
  blockages.forEach(({ width, height }, index) => {
    nodes.width[cells.count + index] = width;
    nodes.height[cells.count + index] = height;
  });
  return nodes;
}

/** Other placers want a line for every node, so a cell with no position goes to the origin. */
function positionsOf({ cells, blockages, format }: Design, { x, y, orientation }: Placement): Placement {
  const positions = emptyPlacement(cells.count + blockages.length);
  for (let cell = 0; cell < cells.count; cell++) {
    positions.x[cell] = x[cell] || 0;
    positions.y[cell] = y[cell] || 0;
    // The DEF reader has already turned the size and pins of a cell that stands at a quarter turn.
    positions.orientation[cell] = format === "def" ? mirrorsOf(orientation[cell]) : orientation[cell];
  }
  blockages.forEach((blockage, index) => {
    positions.x[cells.count + index] = blockage.x;
    positions.y[cells.count + index] = blockage.y;
  });
  return positions;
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

function writeNets({ cells, nets, pins }: Design, cellNames: string[], netNames: string[]): string {
  const pinLine = (pin: number): string => {
    const cell = pins.cell[pin];
    return `  ${cellNames[cell]} B : ${pins.dx[pin] - cells.width[cell] / 2} ${pins.dy[pin] - cells.height[cell] / 2}\n`;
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

function writeRow({ x, y, height, pitch, sites, orientation = 0 }: Row): string {
  return `CoreRow Horizontal
  Coordinate : ${y}
  Height : ${height}
  Sitewidth : ${pitch}
  Sitespacing : ${pitch}
  Siteorient : ${ORIENTATIONS[orientation]}
  Sitesymmetry : Y
  SubrowOrigin : ${x} NumSites : ${sites}
End
`;
}
