// Rules in the files that restrict placement, and that the placer does not follow. Each gets a warning by name.
import { MIRROR_Y, type Row } from "../../design/design.js";
import { someNames } from "../text/messages.js";
import { type Context, mastersIn, offsetOf, Role } from "./context.js";
import type { LayerRect, Macro } from "./library.js";
import { rowFinder } from "./row-parts.js";
import { RAIL_ZONE } from "./sites.js";

const RULE_NAMES = new Map([["LEF58_EDGETYPE", "cell edge spacing (LEF58_EDGETYPE, LEF58_CELLEDGESPACINGTABLE)"]]);
/** These describe a macro, and restrict nothing. */
const HARMLESS_PROPERTIES = new Set(["LEF58_CLASS", "LEF58_EEQ"]);

export function warnOfUnhonouredRules(context: Context, rows: Row[]): void {
  const { def, library, warn } = context;
  const rowCells = mastersIn(context, Role.RowCell);
  const movable = new Map([...rowCells, ...mastersIn(context, Role.Block)]);
  const report = (rule: string, among: Map<Macro, number>, applies: (macro: Macro) => boolean, at?: number): void => {
    const macros = [...among.keys()].filter(applies);
    if (macros.length === 0) return;
    warn(at ?? offsetOf(context, among.get(macros[0])!), `${rule} is not honoured; it concerns ${someNames(macros)}`);
  };

  for (const property of new Set([...movable.keys()].flatMap(({ properties }) => properties))) {
    if (!property.startsWith("LEF58_") || HARMLESS_PROPERTIES.has(property)) continue;
    report(RULE_NAMES.get(property) ?? `the rule ${property}`, movable, ({ properties }) =>
      properties.includes(property),
    );
  }
  for (const [layer, leastWidth] of library.implantWidths) {
    const isTooNarrow = ({ width, obstructions }: Macro): boolean =>
      width < leastWidth && obstructions.some((shape) => shape.layer === layer);
    report(`the minimum WIDTH of implant layer ${layer}`, rowCells, isTooNarrow);
  }
  if (rows.some(({ orientation }) => orientation! & MIRROR_Y)) {
    const staysUpright = ({ symmetry }: Macro): boolean => symmetry.length > 0 && !symmetry.includes("X");
    report("a SYMMETRY without X, which keeps cells out of flipped rows,", rowCells, staysUpright);
  }

  const signalPins = new Map([...rowCells.keys()].map((macro) => [macro, signalLayersOf(macro)]));
  const pinLayers = new Set([...signalPins.values()].flatMap((layers) => [...layers]));
  const rowsUnder = rowFinder(rows);
  // A rail runs along the rows' edges, where cells have no signal pins.
  const isStrap = (wire: LayerRect): boolean =>
    rowsUnder(wire).some((index) => {
      const { y, height } = rows[index];
      return wire.y < y + (1 - RAIL_ZONE) * height && wire.y + wire.height > y + RAIL_ZONE * height;
    });
  for (const { at, wires } of def.specialNets) {
    for (const wire of wires) {
      if (!pinLayers.has(wire.layer) || !isStrap(wire)) continue;
      pinLayers.delete(wire.layer);
      const rule = `keeping pins on ${wire.layer} out from under the power straps (stripes) on that layer`;
      report(rule, rowCells, (macro) => signalPins.get(macro)!.has(wire.layer), at);
    }
  }
}

function signalLayersOf({ pins }: Macro): Set<string> {
  return new Set(pins.values().flatMap(({ isSupply, shapes }) => (isSupply ? [] : shapes.map(({ layer }) => layer))));
}
