// Each folder here is a release: its surface, and files that it read and wrote. Every later release must keep to them.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import * as main from "../../../../exports/index.js";
import * as render from "../../../../exports/render.js";
import { GATES, jsonLines, workspace } from "../../../cli/test/anneal.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const RELEASES = readdirSync(HERE).filter((name) => /^[\da-f]{7}$/.test(name));
const DESIGN_OF = {
  "multiplier8.pl": ["multiplier8.bench"],
  "multiplier8.xy": ["multiplier8.bench"],
  "placed.def": ["design.def", "tech.lef", "cells.lef"],
};

describe.each(RELEASES)("release %s", (release) => {
  const pathOf = (name) => join(HERE, release, name);
  const load = (name) => ({ name, data: readFileSync(pathOf(name)) });
  const surface = JSON.parse(readFileSync(pathOf("surface.json"), "utf8"));
  const lacking = (released, offered) => released.filter((name) => !offered.includes(name));

  test("its exports remain", () => {
    expect(lacking(surface.exports["."], Object.keys(main))).toEqual([]);
    expect(lacking(surface.exports["./render"], Object.keys(render))).toEqual([]);
  });

  test.each(Object.keys(surface.flags))("the flags of %s remain", (command) => {
    const listed = workspace()
      .run(command, "--help")
      .stdout.match(/(?<=^ +(-\w, )?)--[\w-]+/gm);
    expect(lacking(surface.flags[command], listed)).toEqual([]);
  });

  test("its JSON fields and stage names remain", () => {
    const { json } = workspace();
    const placed = json("place", GATES, "--effort", "1", "--threads", "1", "--start", "analytic", "-o", "placed.pl");
    const stages = placed.stages.map(({ stage }) => stage);
    expect(lacking(surface.placeFields, Object.keys(placed))).toEqual([]);
    expect(stages.filter((stage) => surface.stages.includes(stage))).toEqual(surface.stages);
    expect(lacking(surface.stages, Object.keys(render.STAGE_NAMES))).toEqual([]);
    expect(lacking(surface.checkFields, Object.keys(json("check", GATES, "placed.pl")))).toEqual([]);
  });

  test.each(Object.entries(surface.hpwl))("its %s is legal, at an HPWL of %d", async (name, hpwl) => {
    const design = await main.readDesign(DESIGN_OF[name].map(load));
    const verdict = main.checkPlacement(design, await main.readPlacement(design, load(name)));
    expect(verdict).toMatchObject({ faults: [], legal: true, hpwl: expect.closeTo(hpwl, 6) });
  });

  test("its grid netlist opens", async () => {
    expect(await main.readDesign(load("tiny-grid.txt"))).toMatchObject({ cells: { count: 24 }, nets: { count: 20 } });
  });

  test.each([
    ["bench", ({ hpwl }) => hpwl],
    ["sweep", ({ value }) => value],
  ])("its %s records merge into a table", (command, figureOf) => {
    const path = pathOf(`${command}.jsonl`);
    const { status, stdout, stderr } = workspace().run(command, "--merge", path, "--format", "csv");
    expect(status, stderr).toBe(0);
    const fields = stdout.split(/[,\r\n]/).map(Number);
    expect(lacking(jsonLines(readFileSync(path, "utf8")).map(figureOf), fields)).toEqual([]);
  });
});

/** Only the fields of release 573c0ae's type. The pad pulls the chain a, b to the right, up to the blockage. */
const handBuilt = (format, rowFields = {}) => ({
  name: "by hand",
  format,
  cells: {
    count: 3,
    names: ["a", "b", "pad"],
    width: Float64Array.of(2, 2, 0),
    height: Float64Array.of(1, 1, 0),
    kind: Uint8Array.of(main.CellKind.Movable, main.CellKind.Movable, main.CellKind.Terminal),
    mirrorable: new Uint8Array(3),
  },
  nets: { count: 2, firstPin: Int32Array.of(0, 2, 4), weight: Float64Array.of(1, 1) },
  pins: { cell: Int32Array.of(0, 1, 1, 2), dx: Float64Array.of(2, 0, 2, 0), dy: new Float64Array(4) },
  rows: [{ x: 0, y: 0, height: 1, pitch: 1, sites: 8, ...rowFields }],
  blockages: [{ x: 7, y: 0, width: 1, height: 1 }],
  given: { x: Float64Array.of(NaN, NaN, 10), y: Float64Array.of(NaN, NaN, 0), orientation: new Uint8Array(3) },
  unitsPerLength: 1,
});

test.each([handBuilt("bookshelf"), handBuilt("def", { orientation: 0 })])(
  "a $format design of release 573c0ae's type is placed, checked, drawn and converted",
  async (design) => {
    const { placement, hpwl } = await main.place(design, { effort: 1, threads: 1, density: 1 });
    expect([[...placement.x], hpwl]).toEqual([[3, 5, 10], 3]);
    expect(main.checkPlacement(design, placement)).toMatchObject({ legal: true, hpwl });
    expect(render.toSvg(render.layoutPicture(design, placement))).toContain("<svg");
    expect(main.writeBookshelf(design, "copy", placement)[4].data).toContain("b 5 0 : N\n");
  },
);
