import { CellKind, type Design, ORIENTATIONS, type Placement } from "../../design/design.js";
import type { Point } from "../../design/geometry.js";
import { grouped, plural, type Warn } from "../text/messages.js";
import { type DefSource, sourceOf } from "./def-design.js";
import type { Span } from "./def-file.js";
import { Editor } from "./editor.js";
import { placeFillers } from "./fillers.js";
import type { PinEdge } from "./pin-slots.js";

interface Edit extends Span {
  write?: (editor: Editor) => void;
}

const NOWHERE = { x: NaN, y: NaN, orientation: 0 };

/** The DEF that the design was read from, with new clauses for the components that moved and the pins that had none. */
export function writeDef(design: Design, placement: Placement, onWarning?: Warn): Uint8Array {
  const source = sourceOf(design);
  const { clauseStart, clauseEnd } = source;
  const { x, y, orientation } = placement;
  const moved = movedComponents(design, placement, clauseStart.length);
  const others = [
    ...(moved.length > 0 ? fillerEdits(design, placement, onWarning) : []),
    ...pinEdits(source, placement),
  ];
  others.sort((a, b) => a.start - b.start);

  return Editor.apply(source, (editor) => {
    let next = 0;
    const editOthersBefore = (offset: number): void => {
      for (; next < others.length && others[next].start < offset; next++) {
        editor.cut(others[next].start, others[next].end);
        others[next].write?.(editor);
      }
    };
    for (let index = 0; index < moved.length; index++) {
      const cell = moved[index];
      editOthersBefore(clauseStart[cell]);
      editor.cut(clauseStart[cell], clauseEnd[cell]);
      addClause(editor, clauseStart[cell] === clauseEnd[cell], x[cell], y[cell], orientation[cell]);
    }
    editOthersBefore(Infinity);
  });
}

function movedComponents({ cells, given }: Design, { x, y, orientation }: Placement, count: number): Int32Array {
  const moved = new Int32Array(count);
  let found = 0;
  for (let cell = 0; cell < count; cell++) {
    if (cells.kind[cell] !== CellKind.Movable) continue;
    const stays = Number.isFinite(x[cell] + y[cell])
      ? x[cell] === given.x[cell] && y[cell] === given.y[cell] && orientation[cell] === given.orientation[cell]
      : Number.isNaN(given.x[cell]);
    if (!stays) moved[found++] = cell;
  }
  return moved.subarray(0, found);
}

function addClause(editor: Editor, isNew: boolean, x: number, y: number, orientation: number): void {
  if (isNew) editor.addText(" + ");
  if (!Number.isFinite(x + y)) return editor.addText("UNPLACED");
  editor.addText("PLACED ( ");
  editor.addInteger(Math.round(x));
  editor.addText(" ");
  editor.addInteger(Math.round(y));
  editor.addText(" ) ");
  editor.addText(ORIENTATIONS[orientation]);
}

function fillerEdits(design: Design, placement: Placement, onWarning?: Warn): Edit[] {
  const { fillers } = sourceOf(design);
  if (fillers.length === 0) return [];
  const { positions, emptySites } = placeFillers(design, placement, fillers);
  if (positions.size < fillers.length) {
    const unplaced = `${grouped(fillers.length - positions.size)} of ${plural(fillers.length, "filler")}`;
    const empty = plural(emptySites, "site");
    onWarning?.(`no gap fits ${unplaced}, now UNPLACED, which leaves ${empty} empty; insert fillers again`);
  }
  return fillers.map((filler): Edit => {
    const { start, end } = filler.clause;
    const { x, y, orientation } = positions.get(filler) ?? NOWHERE;
    return { start, end, write: (editor) => addClause(editor, start === end, x, y, orientation) };
  });
}

function pinEdits({ pinClauses, pinEdges }: DefSource, placement: Placement): Edit[] {
  return [...pinClauses].flatMap(([cell, spans]): Edit[] => {
    const [x, y] = [placement.x[cell], placement.y[cell]];
    if (!Number.isFinite(x + y)) return [];
    const write = (editor: Editor): void => {
      editor.addText(shapeClause(pinEdges, { x, y }));
      addClause(editor, true, x, y, 0);
    };
    return spans.map((span, index) => (index === spans.length - 1 ? { ...span, write } : span));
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
