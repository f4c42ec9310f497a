// Small floorplans in round numbers: a site is 10 by 100 database units, and the die 200 by 400.
import { checkPlacement, ORIENTATIONS } from "../../dist/index.js";
import { read } from "./chip.js";

const pin = (name, use, layer, ...rects) =>
  `PIN ${name} USE ${use} ; PORT LAYER ${layer} ; ${rects.map((rect) => `RECT ${rect} ;`).join(" ")} END END ${name}`;
const rails = (use, ...heights) => pin(use, use, "m1", ...heights.map((y) => `0 ${y - 0.2} 1 ${y + 0.2}`));
const macro = (name, size, ...body) =>
  `MACRO ${name}\n SIZE ${size} ;\n ${pin("A", "SIGNAL", "m1", "0.4 2.9 0.6 3.1")}\n ${body.join("\n ")}\nEND ${name}\n`;
const core = (site) => `CLASS CORE ; SYMMETRY X Y ; SITE ${site} ;`;

export const LEF = `
LAYER outline TYPE OVERLAP ; END outline
LAYER m1 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 1 ; WIDTH 0.2 ; END m1
LAYER m2 TYPE ROUTING ; DIRECTION VERTICAL ; PITCH 1 3 ; WIDTH 0.2 ; RESISTANCE RPERSQ 0.5 ;
  CAPACITANCE CPERSQDIST 1e-4 ; EDGECAPACITANCE 2e-5 ; SPACINGTABLE WIDTH 0 1 ; WIDTH 3 2 ; END m2
LAYER m3 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 2 ; WIDTH 0.4 ; AREA 1.6 ; END m3
SITE unit SIZE 1 BY 10 ; END unit
SITE other SIZE 1 BY 10 ; END other
SITE high SIZE 1 BY 12 ; END high
SITE double SIZE 1 BY 20 ; END double
${macro("GATE", "2 BY 10", core("unit"), rails("GROUND", 0), rails("POWER", 10))}
${macro("OTHER", "2 BY 10", core("other"))}
${macro("HIGH", "2 BY 12", core("high"))}
${macro("ANY", "2 BY 10", "CLASS CORE ;")}
${macro("TWO", "4 BY 20", core("unit"), rails("GROUND", 0, 20), rails("POWER", 10))}
${macro("THREE", "4 BY 30", core("unit"), rails("GROUND", 0, 20), rails("POWER", 10, 30))}
${macro("DOUBLE", "4 BY 20", core("double"))}
${macro("RAM", "8 BY 15", "CLASS BLOCK ; SYMMETRY X Y ;", "OBS LAYER m2 ; RECT 0 0 8 14 ; LAYER m3 ; RECT 0 0 1 1 ; END")}
${macro("ELL", "20 BY 20", "CLASS BLOCK ; SYMMETRY R90 ;", "OBS LAYER outline ; POLYGON 0 0 20 0 20 10 10 10 10 20 0 20 ; END")}
${macro("PAD", "3 BY 3", "CLASS PAD ;")}
${[1, 2, 3, 4].map((width) => macro(`FILL${width}`, `${width} BY 10`, "CLASS CORE SPACER ; SITE unit ;")).join("")}
END LIBRARY
`;

export const row = (site, y, orientation = "N", x = 0, sites = 20) =>
  `ROW ${site}${y} ${site} ${x} ${y} ${orientation} DO ${sites} BY 1 ;\n`;
export const ROWS = [0, 1, 2, 3].map((index) => row("unit", 100 * index, index % 2 ? "FS" : "N")).join("");
export const section = (name, ...entries) =>
  `${name} ${entries.length} ;\n${entries.map((entry) => `- ${entry} ;\n`).join("")}END ${name}\n`;

export function defOf(components, { rows = ROWS, die = "( 0 0 ) ( 200 400 )", more = "" } = {}) {
  const head = `DESIGN plan ;\nUNITS DISTANCE MICRONS 10 ;\nDIEAREA ${die} ;\n`;
  return `${head}${rows}${section("COMPONENTS", ...components)}${more}END DESIGN\n`;
}

export const plan = (components, { lef = LEF, ...options } = {}) => read(defOf(components, options), lef);

/** The design's own placement, with these cells put at `[x, y, orientation]`. */
export function moved(design, positions) {
  const placement = structuredClone(design.given);
  for (const [name, [x, y, orientation = "N"]] of Object.entries(positions)) {
    const cell = design.cells.names.indexOf(name);
    [placement.x[cell], placement.y[cell], placement.orientation[cell]] = [x, y, ORIENTATIONS.indexOf(orientation)];
  }
  return placement;
}

export const faultsOf = (design, positions = {}) => checkPlacement(design, moved(design, positions)).faults;
export const rect = (x, y, width, height) => ({ x, y, width, height });
