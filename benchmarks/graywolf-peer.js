// Usage: node benchmarks/graywolf-peer.js DESIGN.bench [PLACEMENT.pl] [--no-mirror]
// Places a gate netlist with graywolf, on graywolf's own floorplan, and prints its HPWL and run time.
// graywolf mirrors cells, which moves their pins and shortens its wires. Anneal does not mirror gates.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { hpwl, ORIENTATIONS, readDesign, writePlacement } from "@anneal/engine";

/** graywolf works in whole numbers, measured from a cell's centre. */
const SITE = 100;
const GRAYWOLF_ORIENTATIONS = ["N", "FS", "FN", "S"];

/** The rules are required but unused. The rest asks for abutting rows and no feed-through cells, as qflow does. */
const PARAMETERS = `RULES
layer metal1 0.07 0.030 horizontal
layer metal2 0.07 0.017 vertical
via via12 metal1 metal2
width metal1 5
width metal2 5
width via12 5
spacing metal1 metal1 5
spacing metal2 metal2 5
overhang via12 metal1 0
overhang via12 metal2 0
ENDRULES
*vertical_wire_weight : 1.0
*vertical_path_weight : 1.0
*rowSep : 0.0 0
*track.pitch : ${SITE}
*gridX : ${SITE}
*gridY : ${SITE}
*gridOffsetX : 0
*gridOffsetY : 0
*graphics.wait : off
*last_chance.wait : off
*random.seed : 12345
TWMC*chip.aspect.ratio : 1.0
TWSC*feedThruWidth : ${SITE} layer 1
TWSC*do.global.route : on
TWSC*ignore_feeds : true
TWSC*call_row_evener : true
TWSC*even_rows_maximally : true
GENR*row_to_tile_spacing : 1
`;

function cellFile({ cells, nets, pins }, mayMirror) {
  const halfWidth = (cell) => (cells.width[cell] * SITE) / 2;
  const entries = cells.names.map((_, cell) => [
    `cell ${cell} c${cell}${mayMirror ? "" : " nomirror"}`,
    `left ${-halfWidth(cell)} right ${halfWidth(cell)} bottom ${-SITE / 2} top ${SITE / 2}`,
  ]);
  for (let net = 0; net < nets.count; net++) {
    for (const cell of new Set(pins.cell.subarray(nets.firstPin[net], nets.firstPin[net + 1]))) {
      entries[cell].push(`pin name p${net} signal n${net} layer 1 ${-halfWidth(cell)} ${-SITE / 2}`);
    }
  }
  return `${entries.flat().join("\n")}\n`;
}

function readPositions(text, count) {
  const placement = {
    x: new Float64Array(count).fill(NaN),
    y: new Float64Array(count),
    orientation: new Uint8Array(count),
  };
  for (const [, cell, x, y, orientation] of text.matchAll(/^c(\d+) +(\S+) +(\S+) +\S+ +\S+ +(\d)/gm)) {
    placement.orientation[cell] = ORIENTATIONS.indexOf(GRAYWOLF_ORIENTATIONS[orientation]);
    placement.x[cell] = x / SITE;
    placement.y[cell] = y / SITE;
  }
  for (const axis of [placement.x, placement.y]) {
    const least = axis.reduce((a, b) => Math.min(a, b));
    axis.forEach((value, cell) => (axis[cell] = Math.round(value - least)));
  }
  return placement;
}

const { values, positionals } = parseArgs({ options: { "no-mirror": { type: "boolean" } }, allowPositionals: true });
const [designPath, outputPath] = positionals;
if (!designPath) {
  console.error("Usage: node benchmarks/graywolf-peer.js DESIGN.bench [PLACEMENT.pl] [--no-mirror]");
  process.exit(2);
}
const design = await readDesign({ name: designPath, data: readFileSync(designPath) });
const folder = mkdtempSync(join(tmpdir(), "graywolf-"));
try {
  writeFileSync(join(folder, "chip.cel"), cellFile(design, !values["no-mirror"]));
  writeFileSync(join(folder, "chip.par"), PARAMETERS);
  const began = performance.now();
  const run = spawnSync("graywolf", ["-n", "chip"], { cwd: folder, encoding: "utf8", maxBuffer: Infinity });
  const seconds = (performance.now() - began) / 1000;
  if (run.status !== 0) throw run.error ?? new Error(`graywolf failed:\n${run.stdout}${run.stderr}`);
  const placement = readPositions(readFileSync(join(folder, "chip.pl1"), "utf8"), design.cells.count);
  if (outputPath) writeFileSync(outputPath, writePlacement(design, placement));
  console.log(`HPWL ${hpwl(design, placement)}, ${new Set(placement.y).size} rows, ${seconds.toFixed(1)} s`);
} finally {
  rmSync(folder, { recursive: true });
}
