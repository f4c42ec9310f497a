// The DEF of a netlist on its floorplan, with nothing placed yet.
import type { Site } from "../lefdef/library.js";
import { concatenate } from "../text/concatenate.js";
import { MAX_INPUT_BYTES } from "../text/limits.js";
import { defName, type FlatNetlist } from "./flatten.js";
import type { Floorplan, Tracks } from "./floorplan.js";
import { errorIn } from "./module.js";
import type { Net } from "./nets.js";
import { utilizationComment } from "./utilization.js";

/** Everything above the components, each of which then has one line. */
export function floorplanText(name: string, units: number, plan: Floorplan, tracks: Tracks[], asked: number): string {
  const rowsOf = (site: Site): string[] => {
    const span = site.height / plan.site.height;
    const columns = Math.floor((plan.columns * plan.site.width) / site.width);
    return Array.from({ length: Math.floor(plan.rows / span) }, (_, index) => {
      // Every other row is flipped, so that neighbours share a supply rail.
      const start = `${plan.x} ${plan.y + index * site.height} ${(index * span) % 2 === 0 ? "N" : "FS"}`;
      const label = span === 1 ? `ROW_${index}` : `ROW_${site.name}_${index}`;
      return `ROW ${label} ${site.name} ${start} DO ${columns} BY 1 STEP ${site.width} 0 ;`;
    });
  };
  return [
    utilizationComment(asked),
    "VERSION 5.8 ;",
    'DIVIDERCHAR "/" ;',
    'BUSBITCHARS "[]" ;',
    `DESIGN ${defName(name)} ;`,
    `UNITS DISTANCE MICRONS ${units} ;`,
    `DIEAREA ( 0 0 ) ( ${plan.die.width} ${plan.die.height} ) ;`,
    ...[plan.site, ...plan.tallSites].flatMap(rowsOf),
    ...tracks.map(
      ({ layer, axis, start, count, step }) =>
        `TRACKS ${axis.toUpperCase()} ${start} DO ${count} STEP ${step} LAYER ${layer} ;`,
    ),
    "",
  ].join("\n");
}

export function netlistText({ top, cells, pins, pinCell }: FlatNetlist, nets: Net[]): string {
  let length = 0;
  const counted = (text: string): string => {
    if ((length += text.length) <= MAX_INPUT_BYTES) return text;
    throw errorIn(top, top.at, `as DEF, the design is larger than the limit of ${MAX_INPUT_BYTES / 2 ** 20} MB`);
  };
  const section = <Item>(keyword: string, items: Item[], entry: (item: Item) => string): string => {
    const entries = concatenate(items.length, (index) => counted("- ") + entry(items[index]));
    return `${keyword} ${items.length} ;\n${entries}END ${keyword}\n`;
  };
  const ports = nets.flatMap((net) => net.ports.map((port) => ({ ...port, net })));
  // qrouter copies a DEF line by line, and loses the wires of a net whose name does not end its line.
  const netEntry = ({ name, use, ports, pins: onNet }: Net): string => {
    let text = counted(name);
    for (const port of ports) text += counted(`\n  ( PIN ${port.name} )`);
    for (const pin of onNet) text += counted(`\n  ( ${cells[pinCell.values[pin]].name} ${pins[pin].name} )`);
    return text + counted(`\n  + USE ${use} ;\n`);
  };
  return [
    section("COMPONENTS", cells, ({ name, macro }) => counted(`${name} ${macro.name} ;\n`)),
    section("PINS", ports, ({ name, net, direction }) =>
      counted(`${name} + NET ${net.name} + DIRECTION ${direction.toUpperCase()} + USE ${net.use} ;\n`),
    ),
    section("NETS", nets, netEntry),
    "END DESIGN\n",
  ].join("");
}
