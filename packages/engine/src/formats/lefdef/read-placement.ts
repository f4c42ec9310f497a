import { CellKind, copyPlacement, type Design, type Placement } from "../../design/design.js";
import { decodeText, type InputFile } from "../text/decode.js";
import { sourceOf } from "./def-design.js";
import type { Component } from "./def-file.js";
import { parseDef } from "./def-parser.js";
import { NameIndex, someOf } from "./names.js";
import type { DefOptions } from "./read-def.js";
import { errorAt, type Point } from "./tokens.js";

/** A movable cell that the file does not place gets NaN; a fixed one stays where the design has it. */
export async function readDefPlacement(
  design: Design,
  input: InputFile,
  { onWarning }: DefOptions = {},
): Promise<Placement> {
  const { macros, ioPins, fillers } = sourceOf(design);
  const file = await decodeText(input);
  const def = parseDef(file);
  const placement = copyPlacement(design.given);
  const componentCell = new NameIndex<number>();
  macros.forEach((_, cell) => {
    componentCell.add(design.cells.names[cell], cell);
    if (design.cells.kind[cell] === CellKind.Movable) placement.x[cell] = placement.y[cell] = NaN;
  });
  const moveTo = (cell: number, { x, y }: Point): void => {
    placement.x[cell] = (x * design.unitsPerLength) / def.unitsPerMicron;
    placement.y[cell] = (y * design.unitsPerLength) / def.unitsPerMicron;
  };

  const fillerNames = new Set(fillers.map(({ name }) => name));
  const strangers: Component[] = [];
  const seen = new Uint8Array(macros.length);
  for (const component of def.components) {
    const { at, name, macro, position } = component;
    const cell = componentCell.get(name);
    if (cell === undefined) {
      if (!fillerNames.has(name)) strangers.push(component);
      continue;
    }
    if (seen[cell]++) throw errorAt(file, at, `component ${name} is defined twice`);
    if (macro !== macros[cell]) {
      throw errorAt(file, at, `component ${name} is of macro ${macro} here, but of ${macros[cell]} in the design`);
    }
    if (!position) continue;
    moveTo(cell, position);
    placement.orientation[cell] = position.orientation;
  }
  if (strangers.length > 0) {
    const warning = `components that the design lacks are passed over: ${someOf(strangers)}`;
    onWarning?.(errorAt(file, strangers[0].at, warning).message);
  }

  const pinCell = new NameIndex<number>();
  ioPins.forEach((name, index) => pinCell.add(name, macros.length + index));
  for (const { name, position } of def.ioPins) {
    const cell = pinCell.get(name);
    if (cell !== undefined && position) moveTo(cell, position);
  }
  return placement;
}
