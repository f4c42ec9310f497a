import { type Design, NONE, type Rect } from "../../design/design.js";
import { rowsBox } from "../../design/rows.js";
import { errorAt } from "../text/decode.js";
import { designName } from "../text/file-names.js";
import { LIMITS } from "../text/limits.js";
import { grouped, type Warn } from "../text/messages.js";
import { NOT_FOUND } from "../text/name-table.js";
import { buildBlockages } from "./blockages.js";
import { buildCells, numberCells } from "./cells.js";
import { type Context, offsetOf } from "./context.js";
import { buildSource, type DefDesign } from "./def-design.js";
import type { DefFile } from "./def-file.js";
import { parseDef } from "./def-parser.js";
import { parseLefs } from "./lef.js";
import { ComponentNames } from "./names.js";
import { buildNetlist } from "./netlist.js";
import { buildPinRoom } from "./pin-slots.js";
import { outlineOf, polygonRects } from "./polygons.js";
import { decode, type DecodedFile, type LefDefInput, rawTextOf } from "./raw-text.js";
import { buildRegions } from "./regions.js";
import { assignRoles, findMasters, markFillers } from "./roles.js";
import { buildRouting } from "./routing.js";
import { buildFloor } from "./rows.js";
import { buildSites } from "./sites.js";
import { warnOfUnhonouredRules } from "./unhonoured.js";

export interface DefOptions {
  onWarning?: Warn;
}

/** Routers need some room between cells. */
const DEFAULT_DENSITY = 0.7;

export async function readDef(
  input: LefDefInput,
  lefs: LefDefInput[],
  { onWarning }: DefOptions = {},
): Promise<Design> {
  const file = await decode(input);
  const context = openContext(file, await Promise.all(lefs.map(decode)), onWarning);
  const { def, role } = context;
  assignRoles(context);
  const die = dieOf(def);
  const { needs, ...sites } = buildSites(context, buildFloor(context, die));
  const { nets, pins, ioPins } = buildNetlist(context);
  markFillers(context, pins.cell, new Set(sites.rows.map(({ height }) => height)));
  const { regions, regionOf } = buildRegions(context) ?? {};

  const numbering = numberCells(context, ioPins);
  const { count, cellOf } = numbering;
  if (count > LIMITS.cells) {
    throw context.error(ioPins[0].at, `components and pins together exceed the limit of ${grouped(LIMITS.cells)}`);
  }
  const { cells, given } = buildCells(context, numbering, ioPins, needs);
  if (count < cellOf.length) pins.cell = pins.cell.map((owner) => cellOf[owner]);
  if (regionOf) {
    cells.region = new Int32Array(count).fill(NONE);
    cells.region.set(regionOf.filter((_, component) => cellOf[component] !== NONE));
  }

  const routing = buildRouting(context, cellOf);
  const outline = die ? def.dieCorners : sites.rows.length > 0 ? outlineOf(rowsBox(sites.rows)) : [];
  const { pinSlots, pinEdges } = buildPinRoom(context, ioPins, outline, routing);
  warnOfUnhonouredRules(context, sites.rows);
  const design: DefDesign = {
    name: def.name || designName(file.name),
    format: "def",
    unitsPerLength: def.unitsPerMicron,
    lengthUnit: "µm",
    defaults: { density: DEFAULT_DENSITY, flip: true },
    cells,
    nets,
    pins,
    given,
    die,
    ...sites,
    ...buildBlockages(context, cells, cellOf),
    regions,
    ports: ioPins.map(({ name, direction }, index) => ({ cell: cellOf[role.length + index], name, direction })),
    pinSlots,
    routing,
    source: buildSource(context, numbering, {
      raw: rawTextOf(file, input),
      text: file.text,
      ioPins,
      pinEdges,
      siteTypeOf: needs.map(({ siteType }) => siteType),
      regionOf,
    }),
  };
  return design;
}

function openContext(file: DecodedFile, lefs: DecodedFile[], onWarning?: Warn): Context {
  const def = parseDef(file);
  const context: Context = {
    def,
    library: parseLefs(lefs, def.unitsPerMicron),
    masters: [],
    componentNames: new ComponentNames(def),
    role: new Uint8Array(def.components.name.length),
    error: (at, reason) => errorAt(file, at, reason),
    missingLef: (at, reason) => errorAt(file, at, reason, ["lef"]),
    warn: (at, message) => onWarning?.(errorAt(file, at, message).message),
  };
  for (const { at, message } of def.warnings) context.warn(at, message);
  context.masters = findMasters(context);
  const repeat = context.componentNames.findRepeat();
  if (repeat === NOT_FOUND) return context;
  throw context.error(offsetOf(context, repeat), `component ${context.componentNames.nameOf(repeat)} is defined twice`);
}

/** Some tools write a DIEAREA of no size before there is a floorplan. */
function dieOf({ dieCorners }: DefFile): Rect[] | undefined {
  const rects = dieCorners.length > 0 ? polygonRects(dieCorners) : [];
  return rects.some(({ width, height }) => width * height > 0) ? rects : undefined;
}
