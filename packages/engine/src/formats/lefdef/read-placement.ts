import { CellKind, copyPlacement, type Design, type Placement } from "../../design/design.js";
import { errorAt } from "../text/decode.js";
import { someNames } from "../text/messages.js";
import { NOT_FOUND } from "../text/name-table.js";
import { sourceOf } from "./def-design.js";
import { parseDef } from "./def-parser.js";
import { ComponentNames, NameIndex, plainSpelling } from "./names.js";
import { decode, type LefDefInput } from "./raw-text.js";
import type { DefOptions } from "./read-def.js";

/** A movable cell that the file does not place gets NaN; a fixed one stays where the design has it. */
export async function readDefPlacement(
  design: Design,
  input: LefDefInput,
  { onWarning }: DefOptions = {},
): Promise<Placement> {
  const { clauseStart, fillers } = sourceOf(design);
  const { cells, ports = [] } = design;
  const file = await decode(input);
  const def = parseDef(file);
  const { at, macro, x, y, orientation } = def.components;
  const names = new ComponentNames(def);
  const repeat = names.findRepeat();
  if (repeat !== NOT_FOUND)
    throw errorAt(file, at.values[repeat], `component ${names.nameOf(repeat)} is defined twice`);

  const placement = copyPlacement(design.given);
  const moveTo = (cell: number, toX: number, toY: number): void => {
    placement.x[cell] = (toX * design.unitsPerLength) / def.unitsPerMicron;
    placement.y[cell] = (toY * design.unitsPerLength) / def.unitsPerMicron;
  };
  const isKnown = new Uint8Array(at.length);
  const componentOf = Int32Array.from(clauseStart, (_, cell) => names.findExactly(cells.names[cell]));
  for (const component of componentOf) if (component !== NOT_FOUND) isKnown[component] = 1;
  for (let cell = 0; cell < componentOf.length; cell++) {
    if (cells.kind[cell] === CellKind.Movable) moveTo(cell, NaN, NaN);
    let component = componentOf[cell];
    if (component === NOT_FOUND) {
      // Another spelling of the name counts, unless it is another cell's own.
      component = names.find(cells.names[cell]);
      if (component === NOT_FOUND || isKnown[component]) continue;
      isKnown[component] = 1;
    }
    const [here, inDesign] = [def.macroNames.names[macro.values[component]], cells.masters![cell]];
    if (here !== inDesign && plainSpelling(here) !== plainSpelling(inDesign)) {
      const reason = `component ${cells.names[cell]} is of macro ${here} here, but of ${inDesign} in the design`;
      throw errorAt(file, at.values[component], reason);
    }
    if (Number.isNaN(x.values[component])) continue;
    moveTo(cell, x.values[component], y.values[component]);
    placement.orientation[cell] = orientation.values[component];
  }

  const fillerNames = new Set(fillers.map(({ name }) => name));
  const unknown: number[] = [];
  for (let component = isKnown.indexOf(0); component >= 0; component = isKnown.indexOf(0, component + 1)) {
    if (!fillerNames.has(names.nameOf(component))) unknown.push(component);
  }
  if (unknown.length > 0) {
    const listed = someNames(unknown.map((component) => names.nameOf(component)));
    const warning = `components that the design lacks are passed over: ${listed}`;
    onWarning?.(errorAt(file, at.values[unknown[0]], warning).message);
  }

  const pinCell = new NameIndex<number>();
  for (const { name, cell } of ports) pinCell.add(name, cell);
  for (const { name, position } of def.ioPins) {
    const cell = pinCell.get(name);
    if (cell !== undefined && position) moveTo(cell, position.x, position.y);
  }
  return placement;
}
