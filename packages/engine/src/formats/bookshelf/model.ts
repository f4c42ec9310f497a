// Restates a design in the terms that Bookshelf has: nodes, their pins, and nothing else that blocks.
import {
  CellKind,
  type Design,
  emptyPlacement,
  pinX,
  pinY,
  placedRect,
  type Placement,
  type Rect,
} from "../../design/design.js";
import { inverseOf, isQuarterTurn } from "../../design/orientation.js";
import { turnCells } from "./turn.js";

export interface BookshelfModel extends Pick<Design, "nets" | "pins"> {
  /** The cells, then a fixed node for each blockage. Sizes and pins are those of orientation N. */
  nodes: Design["cells"];
  positions: Placement;
  /** Where they lie on the chip. */
  shapes: Map<number, Rect[]>;
}

/** A portable model has only what every reader knows: no shapes, no `terminal_NI`, no turned fixed node or empty net. */
export function toBookshelfModel(design: Design, placement: Placement, isPortable: boolean): BookshelfModel {
  const { nodes, positions } = nodesOf(design, placement);
  const { cell, dx, dy } = design.pins;
  const pins = { cell, dx: dx.slice(), dy: dy.slice() };
  const shapes = new Map<number, Rect[]>();
  if (isPortable) restateFixedNodes(design, placement, { nodes, positions, pins });
  else {
    // The readers have turned the size and pins of a fixed cell that stands at a quarter turn.
    const turns = design.given.orientation.map((orientation, cell) =>
      design.cells.kind[cell] !== CellKind.Movable && isQuarterTurn(orientation) ? inverseOf(orientation) : 0,
    );
    turnCells(nodes, pins, turns);
    for (const [cell, parts] of design.cells.shapes ?? []) {
      if (nodes.kind[cell] !== CellKind.Fixed) continue;
      shapes.set(
        cell,
        parts.map((part) => placedRect(design, placement, cell, part)),
      );
    }
  }
  const counts = (cell: number): boolean => nodes.kind[cell] === CellKind.Movable || !Number.isNaN(placement.x[cell]);
  return { nodes, positions, shapes, ...keepPins(design.nets, pins, counts, isPortable ? 1 : 0) };
}

function nodesOf({ cells, blockages }: Design, placement: Placement): Pick<BookshelfModel, "nodes" | "positions"> {
  const count = cells.count + blockages.length;
  const nodes = {
    count,
    names: cells.names.concat(blockages.map((_, index) => `blockage${index}`)),
    width: new Float64Array(count),
    height: new Float64Array(count),
    kind: new Uint8Array(count).fill(CellKind.Fixed),
    mirrorable: new Uint8Array(count).fill(1),
  };
  for (const field of ["width", "height", "kind", "mirrorable"] as const) nodes[field].set(cells[field]);
  for (const cell of cells.blocks?.keys() ?? [])
    if (!Number.isNaN(placement.x[cell])) nodes.kind[cell] = CellKind.Fixed;

  const positions = emptyPlacement(count);
  // Other placers want a line for every node, so a cell with no position goes to the origin.
  positions.x.set(placement.x.map((x) => x || 0));
  positions.y.set(placement.y.map((y) => y || 0));
  positions.orientation.set(placement.orientation);
  blockages.forEach(({ x, y, width, height }, index) => {
    const node = cells.count + index;
    [positions.x[node], positions.y[node], nodes.width[node], nodes.height[node]] = [x, y, width, height];
  });
  return { nodes, positions };
}

/** Each fixed node stands at N with its pins where they were. One that blocks nothing loses its size instead. */
function restateFixedNodes(
  design: Design,
  placement: Placement,
  { nodes, positions, pins }: Pick<BookshelfModel, "nodes" | "positions" | "pins">,
): void {
  pins.cell.forEach((cell, pin) => {
    if (nodes.kind[cell] === CellKind.Movable) return;
    pins.dx[pin] = pinX(design, placement, pin) - placement.x[cell];
    pins.dy[pin] = pinY(design, placement, pin) - placement.y[cell];
  });
  for (let cell = 0; cell < design.cells.count; cell++) {
    if (nodes.kind[cell] === CellKind.Movable) continue;
    const size = nodes.kind[cell] === CellKind.Fixed ? placedRect(design, placement, cell) : { width: 0, height: 0 };
    nodes.width[cell] = size.width;
    nodes.height[cell] = size.height;
    nodes.kind[cell] = CellKind.Fixed;
    positions.orientation[cell] = 0;
  }
}

/** The netlist of the pins whose cells count, without the nets that have fewer than `fewestPins` left. */
function keepPins(
  nets: Design["nets"],
  pins: Design["pins"],
  counts: (cell: number) => boolean,
  fewestPins: number,
): Pick<Design, "nets" | "pins"> {
  const [keptNets, keptPins, firstPin]: number[][] = [[], [], [0]];
  for (let net = 0; net < nets.count; net++) {
    for (let pin = nets.firstPin[net]; pin < nets.firstPin[net + 1]; pin++)
      if (counts(pins.cell[pin])) keptPins.push(pin);
    if (keptPins.length - firstPin[keptNets.length] < fewestPins) continue;
    keptNets.push(net);
    firstPin.push(keptPins.length);
  }
  return {
    nets: {
      count: keptNets.length,
      firstPin: Int32Array.from(firstPin),
      weight: Float64Array.from(keptNets, (net) => nets.weight[net]),
      names: nets.names && keptNets.map((net) => nets.names![net]),
    },
    pins: {
      cell: Int32Array.from(keptPins, (pin) => pins.cell[pin]),
      dx: Float64Array.from(keptPins, (pin) => pins.dx[pin]),
      dy: Float64Array.from(keptPins, (pin) => pins.dy[pin]),
    },
  };
}
