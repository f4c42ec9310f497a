import { CellKind, type Design, ORIENTATIONS, type Placement } from "../../design/design.js";
import { grouped, plural, type Warn } from "../text/messages.js";
import { type DefSource, sourceOf } from "./def-design.js";
import type { Position } from "./def-file.js";
import { placeFillers } from "./fillers.js";
import type { Point } from "./geometry.js";
import type { PinEdge } from "./pin-slots.js";
import { applyEdits, type Edit } from "./raw-text.js";

/** The DEF that the design was read from, with new clauses for the components that moved and the pins that had none. */
export function writeDef(design: Design, placement: Placement, onWarning?: Warn): Uint8Array {
  const source = sourceOf(design);
  const { clauseStart, clauseEnd, fillers } = source;
  const edits: Edit[] = [];
  for (let cell = 0; cell < clauseStart.length; cell++) {
    if (design.cells.kind[cell] !== CellKind.Movable) continue;
    const position = positionOf(placement, cell);
    if (!isSame(position, positionOf(design.given, cell))) {
      edits.push(clauseEdit(clauseStart[cell], clauseEnd[cell], position));
    }
  }
  if (edits.length > 0 && fillers.length > 0) {
    const { positions, emptySites } = placeFillers(design, placement, fillers);
    for (const filler of fillers) edits.push(clauseEdit(filler.clause.start, filler.clause.end, positions.get(filler)));
    if (positions.size < fillers.length) {
      const unplaced = `${grouped(fillers.length - positions.size)} of ${plural(fillers.length, "filler")}`;
      const empty = plural(emptySites, "site");
      onWarning?.(`no gap fits ${unplaced}, now UNPLACED, which leaves ${empty} empty; insert fillers again`);
    }
  }
  return applyEdits(source, edits.concat(pinEdits(source, placement)));
}

function positionOf({ x, y, orientation }: Placement, cell: number): Position | undefined {
  if (Number.isNaN(x[cell] + y[cell])) return undefined;
  return { x: Math.round(x[cell]), y: Math.round(y[cell]), orientation: orientation[cell] };
}

function isSame(a?: Position, b?: Position): boolean {
  return a?.x === b?.x && a?.y === b?.y && a?.orientation === b?.orientation;
}

function clauseFor(position: Position | undefined): string {
  return position ? `PLACED ( ${position.x} ${position.y} ) ${ORIENTATIONS[position.orientation]}` : "UNPLACED";
}

function clauseEdit(start: number, end: number, position: Position | undefined): Edit {
  return { start, end, text: (start === end ? " + " : "") + clauseFor(position) };
}

function pinEdits({ pinClauses, pinEdges }: DefSource, placement: Placement): Edit[] {
  return [...pinClauses].flatMap(([cell, spans]) => {
    const position = positionOf(placement, cell);
    if (!position) return [];
    const text = `${shapeClause(pinEdges, position)} + ${clauseFor({ ...position, orientation: 0 })}`;
    return spans.map(({ start, end }, index) => ({ start, end, text: index === spans.length - 1 ? text : "" }));
  });
}

/** The shape that pins have on the nearest side of the die. */
function shapeClause(edges: PinEdge[], { x, y }: Point): string {
  if (edges.length === 0) return "";
  const distance = ({ line }: PinEdge): number =>
    Math.max(line.x - x, x - line.x - line.width, 0) + Math.max(line.y - y, y - line.y - line.height, 0);
  const { layer, reach } = edges.reduce((nearest, edge) => (distance(edge) < distance(nearest) ? edge : nearest));
  return ` + LAYER ${layer} ( ${-reach.x} ${-reach.y} ) ( ${reach.x} ${reach.y} )`;
}
