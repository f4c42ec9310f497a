import { describe, expect, test } from "vitest";
import { CellKind, hpwl, OptionError, readDesign, readGateWidths } from "../../dist/index.js";
import { BENCH, BOOKSHELF, edited, filesOf, GRID, ISPD98, netsOf, placementOf } from "./samples.js";
import { read, refusal, TYPED_GRID, warningsOf, without } from "./samples.js";

describe("grid", () => {
  test("gives unit cells, their nets and the rows", async () => {
    const design = await read(GRID);
    expect(design).toMatchObject({ name: "tiny", format: "grid", cells: { names: ["0", "1", "2", "3", "4"] } });
    expect(netsOf(design).map(String)).toEqual(["0,1,2", "3,4", "4,0,2,1"]);
    expect(design.rows).toEqual([0, 1].map((y) => ({ x: 0, y, height: 1, pitch: 1, sites: 4 })));
  });

  test("takes a net wrapped over several lines", async () => {
    expect(await read(edited(GRID, ".txt", "4 4 0 2 1", "4\n4 0\n\n2 1"))).toEqual(await read(GRID));
  });

  test.each([
    ["no cells", "0 0 0 0", 0, 0],
    ["no nets", "3 0 1 3", 3, 0],
    ["an empty net and a cell named twice", "1 2 1 1\n0\n2 0 0", 1, 2],
    ["a huge, nearly empty grid", "3 1 10000 10000\n2 0 2", 3, 1],
  ])("takes %s", async (_, text, cells, nets) => {
    expect(await read({ design: text })).toMatchObject({ cells: { count: cells }, nets: { count: nets } });
  });
});

test("a typed grid has fixed pins, typed cells, and the tile of site types inside a ring of pin sites", async () => {
  const { cells, given, rows, siteTypes } = await read(TYPED_GRID);
  expect(siteTypes).toEqual(["T0", "T1", "T2", "T3", "P"]);
  expect([...cells.siteType]).toEqual([-1, -1, 0, 3, 1]);
  expect([...cells.kind]).toEqual([CellKind.Fixed, CellKind.Fixed, 0, 0, 0]);
  expect([given.x[1], given.y[1], given.x[2]]).toEqual([7, 4, NaN]);
  expect(rows.map((row) => row.siteType.join(""))).toEqual([
    "44444444",
    "40102004",
    "41010114",
    "40230204",
    "44444444",
  ]);
});

describe("gate netlist", () => {
  test("has a cell for each line and a net for each signal", async () => {
    const design = await read(BENCH);
    expect(design.cells.names).toEqual(["a", "b", "y@out", "y@out2", "a@out", "y", "n", "q"]);
    expect([...design.cells.width]).toEqual([1, 1, 1, 1, 1, 5, 2, 9]);
    expect(design.nets.names).toEqual(["a", "b", "y", "n", "q"]);
    expect(netsOf(design).map(String)).toEqual(["a,a@out,n", "b,y", "y@out,y@out2,y,q", "y,n", "y,q"]);
  });

  test.each([
    ["1.05 x W0, rounded up", Array(400).fill("NOT"), 20, 20, 21],
    ["the widest gate", ["DFF", "NOT"], 4, 3, 9],
    ["the first limit that packs", Array(13).fill("DFF"), 11, 11, 18],
  ])("rows are as long as %s", async (_, types, narrowestWidth, rowCount, sites) => {
    const design = await read({ design: types.map((type, i) => `s${i} = ${type}(s0)\n`).join("") });
    expect([design.narrowestWidth, design.rows.length, design.rows[0].sites]).toEqual([
      narrowestWidth,
      rowCount,
      sites,
    ]);
  });

  test("maxWidth sets the rows' length and nothing else", async () => {
    const { rows, narrowestWidth } = await read(BENCH, { maxWidth: 30 });
    expect([narrowestWidth, ...rows.map(({ sites }) => sites)]).toEqual([5, 30, 30, 30, 30, 30]);
  });

  test("the user's widths replace standard ones and add types", async () => {
    const text = "INPUT(a)\nb = mux(a, a, a)\nc = NAND(a, b, b)\nd = INV(c)\ne = AND(a, b)\nOUTPUT(e)";
    const design = await read({ design: text }, { gateWidths: { MUX: 7, nand: 3, NOT: 2, "I/O": 4, OUTPUT: 6 } });
    expect([...design.cells.width]).toEqual([4, 7, 5, 2, 3, 6]);
  });

  test("a width that no gate takes is a warning, and so is a table for another format", async () => {
    expect(await warningsOf(BENCH, { gateWidths: { nand: 3, NADN: 3, "I/O": 2, INV: 2 } })).toEqual([
      'tiny.bench: no gate matches "NADN", "INV" in the gate-width table',
    ]);
    expect(await warningsOf(GRID, { gateWidths: { NAND: 2 } })).toEqual([expect.stringMatching(/^ignored the gate-w/)]);
  });

  test("ABC's constants, look-up tables and flip-flops are gates", async () => {
    const sample = { abc: "one = vdd\nzero = gnd\nr = LUT 0x8 ( one, zero )\nq = DFFRSE( r, gnd, gnd, gnd, gnd )" };
    const design = await read(sample, { gateWidths: { GND: 2 } });
    expect([...design.cells.width]).toEqual([1, 2, 4, 9]);
    expect(netsOf(design).map(String)).toEqual(["one,r", "zero,r", "r,q", "q"]);
  });

  test("a signal may have a keyword's name", async () => {
    expect((await read({ design: "INPUT(output)\ninput = NOT(output)" })).cells.names).toEqual(["output", "input"]);
  });

  test("undriven signals make one warning", async () => {
    expect(await warningsOf(BENCH)).toEqual([]);
    expect(await warningsOf(edited(BENCH, ".bench", "NAND(a, a)", "NAND(u, v)"))).toEqual([
      'tiny.bench:7: the signal "u" is used but never driven (and 1 more like it)',
    ]);
  });

  test.each([
    [GRID, { maxWidth: 9 }],
    [BENCH, { maxWidth: 2.5 }],
    [BENCH, { maxWidth: 0 }],
    [BENCH, { gateWidths: { NAND: 0 } }],
  ])("options out of place or range are refused (%#)", async (sample, options) => {
    await expect(read(sample, options)).rejects.toThrow(OptionError);
  });
});

describe("gate-width table", () => {
  test.each([
    "NAND 3\nmux 7\n",
    "# ours\nNAND = 3\nMUX: 7",
    'type,width\r\n"NAND",3\r\n"MUX",7\r\n',
    "Widths for the 2024 library\nNAND\t3\nMUX\t7",
    '{"NAND": 3, "MUX": 7}',
    '{\n  "NAND": 3,\n  "MUX": 7\n}',
  ])("reads %j", async (data) => {
    expect(await readGateWidths({ name: "widths", data })).toEqual({ NAND: 3, MUX: 7 });
  });

  test.each([
    ["NAND wide", /^widths:1: expected the width of "NAND"/],
    ["NAND 3\nMUX 1.5", /^widths:2: expected the width of "MUX"/],
    ["NAND 3\nMUX", /^widths:2: expected the width of "MUX"/],
    ["NAND 3\nnand 4", /^widths:2: "NAND" is given a width twice/],
    ["3 NAND\nMUX 7", /^widths:1: expected a gate type, then its width/],
    ["# nothing", /^widths:1: found no gate widths/],
  ])("refuses %j", async (data, message) => {
    expect(await refusal(readGateWidths({ name: "widths", data }))).toMatch(message);
  });
});

describe("ISPD98", () => {
  test("lays out rows for the cells and spreads the pads around them", async () => {
    const design = await read(ISPD98);
    expect(netsOf(design).map(String)).toEqual(["p1,a0", "a8,a3,p4", "a1,p2"]);
    expect(design.rows).toEqual([0, 32].map((y) => ({ x: 0, y, height: 16, pitch: 4, sites: 5 })));
    expect([...design.cells.kind.subarray(8, 10)]).toEqual([CellKind.Movable, CellKind.Terminal]);
    // The die is 20 x 64, so the four pads are 42 apart.
    expect([...design.given.x.subarray(9)]).toEqual([0, 20, 20, 0]);
    expect([...design.given.y.subarray(9)]).toEqual([0, 22, 64, 42]);
  });

  test("takes a design with no cells", async () => {
    expect(await read({ design: "0\n0\n0\n0\n-1\n" })).toMatchObject({ format: "ispd98", rows: [] });
  });
});

describe("Bookshelf", () => {
  test("gives kinds, symmetries, positions, weights and split rows", async () => {
    const design = await read(BOOKSHELF);
    const { Movable, Fixed, Terminal } = CellKind;
    expect([...design.cells.kind]).toEqual([Movable, Movable, Fixed, Fixed, Terminal]);
    expect([...design.cells.mirrorable]).toEqual([1, 0, 1, 1, 1]);
    // prettier-ignore
    expect(design.given).toEqual(placementOf([[-10, -5], [-6, 15, 1], [2, -5, 2], [-20, 0, 4], [0, 0]]));
    expect(design.rows).toEqual([
      { x: -10, y: -5, height: 10, pitch: 2, sites: 10 },
      { x: -10, y: 15, height: 10, pitch: 2, sites: 5 },
      { x: 4, y: 15, height: 10, pitch: 2, sites: 3 },
    ]);
    // clock: (-6.5, -2), (0, 20) and (-19.5, 0.5). data: (10, -5) and (1, 1).
    expect(hpwl(design, design.given)).toBe(2.5 * (19.5 + 22) + (9 + 6));
    expect(await warningsOf(BOOKSHELF)).toEqual([]);
  });

  test.each([
    ["exponents", ".nets", "1.5 -2", "15e-1 -0.2E+01"],
    ["/Fixed", ".pl", "/FIXED\n", "/Fixed\n"],
    ["/ FS / FIXED", ".pl", ": FS /FIXED", "/ FS / FIXED"],
    ["no orientation", ".pl", "-5 : N", "-5"],
    ["no node counts", ".nodes", /Num.*\n/g, ""],
    ["no net counts", ".nets", /Num.*\n/g, ""],
    ["no net degree", ".nets", ": 3", ":"],
    ["no row count", ".scl", /NumRows.*\n/, ""],
    ["no header in .nodes", ".nodes", /(UCLA|Num).*\n/g, ""],
    ["no header in .wts", ".wts", /UCLA.*\n/, ""],
    ["no header in .pl", ".pl", /UCLA.*\n/, ""],
    ["a count in .pl", ".pl", "1.0\n", "1.0\nNumNodes : 5\n"],
    ["no pin directions", ".nets", / [IOB]\b/g, ""],
    ["no site spacing", ".scl", /Sitespacing.*\n/g, ""],
    ["tight colons", ".scl", / : /g, ":"],
    ["pin sizes", ".nets", "4 5", "4 5 : 0.5 0.5 A"],
    ["a wrapped list of parts", ".aux", " tiny.wts", "\ntiny.wts"],
  ])("reads the same with %s", async (_, ending, from, to) => {
    expect(await read(edited(BOOKSHELF, ending, from, to))).toEqual(await read(BOOKSHELF));
  });

  test("net names are optional", async () => {
    const design = await read(edited(BOOKSHELF, ".nets", / (clock|data)/g, ""));
    expect(design.nets).toEqual({ count: 2, firstPin: Int32Array.of(0, 3, 5), weight: Float64Array.of(1, 1) });
  });

  test("a name shared by a net and a node is the node's only in a list of node weights", async () => {
    const shared = edited(BOOKSHELF, ".nets", "data", "macro");
    const weightsWith = async (wts) => [...(await read({ ...shared, "tiny.wts": wts })).nets.weight];
    expect(await weightsWith("macro 80\n")).toEqual([1, 80]);
    expect(await weightsWith("a 40\nmacro 80\n")).toEqual([1, 1]);
  });

  test("a missing .wts is a warning, and leaves the weights at 1", async () => {
    const sample = without(BOOKSHELF, ".wts");
    expect([...(await read(sample)).nets.weight]).toEqual([1, 1]);
    expect(await warningsOf(sample)).toEqual(['tiny.aux:1: "tiny.wts" is missing, so every net has weight 1']);
  });

  test("a .pl that stops among the movable cells is a warning", async () => {
    expect(await warningsOf(edited(BOOKSHELF, ".pl", /^[ab] .*\n/gm, ""))).toEqual([]);
    expect(await warningsOf(edited(BOOKSHELF, ".pl", /^b .*\n/m, ""))).toEqual([expect.stringContaining("cut short")]);
  });

  test("parts are found in any order, renamed, or without the .aux", async () => {
    const clean = await read(BOOKSHELF);
    const renamed = filesOf(BOOKSHELF).map(({ name, data }) => ({ name: name.replace(/\.(?!aux)/, " (1)"), data }));
    expect(await readDesign(filesOf(BOOKSHELF).reverse())).toEqual(clean);
    expect(await readDesign(renamed)).toEqual(clean);
    expect(await read(without(BOOKSHELF, ".aux"))).toEqual(clean);
  });

  test("parts are fetched through open, with spaces in their names or as .gz", async () => {
    const aux = { name: "dir/tiny.aux", data: BOOKSHELF["tiny.aux"].replaceAll("tiny", "é tiny") };
    const open = async (name, referrer) => {
      expect(referrer).toBe(aux.name);
      const data = BOOKSHELF[/^é (.*)\.gz$/.exec(name)?.[1]];
      return data && { name, data };
    };
    expect(await readDesign(aux, { open })).toEqual(await read(BOOKSHELF));
  });

  test("a file that the .aux does not list is a warning", async () => {
    const sample = { "other.scl": "UCLA scl 1.0\n", ...BOOKSHELF };
    expect((await read(sample)).rows).toHaveLength(3);
    expect(await warningsOf(sample)).toEqual(["other.scl:1: ignored this file, which is no part of tiny.aux"]);
  });
});
