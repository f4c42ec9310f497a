import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { checkPlacement, ORIENTATIONS, readPlacement, writePlacement } from "../../dist/index.js";
import { DEF, edit, LEF, model, read, withComponents } from "./chip.js";
import { moved, plan, row, section } from "./floorplan.js";

const written = (design, positions) => Buffer.from(writePlacement(design, moved(design, positions)));

const KEYWORDS = /\b(?!INV|RAM|TAP|FILL\d|[AYD]\b)[A-Z]+\b/g;
const utf16 = (text) => Buffer.from(text, "utf16le");

describe.each([
  ["plain", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", " # note\r")],
  ["tabs and blank lines", (text) => text.replaceAll(" ;\n", "\t;  \n\n")],
  ["no final newline", (text) => text.trimEnd()],
  ["a title", (text) => `Site plan of my chip\nDesign for the lab; draft\n${text}`],
  ["UTF-8 comments", (text) => text.replaceAll(" ;\n", " ; # µm € 𝛌\n")],
  ["a byte-order mark", (text) => Buffer.from(`\uFEFF# µm\n${text}`)],
  ["a byte-order mark in a string", (text) => `\uFEFF${text}`],
  ["Latin-1", (text) => Buffer.from(`# µm \x80\n${text}`, "latin1")],
  ["UTF-16", (text) => utf16(`\uFEFF# 𝛌\n${text}`)],
  ["UTF-16, big-endian", (text) => utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16 without a mark", utf16],
])("files saved with %s", (_, save) => {
  test("give the same design", async () => {
    expect(model((await read(save(DEF), save(LEF))).design)).toEqual(model((await read()).design));
  });

  test("are written back with only the placement changed", async () => {
    const { design } = await read(save(DEF));
    const expected = save(edit(DEF, "( 920 2000 ) S", "( 1840 0 ) FN"));
    expect(written(structuredClone(design), { b: [1840, 0, "FN"] })).toEqual(Buffer.from(expected));
  });
});

test("keywords may be in lower case, and a cell that has not moved keeps its spelling", async () => {
  const lower = (text) => text.replace(KEYWORDS, (word) => word.toLowerCase());
  const { design } = await read(lower(DEF), lower(LEF));
  expect(model(design)).toEqual(model((await read()).design));
  expect(String(written(design, {}))).toBe(lower(DEF));
});

test("gzipped input is written unpacked", async () => {
  const { design } = await read(gzipSync(DEF), gzipSync(LEF));
  expect(String(written(design, {}))).toBe(DEF);
});

test.each([
  ["- c INV ;", "- c INV + PLACED ( 460 0 ) N ;"],
  ["- c INV;", "- c INV + PLACED ( 460 0 ) N;"],
  ["- c INV + SOURCE USER # why\n;", "- c INV + SOURCE USER + PLACED ( 460 0 ) N # why\n;"],
  ["- c INV + UNPLACED + WEIGHT 2 ;", "- c INV + PLACED ( 460 0 ) N + WEIGHT 2 ;"],
  ["- c INV + UNPLACED ( 0 0 ) N ;", "- c INV + PLACED ( 460 0 ) N ;"],
])("%j gains a position", async (before, after) => {
  const { design } = await read(withComponents(before));
  expect(design.given.x[3]).toBeNaN();
  expect(String(written(design, { c: [460, 0, "N"] }))).toBe(withComponents(after));
});

test("fillers take no room, and return to the gaps, widest first", async () => {
  const wide = [0, 1, 2, 3].map((i) => `- wide${i} FILL4 + PLACED ( 0 0 ) N ;`);
  const { design, warnings } = await read(
    withComponents("- narrow FILL1 ;", ...wide, "- kept FILL1 + FIXED ( 4140 0 ) N ;"),
  );
  expect(design.cells.names).toEqual(["a", "b", "ram", "kept", "in"]);
  expect(warnings).toEqual([expect.stringContaining("filler cells (5)")]);
  expect(checkPlacement(design, design.given).legal).toBe(true);
  expect(String(written(design, { a: [460, 0, "N"] })).match(/(narrow|wide\d) .*/g)).toEqual([
    "narrow FILL1 + PLACED ( 0 0 ) N ;",
    "wide0 FILL4 + PLACED ( 1380 0 ) N ;",
    "wide1 FILL4 + PLACED ( 1840 2000 ) FS ;",
    "wide2 FILL4 + UNPLACED ;",
    "wide3 FILL4 + UNPLACED ;",
  ]);
});

describe("fillers", () => {
  async function refill(fillers, at, options) {
    const { design } = await plan(["a GATE", ...fillers], options);
    const warnings = [];
    const data = writePlacement(design, moved(design, { a: at }), { onWarning: (message) => warnings.push(message) });
    return [...String(Buffer.from(data)).match(/(?<=FILL\d \+ )(UNPLACED|PLACED \( \d+ \d+)/g), ...warnings];
  }

  test("fill a gap exactly where the widest would leave a site", async () => {
    const filled = await refill(["f FILL4", "g FILL3", "h FILL2"], [50, 0], { rows: row("unit", 0, "N", 0, 11) });
    expect(filled).toEqual(["PLACED ( 70 0", "PLACED ( 0 0", "PLACED ( 30 0"]);
  });

  test("that fit nowhere are counted, with the sites that stay empty", async () => {
    const filled = await refill(["f FILL4", "g FILL1"], [20, 0], { rows: row("unit", 0, "N", 0, 7) });
    expect(filled).toEqual(["UNPLACED", "PLACED ( 0 0", expect.stringMatching(/1 of 2 fillers.* 4 sites empty/)]);
  });

  test("keep to their site and their region", async () => {
    const more = section("REGIONS", "r ( 100 100 ) ( 200 200 )") + section("GROUPS", "in g + REGION r");
    const filled = await refill(["f FILL4", "g FILL4"], [0, 100], {
      rows: row("other", 0, "N", 0, 4) + row("unit", 100),
      more,
    });
    expect(filled).toEqual(["PLACED ( 140 100", "PLACED ( 100 100"]);
  });
});

describe("a DEF as a placement", () => {
  const placementFrom = async (data, onWarning?) =>
    readPlacement((await read()).design, { name: "p.def", data }, { onWarning });

  test("may have other units, lack cells and add cells", async () => {
    const warnings = [];
    const def = `DESIGN tiny ; UNITS DISTANCE MICRONS 100 ;
      COMPONENTS 2 ; - new INV ; - b INV + PLACED ( 46 200 ) FS ; END COMPONENTS END DESIGN`;
    const { x, y, orientation } = await placementFrom(def, (message) => warnings.push(message));
    expect([...x]).toEqual([NaN, 460, 6000, 100]);
    expect([y[1], ORIENTATIONS[orientation[1]]]).toEqual([2000, "FS"]);
    expect(warnings).toEqual(["p.def:2: components that the design lacks are passed over: new"]);
  });

  test("shows that a fixed component or a pin has moved", async () => {
    const { x } = await placementFrom(edit(DEF, "6000 0", "7000 0", "0 3000", "50 3000"));
    expect([...x.slice(2)]).toEqual([7000, 150]);
  });

  test("must agree about macros", async () => {
    await expect(placementFrom(edit(DEF, "b INV", "b RAM"))).rejects.toThrow("p.def:9: component b is of macro RAM");
  });
});

test.each([
  ["plain", Buffer.from],
  ["gzipped", gzipSync],
])("a %s file is written back after the caller has reused its buffer", async (_, save) => {
  const data = save(DEF);
  const { design } = await read(data);
  data.fill(0);
  expect(written(design, {}).toString()).toBe(DEF);
});
