// Which macro each component has, and what the placer may do with it.
import { someNames } from "../text/messages.js";
import { type Context, masterOf, offsetOf, Role } from "./context.js";
import type { Library, Macro } from "./library.js";

export function findMasters({ def, library: { macros }, missingLef }: Context): Macro[] {
  const { names } = def.macroNames;
  const missing = names.filter((name) => !macros.get(name));
  if (missing.length === 0) return names.map((name) => macros.get(name)!);
  const { at, name, macro } = def.components;
  const user = macro.values.indexOf(names.indexOf(missing[0]));
  const others = missing.length > 1 ? ` (also missing: ${someNames(missing.slice(1))})` : "";
  const subject = `macro ${missing[0]} of component ${def.ownerNames.names[name.values[user]]}`;
  throw missingLef(at.values[user], `${subject} is in none of the LEF files${others}`);
}

const MOST_ROWS_OF_A_CELL = 4;

/** A macro without a CLASS is a core cell, unless it names no site and its height suits none. */
function isBlock({ sites }: Library, { classes, site, height }: Macro): boolean {
  if (classes.length > 0) return classes[0] === "BLOCK";
  const spans = sites.values().flatMap((other) => (other.isPad ? [] : height / other.height));
  const fitsRows = spans.some((rows) => Number.isInteger(rows) && rows <= MOST_ROWS_OF_A_CELL);
  return site === undefined && !fitsRows && spans.some((rows) => rows > 1);
}

/** Pads, bumps, rings and the corners of the pad ring: the floorplan's own, and never in a row. */
function isPadRingPart({ sites }: Library, { classes: [type], site }: Macro): boolean {
  return type === "PAD" || type === "COVER" || type === "RING" || sites.get(site ?? "")?.isPad === true;
}

/** The role of a component of this macro for each `Status`. Nothing where it would need a position. */
function rolesOf(library: Library, macro: Macro): (number | undefined)[] {
  const { classes, obstructions } = macro;
  const hasOutline = obstructions.some(({ layer }) => library.overlapLayers.has(layer));
  if (classes[0] === "COVER" || (classes[0] === "RING" && !hasOutline)) return [undefined, Role.Cover, Role.Cover];
  if (isBlock(library, macro)) return [Role.Block, Role.Block, Role.Fixed];
  if (isPadRingPart(library, macro)) return [undefined, Role.Fixed, Role.Fixed];
  // Taps and end caps do their job only where the floorplan put them, even if it did not mark them FIXED.
  const staysPut = classes.includes("WELLTAP") || classes[0] === "ENDCAP";
  return [Role.RowCell, staysPut ? Role.Fixed : Role.RowCell, Role.Fixed];
}

export function assignRoles(context: Context): void {
  const { def, library, masters, role, componentNames, error } = context;
  const { macro, status } = def.components;
  const roles = masters.map((master) => rolesOf(library, master));
  const hasArea = masters.map(({ width, height }) => width * height > 0);
  for (let component = 0; component < role.length; component++) {
    const found = roles[macro.values[component]][status.values[component]];
    if (found !== undefined && (found >= Role.Fixed || hasArea[macro.values[component]])) {
      role[component] = found;
      continue;
    }
    const [name, master] = [componentNames.nameOf(component), masterOf(context, component)];
    const reason =
      found === undefined
        ? `component ${name} has no position, and macro ${master.name} is a pad, bump or ring; place it in the floorplan`
        : `movable component ${name} has no area: macro ${master.name} needs a SIZE above zero`;
    throw error(offsetOf(context, component), reason);
  }
}

/** Marks the movable one-row components on no net whose macro is a SPACER or has only supply pins. */
export function markFillers(context: Context, connected: Int32Array, rowHeights: Set<number>): void {
  const { def, masters, role, warn } = context;
  const isFillerMacro = masters.map(
    ({ classes, pins, height }) =>
      rowHeights.has(height) && (classes.includes("SPACER") || pins.values().every(({ isSupply }) => isSupply)),
  );
  if (!isFillerMacro.includes(true)) return;
  const isConnected = new Uint8Array(role.length + def.ioPins.length);
  for (let pin = 0; pin < connected.length; pin++) isConnected[connected[pin]] = 1;
  const macro = def.components.macro.values;
  let count = 0;
  for (let component = 0; component < role.length; component++) {
    if (role[component] !== Role.RowCell || !isFillerMacro[macro[component]] || isConnected[component]) continue;
    role[component] = Role.Filler;
    count++;
  }
  if (count === 0) return;
  const message = `filler cells (${count}) count as free space; they go back into the gaps, or UNPLACED if none fits`;
  warn(offsetOf(context, role.indexOf(Role.Filler)), message);
}
