import { CellKind, type Design, type Placement } from "../../design/design.js";
import { isQuarterTurn } from "../../design/orientation.js";
import { InputError } from "../../errors.js";
import { readPl } from "../pl.js";
import { designName } from "../text/file-names.js";
import { Oddity, quote, type Warn } from "../text/messages.js";
import { NOT_FOUND } from "../text/name-table.js";
import type { Source } from "../text/scanner.js";
import { readNets } from "./nets.js";
import { type Nodes, readNodes } from "./nodes.js";
import type { Parts } from "./parts.js";
import { readRows } from "./rows.js";
import { readShapes } from "./shapes.js";
import { turnCells } from "./turn.js";
import { readWeights } from "./weights.js";

export { findParts } from "./parts.js";

export function readBookshelf(fileName: string, parts: Parts, warn: Warn): Design {
  const nodes = readNodes(parts.nodes);
  const { firstPin, pins, netNames, nameOfNet } = readNets(parts.nets, nodes);
  const nets: Design["nets"] = {
    count: nameOfNet.length,
    firstPin,
    weight: new Float64Array(nameOfNet.length).fill(1),
  };
  const weights = parts.wts && readWeights(parts.wts, netNames, nodes.table, warn);
  if (netNames.names.length > 0) {
    nets.names = new Array<string>(nets.count);
    for (let net = 0; net < nets.count; net++) {
      const name = nameOfNet[net];
      nets.names[net] = name === NOT_FOUND ? `net${net}` : netNames.names[name];
      if (weights && name !== NOT_FOUND) nets.weight[net] = weights[name];
    }
  }
  const design: Design = {
    name: designName(fileName),
    format: "bookshelf",
    cells: nodes.cells,
    nets,
    pins,
    rows: readRows(parts.scl),
    blockages: [],
    given: readPositions(parts.pl, nodes, warn),
    unitsPerLength: 1,
  };
  const { cells, given } = design;
  const turns = given.orientation.map((orientation, cell) =>
    isQuarterTurn(orientation) && cells.kind[cell] !== CellKind.Movable ? orientation : 0,
  );
  turnCells(cells, pins, turns);
  const shapes = parts.shapes && readShapes(parts.shapes, design, nodes.table, warn);
  if (shapes?.size) cells.shapes = shapes;
  return design;
}

/** Reads the design's own .pl, and fixes the cells that it marks. */
function readPositions(source: Source, { cells, table }: Nodes, warn: Warn): Placement {
  const { placement, marks, isListed, lastLine } = readPl(source, table, warn);
  const unplaced = new Oddity(source.name);
  let placesMovableCells = false;
  for (let cell = 0; cell < cells.count; cell++) {
    // Either file can fix a cell, and either can say that it blocks nothing.
    if (marks[cell] !== CellKind.Movable && cells.kind[cell] !== CellKind.Terminal) cells.kind[cell] = marks[cell];
    const movable = cells.kind[cell] === CellKind.Movable;
    if (!Number.isNaN(placement.x[cell])) placesMovableCells ||= movable;
    else if (!movable) {
      const reason = `the file ends without a position for the terminal ${quote(cells.names[cell])}`;
      throw new InputError(source.name, lastLine, reason);
    } else if (!isListed[cell]) unplaced.add(lastLine, cells.names[cell]);
  }
  // Listing only the fixed cells is common. Listing some of the others suggests that /FIXED marks were cut off.
  if (placesMovableCells) unplaced.report(warn, (name) => `the file may be cut short: it has no position for ${name}`);
  return placement;
}
