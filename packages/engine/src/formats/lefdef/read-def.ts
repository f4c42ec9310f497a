import { CellKind, type Cells, type Design, emptyPlacement, type Placement, type Row } from "../../design/design.js";
import { designName } from "../text/file-names.js";
import { LIMITS } from "../text/limits.js";
import { grouped } from "../text/messages.js";
import { decodeText, type InputFile } from "../text/decode.js";
import { buildBlockages, refuseRegions } from "./constraints.js";
import type { Context, Instance } from "./context.js";
import type { DefDesign, DefSource } from "./def-design.js";
import type { Component, IoPin } from "./def-file.js";
import { parseDef } from "./def-parser.js";
import { parseLefs } from "./lef.js";
import type { Macro } from "./library.js";
import { NameIndex, someOf } from "./names.js";
import { buildNetlist, isTurned, type Netlist } from "./netlist.js";
import { byteOffsets, type RawText, readRaw } from "./raw-text.js";
import { buildRouting } from "./routing.js";
import { buildRows } from "./rows.js";
import { errorAt } from "./tokens.js";

export interface DefOptions {
  onWarning?: (message: string) => void;
}

export async function readDef(defFile: InputFile, lefs: InputFile[], { onWarning }: DefOptions = {}): Promise<Design> {
  const file = await decodeText(defFile);
  const def = parseDef(file);
  const context: Context = {
    def,
    library: parseLefs(await Promise.all(lefs.map((lef) => decodeText(lef))), def.unitsPerMicron),
    instances: [],
    instanceNamed: new NameIndex(),
    error: (at, reason) => errorAt(file, at, reason),
    warn: (at, message) => onWarning?.(errorAt(file, at, message).message),
  };
  for (const { at, message } of def.miscounts) context.warn(at, message);
  addInstances(context);
  refuseRegions(context);
  const rows = buildRows(context);
  const netlist = buildNetlist(context);
  const fillers = findFillers(context, netlist, rows);
  const components = context.instances.filter((instance) => !fillers.has(instance));
  if (components.length + netlist.ioPins.length > LIMITS.cells) {
    throw context.error(
      netlist.ioPins[0].at,
      `components and pins together exceed the limit of ${grouped(LIMITS.cells)}`,
    );
  }

  const design: DefDesign = {
    name: def.name || designName(defFile.name),
    format: "def",
    ...buildCells(context, components, netlist.ioPins),
    ...flattenNets(netlist, components),
    rows,
    blockages: buildBlockages(context),
    unitsPerLength: def.unitsPerMicron,
    lengthUnit: "µm",
    defaults: { density: 0.7, flip: true },
    ports: netlist.ioPins.map(({ name, direction }, index) => ({ cell: components.length + index, name, direction })),
    routing: buildRouting(context, components),
    source: buildSource(await readRaw(defFile), file.text, context.instances, fillers, netlist.ioPins),
  };
  return design;
}

function addInstances({ def, library, instances, instanceNamed, error }: Context): void {
  for (const component of def.components) {
    const { at, name, macro } = component;
    const master = library.macros.get(macro);
    if (!master) {
      const missing = [...new Set(def.components.map((other) => other.macro))].filter((m) => !library.macros.get(m));
      const others = missing.length > 1 ? ` (also missing: ${someOf(missing.slice(1))})` : "";
      throw error(
        at,
        `macro ${macro} of component ${name} is in none of the LEF files; pass its LEF with --lef${others}`,
      );
    }
    const instance = Object.assign(component, { master, kind: kindOf(component, master) });
    if (instance.kind === CellKind.Movable && master.width * master.height === 0) {
      throw error(at, `movable component ${name} has no area: macro ${macro} needs a SIZE above zero`);
    }
    if (!instanceNamed.add(name, instance)) throw error(at, `component ${name} is defined twice`);
    instances.push(instance);
  }
}

function kindOf({ isFixed, position }: Component, { classes }: Macro): number {
  if (position && classes[0] === "COVER") return CellKind.Terminal;
  // Taps and end caps do their job only where the floorplan put them, even if it did not mark them FIXED.
  const staysPut = position && (classes.includes("WELLTAP") || classes[0] === "ENDCAP");
  return isFixed || staysPut ? CellKind.Fixed : CellKind.Movable;
}

/** Movable one-row components on no net, whose macro is a SPACER or has only supply pins. */
function findFillers({ instances, warn }: Context, { owners }: Netlist, rows: Row[]): Set<Instance> {
  const isFillerMacro = ({ classes, pins, height }: Macro): boolean =>
    height === rows[0]?.height && (classes.includes("SPACER") || pins.values().every(({ isSupply }) => isSupply));
  const fillerMacros = new Set([...new Set(instances.map(({ master }) => master))].filter(isFillerMacro));
  const fillers = new Set(
    instances.filter(({ kind, master }) => kind === CellKind.Movable && fillerMacros.has(master)),
  );
  for (const owner of owners) if ("master" in owner) fillers.delete(owner);
  if (fillers.size > 0) {
    warn(
      [...fillers][0].at,
      `filler cells (${fillers.size}) count as free space; they go back into the gaps, or UNPLACED if none fits`,
    );
  }
  return fillers;
}

function buildCells(context: Context, components: Instance[], ioPins: IoPin[]): { cells: Cells; given: Placement } {
  const count = components.length + ioPins.length;
  // Components and pins have separate name spaces in DEF, but share one here.
  const padName = ({ name }: IoPin): string => (context.instanceNamed.get(name) ? `${name}@pin` : name);
  const cells: Cells = {
    count,
    names: [...components.map(({ name }) => name), ...ioPins.map(padName)],
    width: new Float64Array(count),
    height: new Float64Array(count),
    kind: new Uint8Array(count).fill(CellKind.Terminal),
    mirrorable: new Uint8Array(count),
    masters: [...components.map(({ master }) => master.name), ...ioPins.map(() => "")],
  };
  const given = emptyPlacement(count);
  components.forEach((instance, cell) => {
    const { width, height, symmetry } = instance.master;
    [cells.width[cell], cells.height[cell]] = isTurned(instance) ? [height, width] : [width, height];
    cells.kind[cell] = instance.kind;
    cells.mirrorable[cell] = Number(symmetry.includes("Y"));
    given.orientation[cell] = instance.position?.orientation ?? 0;
  });
  [...components, ...ioPins].forEach(({ position }, cell) => {
    given.x[cell] = position?.x ?? NaN;
    given.y[cell] = position?.y ?? NaN;
  });
  return { cells, given };
}

function flattenNets(
  { nets, firstPin, owners, offsets, pinNames, ioPins }: Netlist,
  components: Instance[],
): Pick<Design, "nets" | "pins"> {
  const cellOf = new Map<Instance | IoPin, number>();
  [...components, ...ioPins].forEach((owner, cell) => cellOf.set(owner, cell));
  const pins = {
    cell: new Int32Array(owners.length),
    dx: new Float64Array(owners.length),
    dy: new Float64Array(owners.length),
    names: pinNames,
  };
  owners.forEach((owner, pin) => {
    pins.cell[pin] = cellOf.get(owner)!;
    pins.dx[pin] = offsets[pin].x;
    pins.dy[pin] = offsets[pin].y;
  });
  const weight = Float64Array.from(nets, (net) => net.weight);
  const names = nets.map(({ name }) => name);
  return { nets: { count: nets.length, firstPin: Int32Array.from(firstPin), weight, names }, pins };
}

function buildSource(raw: RawText, text: string, all: Instance[], fillers: Set<Instance>, ioPins: IoPin[]): DefSource {
  const count = all.length - fillers.size;
  const source: DefSource = {
    ...raw,
    macros: [],
    clauseStart: new Int32Array(count),
    clauseEnd: new Int32Array(count),
    ioPins: ioPins.map(({ name }) => name),
    fillers: [],
  };
  const inBytes = byteOffsets(raw, text);
  for (const instance of all) {
    const clauseStart = inBytes(instance.clauseStart);
    const clauseEnd = inBytes(instance.clauseEnd);
    if (fillers.has(instance)) {
      source.fillers.push({ name: instance.name, width: instance.master.width, clauseStart, clauseEnd });
    } else {
      const cell = source.macros.push(instance.macro) - 1;
      source.clauseStart[cell] = clauseStart;
      source.clauseEnd[cell] = clauseEnd;
    }
  }
  return source;
}
