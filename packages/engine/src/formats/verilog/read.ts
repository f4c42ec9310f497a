import type { Design } from "../../design/design.js";
import { InputError } from "../../errors.js";
import type { IdentifiedFile } from "../identify.js";
import { readDef } from "../lefdef/index.js";
import { lefUnits, parseLefs } from "../lefdef/lef.js";
import { lineAt } from "../text/decode.js";
import { plural, quote, type Warn } from "../text/messages.js";
import { floorplanText, netlistText } from "./def-text.js";
import { FlatNetlist } from "./flatten.js";
import { type Floorplan, planCore, planDie, planTracks } from "./floorplan.js";
import { Hierarchy } from "./hierarchy.js";
import { errorIn } from "./module.js";
import { collectNets } from "./nets.js";
import { parseModules } from "./parser.js";
import { DEFAULT_UTILIZATION, type VerilogDesign } from "./utilization.js";

export interface VerilogOptions {
  /** Verilog: the share of the core that the cells are to fill, 0.6 by default. */
  utilization?: number;
  /** Verilog: the module to place. By default, the one that no other uses. */
  top?: string;
}

/** For a LEF that states none. */
const DEFAULT_UNITS = 1000;
/** A core that ends emptier than this share of what was asked for is worth a warning. */
const NOTABLY_EMPTIER = 0.9;
/** With no choice of places, pins would end far from their cells. */
const SLOTS_PER_PIN = 1.25;
const GENERATED = "(floorplan)";

/** Flattens a gate-level netlist, makes a floorplan for it, and reads the two as a DEF. */
export async function readVerilog(
  sources: IdentifiedFile[],
  lefs: IdentifiedFile[],
  { utilization = DEFAULT_UTILIZATION, top: topName }: VerilogOptions,
  warn: Warn,
): Promise<Design> {
  const modules = sources.flatMap(parseModules);
  if (modules.length === 0) throw new InputError(sources[0].name, 1, "the file has no module");
  if (lefs.length === 0)
    throw lefsNeeded(sources[0], modules.every(({ fault }) => fault) ? modules[0].fault : undefined);
  const units = lefUnits(lefs) ?? DEFAULT_UNITS;
  const library = parseLefs(lefs, units);
  const hierarchy = new Hierarchy(modules, library);
  const top = hierarchy.findTop(topName);
  const warnAtTop = (message: string): void => warn(errorIn(top, top.at, message).message);
  const netlist = new FlatNetlist(top, hierarchy, warn);
  if (netlist.cells.length === 0) throw errorIn(top, top.at, `the module ${quote(top.name)} has no cells to place`);
  const core = planCore(netlist, library, utilization);
  if (core.utilization < NOTABLY_EMPTIER * utilization)
    warnAtTop(`the cells fill only ${Math.round(100 * core.utilization)}% of the core: no smaller one holds them`);
  const body = netlistText(netlist, collectNets(netlist, warnAtTop));
  const read = (plan: Floorplan, onWarning: Warn): Promise<Design> =>
    readGenerated(
      floorplanText(top.name, units, plan, planTracks(plan, library), utilization),
      body,
      netlist,
      lefs,
      onWarning,
    );

  // Only the DEF reader knows how many pins an edge holds.
  let plan = planDie(core);
  let warnings: string[] = [];
  let design = await read(plan, (message) => warnings.push(message));
  const [pins, slots] = [design.ports?.length ?? 0, design.pinSlots?.x.length ?? 0];
  if (slots > 0 && slots < SLOTS_PER_PIN * pins) {
    plan = planDie(core, (2 * (plan.die.width + plan.die.height) * SLOTS_PER_PIN * pins) / slots);
    warnings = [];
    design = await read(plan, (message) => warnings.push(message));
    warnAtTop(`the die has a wide margin around its core, to make room for ${plural(pins, "pin")}`);
  }
  warnings.forEach((message) => warn(message));
  return Object.assign(design, { utilization }) satisfies VerilogDesign;
}

function lefsNeeded({ name, firstLine }: IdentifiedFile, moreUrgent?: InputError): InputError {
  const reason = "this is a Verilog netlist, which needs the LEF files of its technology and cells";
  return moreUrgent ?? new InputError(name, firstLine, reason, ["lef"]);
}

/** What the DEF reader says about a component is told of its instance, and all else of the top module. */
async function readGenerated(
  head: string,
  body: string,
  { cells, top }: FlatNetlist,
  lefs: IdentifiedFile[],
  warn: Warn,
): Promise<Design> {
  const firstComponentLine = lineAt(head, head.length) + 1;
  const relocate = (line: number, reason: string, needsLef = false): InputError => {
    const { module, at } = cells[line - firstComponentLine] ?? { module: top, at: top.at };
    return errorIn(module, at, reason, needsLef);
  };
  const onWarning = (message: string): void => {
    const [, line, reason] = (message.startsWith(GENERATED) && /:(\d+): (.*)/s.exec(message)) || [];
    warn(reason ? relocate(Number(line), reason).message : message);
  };
  try {
    const lefFiles = lefs.map(({ input }) => input);
    return await readDef({ name: GENERATED, data: head + body }, lefFiles, { onWarning });
  } catch (error) {
    if (!(error instanceof InputError) || error.file !== GENERATED) throw error;
    throw relocate(error.line, error.reason, error.missing.includes("lef"));
  }
}
