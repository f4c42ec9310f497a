import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  CellKind,
  checkPlacement,
  hpwl,
  InputError,
  place,
  randomPlacement,
  readDesign,
  readPlacement,
  writePlacement,
} from "../../dist/index.js";
import { DEF, exampleText, LEF, randomInts, read } from "./chip.js";
import * as floorplan from "./floorplan.js";

const SEEDS = Array.from({ length: 10 }, (_, seed) => seed + 1);
const exampleDef = exampleText("design.def");
const exampleLef = exampleText("tech.lef") + exampleText("cells.lef");
const withoutPlacements = (text) => text.replace(/ \+ PLACED \( \d+ \d+ \) F?[NS]/g, "");

test.each(SEEDS)("random placement %i survives writing and reading", async (seed) => {
  const { design } = await read(exampleDef, exampleLef);
  const placement = randomPlacement(design, seed);
  const data = writePlacement(design, placement);
  expect(await readPlacement(design, { name: "out.def", data })).toEqual(placement);
  expect((await read(data, exampleLef)).design.given).toEqual(placement);
  expect(withoutPlacements(String(Buffer.from(data)))).toBe(withoutPlacements(exampleDef));
});

const { defOf, row, ROWS, section } = floorplan;
const FULL_DEF = defOf(["a GATE", "d DOUBLE", "f FILL1", "e ELL + HALO 1 2 3 4", "r RAM + FIXED ( 0 0 ) E"], {
  die: "( 0 0 ) ( 200 * ) ( * 250 ) ( 150 * ) ( * 400 ) ( 0 * )",
  rows: `${ROWS}${row("double", 0)}TRACKS X 5 DO 20 STEP 10 LAYER m2 ;\n`,
  more:
    section("PINS", "p + NET p + LAYER m2 ( 0 0 ) ( 2 2 )") +
    section("NETS", "p ( a A ) ( r A )") +
    section("SPECIALNETS", "v + ROUTED m2 4 + SHAPE STRIPE ( 40 0 ) ( * 400 ) NEW m1 0 ( 1 1 ) via") +
    section("BLOCKAGES", "PLACEMENT + PARTIAL 50 RECT ( 0 0 ) ( 9 9 )", "LAYER m2 RECT ( 0 0 ) ( 9 9 )") +
    section("REGIONS", "r ( 0 0 ) ( 90 200 ) + TYPE FENCE") +
    section("GROUPS", "g a* f + REGION r"),
});

test.each(SEEDS)("mutated files are read or refused with a line, seed %i", async (seed) => {
  const random = randomInts(seed);
  const strays = [";", "+", "-", "(", ")", '"', "#", "*", "END", "0", "-1", "0.5", "1e12", "1e999", "\\", "E", "PIN"];
  const mutate = (text) => {
    const words = text.split(/(?<=\s)(?=\S)/);
    const at = random(words.length);
    const replacements = ["", `${strays[random(strays.length)]} `, words[random(words.length)], words[at].repeat(2)];
    return random(10) === 0 ? text.slice(0, random(text.length)) : words.with(at, replacements[random(4)]).join("");
  };
  for (let round = 0; round < 80; round++) {
    const [wholeDef, wholeLef] = seed % 2 ? [DEF, LEF] : [FULL_DEF, floorplan.LEF];
    const [def, lef] = round % 2 ? [mutate(wholeDef), wholeLef] : [wholeDef, mutate(wholeLef)];
    const { design, error } = await read(def, lef).catch((error) => ({ error }));
    if (error) {
      expect(error, def + lef).toBeInstanceOf(InputError);
      expect(error.line).toBeLessThanOrEqual((error.file === "t.def" ? def : lef).split("\n").length);
      continue;
    }
    const numbers = [
      ...design.cells.width,
      ...design.pins.dx,
      ...design.pins.dy,
      ...design.rows.flatMap(Object.values),
      ...(design.pinSlots?.x ?? []),
      ...(design.routing?.obstructions.flatMap(Object.values) ?? []),
    ];
    expect(numbers.every(Number.isFinite)).toBe(true);
    expect(() => checkPlacement(design, design.given), def + lef).not.toThrow();
    expect(String(Buffer.from(writePlacement(design, design.given)))).toBe(def);
  }
});

test("the example is placed on its rows, the right way up, with shorter wires", async () => {
  const { design, warnings } = await read(exampleDef, exampleLef);
  const result = await place(design, { effort: 2 });
  const { design: placed } = await read(writePlacement(design, result.placement), exampleLef);
  expect(warnings).toEqual([]);
  expect(checkPlacement(placed, placed.given)).toMatchObject({ legal: true, hpwl: result.hpwl });
  expect(result.hpwl).toBeLessThan(result.initialHpwl / 2);
  placed.cells.kind.forEach((kind, cell) => {
    if (kind !== CellKind.Movable) return;
    const row = placed.rows.find(({ y }) => y === placed.given.y[cell]);
    expect([row.orientation, row.orientation + 1]).toContain(placed.given.orientation[cell]);
  });
});

const samples = process.env.ANNEAL_BENCHMARKS;

// The lengths are from KLayout's geometry, by benchmarks/flow/inspect.py.
test.skipIf(!samples).each([
  [5175.7, "sky130/placed.def", "sky130/sky130hd.tlef", "sky130/sky130_fd_sc_hd_merged.lef"],
  [62617.8, "ispd18/ispd18_test1.input.def", "ispd18/ispd18_test1.input.lef"],
])("a public sample is legal, %d microns long and written back unchanged", async (length, ...names) => {
  const files = names.map((name) => ({ name, data: readFileSync(`${samples}/lefdef/${name}`) }));
  const design = await readDesign(files);
  expect(hpwl(design, design.given)).toBeCloseTo(length, 1);
  expect(checkPlacement(design, design.given).legal).toBe(true);
  expect(files[0].data.equals(writePlacement(design, design.given))).toBe(true);
});
