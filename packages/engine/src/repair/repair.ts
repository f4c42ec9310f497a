// The steps of `legalise`: new cells get positions, and then macros, I/O pins and row cells are made legal in turn.
import type { Design, Placement } from "../design/design.js";
import type { AxisWeights } from "../design/wirelength.js";
import { legaliseMacros, misplacedMacros } from "../macros/legalise.js";
import { MacroSpace } from "../macros/space.js";
import { indicesWhere } from "../math/lists.js";
import { assignPins } from "../pins/assign.js";
import { findLoosePins, misplacedPins } from "../pins/slots.js";
import { findMacros } from "../problem/obstacles.js";
import { closeNewGaps } from "./gap-closing.js";
import { besideTheirNets } from "./new-cells.js";
import { placementOf, plainProblem } from "./plain-problem.js";
import { repairRowCells } from "./row-cells.js";

function repairMacros(
  design: Design,
  wanted: Placement,
  newCells: Int32Array,
  warn: (message: string) => void,
): Placement {
  const isMacro = findMacros(design);
  const macros = indicesWhere(design.cells.count, (cell) => isMacro[cell] === 1);
  if (macros.length === 0) return wanted;
  const space = new MacroSpace(design, macros);
  const isNew = new Set(newCells);
  const isMisplaced = new Set(
    misplacedMacros(
      space,
      wanted,
      macros.filter((cell) => !isNew.has(cell)),
      macros,
    ),
  );
  const moving = macros.filter((cell) => isNew.has(cell) || isMisplaced.has(cell));
  if (moving.length === 0) return wanted;
  const accept = (placement: Placement): void => void plainProblem(design, placement);
  return legaliseMacros(space, { moving, mayMove: macros, wanted, accept, warn }).placement;
}

export function repair(
  design: Design,
  start: Placement,
  newCells: Int32Array,
  weights: AxisWeights,
  warn: (message: string) => void,
): Placement {
  let wanted = repairMacros(design, besideTheirNets(design, start, newCells), newCells, warn);
  const pins = misplacedPins(design, wanted, findLoosePins(design));
  if (pins.length > 0) wanted = assignPins(design, wanted, pins, weights);
  const rows = repairRowCells(plainProblem(design, wanted), wanted);
  if (design.avoidsOneSiteGaps) closeNewGaps(rows, warn);
  return placementOf(rows, wanted);
}
