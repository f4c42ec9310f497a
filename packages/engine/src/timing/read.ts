import type { Design } from "../design/design.js";
import { validateDesign } from "../design/validate.js";
import { InputError, OptionError } from "../errors.js";
import { readLiberty } from "../formats/liberty/read.js";
import { timeUnitName } from "../formats/liberty/units.js";
import { readSdc } from "../formats/sdc/read.js";
import { decodeText } from "../formats/text/decode.js";
import { MAX_MAGNITUDE } from "../formats/text/limits.js";
import { plural, quote } from "../formats/text/messages.js";
import type { TimingOptions } from "./api.js";
import { buildChecks } from "./checks.js";
import { ClockNetwork, singleClock } from "./clocks.js";
import { buildDelayGraph, type Sources } from "./delay-graph.js";
import { PathClasses } from "./exceptions.js";
import type { Timing } from "./model.js";
import { LinkedNetlist } from "./netlist.js";
import { buildPathGraph } from "./path-graph.js";
import { TablePool } from "./tables.js";
import { buildWireModel, wireValues } from "./wire-model.js";

export async function buildTiming(design: Design, options: TimingOptions): Promise<Timing> {
  const { sdc, clockPeriod, onWarning: warn = (): void => undefined } = options;
  const files = [options.liberty ?? []].flat();
  validateDesign(design);
  checkOptions(design, options, files.length);
  const { ohms, femtofarads } = wireValues(design, options, warn);
  const library = await readLiberty(files);
  if (!design.cells.masters!.some((master) => library.cell(master))) {
    const example = quote(design.cells.masters!.find((master) => master) ?? "");
    throw new InputError(files[0].name, 1, `no Liberty file has any of the design's cells, such as ${example}`);
  }
  const netlist = new LinkedNetlist(design, library, warn);
  const constraints = sdc
    ? readSdc(await decodeText(sdc), netlist, library.units, warn)
    : singleClock(netlist, clockPeriod!);
  const clockNetwork = new ClockNetwork(netlist, constraints.clocks);
  const sources: Sources = { netlist, library, constraints, clockNetwork, tables: new TablePool(), warn };

  const gates = buildDelayGraph(sources);
  const classes = new PathClasses(constraints.exceptions);
  const [paths, vertices] = buildPathGraph(sources, gates, classes);
  const checks = buildChecks(sources, vertices, classes);
  warnOfUnclocked(sources);
  if (checks.vertex.length === 0) warn("no path is constrained, so timing has no effect");
  return {
    timeUnit: timeUnitName(library.units.seconds),
    clocks: constraints.clocks.map(({ name, period }) => ({ name, period })),
    wires: buildWireModel(sources, ohms, femtofarads),
    gates,
    paths,
    checks,
    tables: sources.tables.toArray(),
  };
}

function checkOptions({ cells, pins }: Design, { sdc, clockPeriod }: TimingOptions, libraries: number): void {
  if (libraries === 0) throw new OptionError("liberty", "must hold at least one file");
  if (!cells.masters || !pins.names)
    throw new OptionError("liberty", "applies only to designs of library cells: DEF or Verilog");
  if (clockPeriod === undefined) {
    if (!sdc) throw new OptionError("sdc", "or a clock period is needed with a Liberty file");
  } else if (sdc) throw new OptionError("clockPeriod", "cannot be given with an SDC file, which has its own clocks");
  else if (!(typeof clockPeriod === "number" && clockPeriod > 0 && clockPeriod <= MAX_MAGNITUDE)) {
    throw new OptionError("clockPeriod", `must be a number, above 0, not ${String(clockPeriod)}`);
  }
}

function warnOfUnclocked({ netlist, clockNetwork, warn }: Sources): void {
  const { cells, pins } = netlist.design;
  const unclocked = netlist.registerPins().clock.filter((pin) => clockNetwork.edgesAt(pin, 0).length === 0);
  if (unclocked.length === 0) return;
  const example = quote(cells.names[pins.cell[unclocked[0]]]);
  warn(`no clock reaches ${plural(unclocked.length, "register")}, such as ${example}; their paths are not timed`);
}
