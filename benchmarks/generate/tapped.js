// A LEF/DEF floorplan with tap cells and wide flip-flops. Its nets are drawn between neighbours in a legal, evenly
// spread layout. That planted layout is no optimum, but a placer should beat it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "./random.js";

/** In database units, of which a micron has 1,000. */
const SITE = { width: 500, height: 3000 };
/** The share of the cells, in per cent, that has each width in sites. */
const WIDTHS = { 3: 30, 4: 22, 5: 16, 7: 12, 10: 8, 20: 12 };
const NARROWEST = Math.min(...Object.keys(WIDTHS));
const INPUTS = ["A", "B", "C"];
/** How far an input's driver may be. */
const REACH = { rows: 2, sites: 20 };
const TRIAL_SITES = 50_000;
export const LEAST_TAP_PITCH = 8;

function lefText() {
  const micron = (units) => units / 1000;
  const macro = (name, kind, sites, pins) => {
    const pinText = (pin, index) => {
      const x = micron(Math.round(((index + 0.5) / pins.length) * sites * SITE.width));
      return `  PIN ${pin}\n    PORT\n      LAYER m1 ;\n      RECT ${x} 1.4 ${x} 1.6 ;\n    END\n  END ${pin}\n`;
    };
    const size = `SIZE ${micron(sites * SITE.width)} BY ${micron(SITE.height)}`;
    return `MACRO ${name}\n  CLASS ${kind} ;\n  ${size} ;\n  SYMMETRY X Y ;\n  SITE unit ;\n${pins.map(pinText).join("")}END ${name}\n`;
  };
  return [
    "VERSION 5.8 ;\nLAYER m1\n  TYPE ROUTING ;\nEND m1\n",
    `SITE unit\n  CLASS CORE ;\n  SIZE ${micron(SITE.width)} BY ${micron(SITE.height)} ;\nEND unit\n`,
    macro("TAP", "CORE WELLTAP", 1, []),
    macro("FILL", "CORE SPACER", 1, []),
    ...Object.keys(WIDTHS).map((width) => macro(`W${width}`, "CORE", width, [...INPUTS, "Y"])),
    "END LIBRARY\n",
  ].join("");
}

/** Gives each row its taps, which are staggered, and between them its cells from left to right. */
function plant(random, rowCount, sites, fill, tapPitch) {
  let owed = 0;
  return Array.from({ length: rowCount }, (_, row) => {
    const [taps, cells] = [[], []];
    for (let site = row % 2 ? tapPitch >> 1 : tapPitch - 1; site < sites; site += tapPitch) taps.push(site);
    let start = 0;
    for (const end of [...taps, sites]) {
      const widths = [];
      let free = end - start;
      for (owed += fill * free; owed > 0 && free >= NARROWEST;) {
        const width = random.weighted(WIDTHS);
        // In a full chip, a gap too narrow for any cell could never be made up for.
        const wastes = free - width > 0 && free - width < NARROWEST && owed > free && free > NARROWEST + 2;
        if (width > free || wastes) continue;
        widths.push(width);
        [free, owed] = [free - width, owed - width];
      }
      widths.forEach((width, index) => {
        cells.push({ row, site: start + Math.floor(((index + 0.5) * free) / widths.length), width, sinks: [] });
        start += width;
      });
      start = end + 1;
    }
    return { taps, cells };
  });
}

function connect(random, rows) {
  for (const cell of rows.flatMap(({ cells }) => cells)) {
    const near = rows
      .slice(Math.max(0, cell.row - REACH.rows), cell.row + REACH.rows + 1)
      .flatMap(({ cells }) =>
        cells.filter((other) => other !== cell && Math.abs(other.site - cell.site) <= REACH.sites),
      );
    const drivers = random.shuffled(near).slice(0, 1 + random.below(INPUTS.length));
    drivers.forEach((driver, input) => driver.sinks.push({ cell, pin: INPUTS[input] }));
  }
}

function defText(name, rows, sites, cells, isPlaced) {
  const at = (row, site) => `${site * SITE.width} ${row * SITE.height}`;
  const facing = (row) => (row % 2 ? "FS" : "N");
  const section = (keyword, entries) => [
    `${keyword} ${entries.length} ;`,
    ...entries.map((entry) => `- ${entry} ;`),
    `END ${keyword}`,
  ];
  const taps = rows.flatMap(({ taps }, row) =>
    taps.map((site) => `tap_${row}_${site} TAP + FIXED ( ${at(row, site)} ) ${facing(row)}`),
  );
  const component = ({ id, width, row, site }) =>
    `u${id} W${width}${isPlaced ? ` + PLACED ( ${at(row, site)} ) ${facing(row)}` : ""}`;
  const net = ({ id, sinks }) =>
    `n${id} ( u${id} Y ) ${sinks.map(({ cell, pin }) => `( u${cell.id} ${pin} )`).join(" ")}`;
  return [
    `VERSION 5.8 ;\nDESIGN ${name} ;\nUNITS DISTANCE MICRONS 1000 ;\nDIEAREA ( 0 0 ) ( ${at(rows.length, sites)} ) ;`,
    ...rows.map((_, row) => `ROW row${row} unit ${at(row, 0)} ${facing(row)} DO ${sites} BY 1 STEP ${SITE.width} 0 ;`),
    ...section("COMPONENTS", [...taps, ...cells.map(component)]),
    ...section("NETS", cells.filter(({ sinks }) => sinks.length > 0).map(net)),
    "END DESIGN\n",
  ].join("\n");
}

/** Writes a square chip of about `cellCount` cells, which fill `fill` of the sites between the taps. */
export function writeTapped(folder, name, cellCount, fill, tapPitch) {
  const random = new Random();
  // Wide cells often do not fit before a tap, so only a trial tells how many sites a cell needs.
  const [trial] = plant(random, 1, TRIAL_SITES, fill, tapPitch);
  const siteCount = (cellCount * TRIAL_SITES) / trial.cells.length;
  const rowCount = Math.ceil(Math.sqrt((siteCount * SITE.width) / SITE.height));
  const sites = Math.ceil(siteCount / rowCount);
  const rows = plant(random, rowCount, sites, fill, tapPitch);
  connect(random, rows);
  // The order of the file must not give the layout away.
  const cells = random.shuffled(rows.flatMap(({ cells }) => cells));
  cells.forEach((cell, id) => (cell.id = id));
  const [path, planted, lef] = [".def", "-planted.def", ".lef"].map((ending) => join(folder, name + ending));
  writeFileSync(path, defText(name, rows, sites, cells, false));
  writeFileSync(planted, defText(name, rows, sites, cells, true));
  writeFileSync(lef, lefText());
  return { path, lefs: [lef], planted };
}
