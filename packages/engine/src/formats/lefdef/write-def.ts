import { CellKind, type Design, ORIENTATIONS, type Placement } from "../../design/design.js";
import { sourceOf } from "./def-design.js";
import type { Position } from "./def-file.js";
import { placeFillers } from "./fillers.js";
import { applyEdits, type Edit } from "./raw-text.js";

/** The DEF that the design was read from, with the placement clauses of the cells that moved replaced. */
export function writeDef(design: Design, placement: Placement): Uint8Array {
  const source = sourceOf(design);
  const edits: Edit[] = [];
  for (let cell = 0; cell < source.macros.length; cell++) {
    if (design.cells.kind[cell] !== CellKind.Movable) continue;
    const position = positionOf(placement, cell);
    if (clauseFor(position) === clauseFor(positionOf(design.given, cell))) continue;
    edits.push(clauseEdit(source.clauseStart[cell], source.clauseEnd[cell], position));
  }
  if (edits.length > 0 && source.fillers.length > 0) {
    const positions = placeFillers(design, placement, source.fillers);
    for (const filler of source.fillers) {
      edits.push(clauseEdit(filler.clauseStart, filler.clauseEnd, positions.get(filler)));
    }
  }
  return applyEdits(source, edits);
}

function positionOf({ x, y, orientation }: Placement, cell: number): Position | undefined {
  return Number.isNaN(x[cell] + y[cell]) ? undefined : { x: x[cell], y: y[cell], orientation: orientation[cell] };
}

function clauseFor(position: Position | undefined): string {
  if (!position) return "UNPLACED";
  return `PLACED ( ${Math.round(position.x)} ${Math.round(position.y)} ) ${ORIENTATIONS[position.orientation]}`;
}

function clauseEdit(start: number, end: number, position: Position | undefined): Edit {
  return { start, end, text: (start === end ? " + " : "") + clauseFor(position) };
}
