import { describe, expect, test } from "vitest";
import { CellKind, ORIENTATIONS } from "../../dist/index.js";
import { edit } from "./chip.js";
import { LEF, plan, rect, row, ROWS, section } from "./floorplan.js";

const listed = (design, rows) =>
  rows.map(({ x, y, sites, siteType }) => `${design.siteTypes[siteType]} ${x} ${y} ${sites}`);
const siteOf = (design, cell) => design.siteTypes[design.cells.siteType[cell]];

describe("rows", () => {
  test("are cut back to an L-shaped die, in whole sites", async () => {
    const die = "( 0 0 ) ( 200 * ) ( * 250 ) ( 95 * ) ( * 400 ) ( 0 * )";
    const { design, warnings } = await plan(["a GATE"], { die });
    expect(design.die).toEqual([rect(0, 0, 200, 250), rect(0, 250, 95, 150)]);
    expect(listed(design, design.rows)).toEqual(["unit 0 0 20", "unit 0 100 20", "unit 0 200 9", "unit 0 300 9"]);
    expect(warnings).toEqual([expect.stringMatching(/outside DIEAREA .*: unit200, unit300$/)]);
  });

  test("a DIEAREA of no size is no die", async () => {
    const { design } = await plan(["a GATE"], { die: "( 0 0 ) ( 0 0 )" });
    expect([design.die, design.rows.length]).toEqual([undefined, 4]);
  });

  test("may have several sites and heights", async () => {
    const { design, warnings } = await plan(["h HIGH", "a ANY"], { rows: row("high", 100) + row("unit", 0) });
    expect(listed(design, design.rows)).toEqual(["unit 0 0 20", "high 0 100 20"]);
    expect([siteOf(design, 0), siteOf(design, 1), ...warnings]).toEqual(["high", "unit"]);
  });

  test("of a taller site lie over the others, if a cell needs them", async () => {
    const rows = row("double", 0) + row("double", 200) + ROWS;
    const { design } = await plan(["a GATE", "d DOUBLE"], { rows });
    expect(listed(design, design.overlayRows)).toEqual(["double 0 0 20", "double 0 200 20"]);
    expect([design.rows.length, siteOf(design, 1)]).toEqual([4, "double"]);
    const without = await plan(["a GATE"], { rows });
    expect([without.design.overlayRows, without.design.rows.length, without.warnings]).toEqual([undefined, 4, []]);
  });

  test("that no cell needs give way to those that one does", async () => {
    const { design } = await plan(["h HIGH"], { rows: ROWS + row("high", 0) + row("high", 120) });
    expect(listed(design, design.rows)).toEqual(["high 0 0 20", "high 0 120 20", "unit 0 300 20"]);
  });

  test("that overlap out of line are dropped", async () => {
    const { design, warnings } = await plan(["a GATE", "d DOUBLE"], {
      rows: ROWS + row("unit", 50) + row("double", 150),
    });
    expect([design.rows.length, design.overlayRows]).toEqual([4, undefined]);
    expect(warnings).toEqual([expect.stringMatching(/not used: unit50, double150$/)]);
  });

  test("a tall cell whose site has no rows takes the base site; a one-row cell keeps its own", async () => {
    const { design } = await plan(["d DOUBLE", "o OTHER", "h HIGH", "a ANY"]);
    expect([0, 1, 2, 3].map((cell) => siteOf(design, cell))).toEqual(["unit", "other", "high", undefined]);
  });

  test("rails come from the library even if the design has no one-row cell", async () => {
    const { design } = await plan(["t TWO", "u THREE"]);
    const [power, ground] = [1, 2];
    expect(design.rows.map(({ rail }) => rail)).toEqual([ground, power, ground, power]);
    expect([...design.cells.rail]).toEqual([ground, 0]);
  });

  test("gaps of one site are avoided only if no macro is that narrow", async () => {
    expect((await plan(["a GATE"])).design.avoidsOneSiteGaps).toBe(false);
    const lef = edit(LEF, "MACRO FILL1\n SIZE 1", "MACRO FILL1\n SIZE 5");
    expect((await plan(["a GATE"], { lef })).design.avoidsOneSiteGaps).toBe(true);
  });
});

describe("regions", () => {
  const regions = section(
    "REGIONS",
    "f ( 0 0 ) ( 50 100 ) ( 50 0 ) ( 90 200 ) + TYPE FENCE",
    "hint ( 0 0 ) ( 9 9 ) + TYPE GUIDE",
    "unused ( 0 0 ) ( 9 9 )",
    "r ( 100 0 ) ( 200 100 )",
  );

  test("get their members from names, wildcards and the component's own clause", async () => {
    const components = [
      "x FILL1",
      "cpu/a GATE",
      "cpu/b GATE",
      "cpu/c GATE + REGION hint",
      "m\\[1\\] GATE",
      "m\\[10\\] GATE",
    ];
    const groups = section("GROUPS", "g cpu/b m[%] gone + REGION r", "h c*/* + REGION f", "loose m*");
    const { design, warnings } = await plan(components, { more: regions + groups });
    expect(design.regions).toEqual([
      { name: "f", isFence: true, rects: [rect(0, 0, 50, 100), rect(50, 0, 40, 200)] },
      { name: "r", isFence: false, rects: [rect(100, 0, 100, 100)] },
    ]);
    expect([...design.cells.region]).toEqual([0, 1, -1, 1, -1]);
    expect(warnings.slice(1)).toEqual([
      expect.stringMatching(/match no component: gone$/),
      expect.stringMatching(/guide regions are not followed: hint$/),
    ]);
  });

  test("may be written as a rectangle in the clause", async () => {
    const { design } = await plan(["a GATE + REGION ( 0 0 ) ( 50 100 )"]);
    expect(design.regions[design.cells.region[0]].rects).toEqual([rect(0, 0, 50, 100)]);
  });
});

describe("blocks", () => {
  test("are movable and upright unless FIXED; a placed pad stays", async () => {
    const { design } = await plan([
      "a RAM",
      "b RAM + PLACED ( 5 5 ) E",
      "c RAM + FIXED ( 5 5 ) E",
      "p PAD + PLACED ( 1 1 ) N",
    ]);
    expect([...design.cells.blocks.keys()]).toEqual([0, 1]);
    expect([...design.cells.kind]).toEqual([CellKind.Movable, CellKind.Movable, CellKind.Fixed, CellKind.Fixed]);
    expect([...design.cells.width]).toEqual([80, 80, 150, 30]);
  });

  test.each([
    ["", "N"],
    ["X", "N FS"],
    ["Y", "N FN"],
    ["X Y", "N FN FS S"],
    ["R90", "N S E W"],
    ["Y R90", "N FN FS S E W FE FW"],
  ])("SYMMETRY %s allows %s", async (symmetry, expected) => {
    const { design } = await plan(["e ELL"], { lef: edit(LEF, "SYMMETRY R90", `SYMMETRY ${symmetry}`) });
    expect(
      design.cells.blocks
        .get(0)
        .orientations.map((index) => ORIENTATIONS[index])
        .join(" "),
    ).toBe(expected);
  });

  test("include a macro without CLASS or SITE whose height suits no row", async () => {
    const lef = edit(LEF, "CLASS BLOCK ; SYMMETRY X Y", "SYMMETRY X Y", "CLASS BLOCK ; SYMMETRY R90", "SYMMETRY X Y");
    expect([...(await plan(["e ELL", "r RAM"], { lef })).design.cells.blocks.keys()]).toEqual([1]);
  });

  test("take along their halo, and a blockage that names them", async () => {
    const more = section("BLOCKAGES", "PLACEMENT + COMPONENT b RECT ( 0 100 ) ( 10 180 )");
    const { design } = await plan(["a RAM + HALO SOFT 1 2 3 4", "b RAM + PLACED ( 10 100 ) W"], { more });
    expect(design.cells.blocks.get(0)).toMatchObject({ halo: rect(-1, -2, 84, 156), isHaloSoft: true });
    // W turns the top edge to the left.
    expect(design.cells.blocks.get(1).halo).toEqual(rect(0, 0, 80, 160));
    expect(design.blockages).toEqual([]);
  });
});

test("hard blockages and halos block; soft and partial ones limit the density", async () => {
  const more = section(
    "BLOCKAGES",
    "PLACEMENT + PUSHDOWN + COMPONENT ram RECT ( 30 40 ) ( 10 20 )",
    "PLACEMENT + SOFT RECT ( -5 0 ) ( 0 5 )",
    "PLACEMENT + PARTIAL 40 RECT ( 0 0 ) ( 1 2 )",
    "PLACEMENT + PARTIAL 100 RECT ( 0 0 ) ( 7 7 )",
  );
  const { design, warnings } = await plan(["ram RAM + FIXED ( 60 0 ) W + HALO 1 2 3 4"], { more });
  expect(design.blockages).toEqual([rect(56, -1, 156, 84), rect(10, 20, 20, 20)]);
  expect(design.densityLimits).toEqual([
    { ...rect(-5, 0, 5, 5), density: 0 },
    { ...rect(0, 0, 1, 2), density: 0.4 },
  ]);
  expect(warnings).toEqual([]);
});

test("routing layers, and what obstructs them", async () => {
  const wiring = `p ( * POWER ) + ROUTED m3 10 + SHAPE STRIPE ( 0 50 ) ( 100 * 5 ) via ( * 90 )
    NEW m2 0 ( 7 7 ) via DO 2 BY 2 STEP 1 1 + RECT m1 ( 1 1 ) ( 2 3 ) + USE POWER`;
  const more = `TRACKS Y 0 DO 10 STEP 40 LAYER m1 m2 ; TRACKS Y 10 DO 10 STEP 40 MASK 1 LAYER m1 ;
    ${section("SPECIALNETS", wiring)}
    ${section("BLOCKAGES", "LAYER m2 + SPACING 5 RECT ( 0 0 ) ( 9 8 )", "LAYER m2 + FILLS RECT ( 0 0 ) ( 5 5 )")}`;
  const { routing, blockages } = (await plan(["a RAM + FIXED ( 100 0 ) FS", "b RAM"], { more })).design;
  expect(routing.layers).toEqual([
    { name: "m1", isHorizontal: true, pitch: 20.5, width: 2 },
    { name: "m2", isHorizontal: false, pitch: 10, width: 2, resistance: 2.5, capacitance: expect.closeTo(0.06, 9) },
    { name: "m3", isHorizontal: true, pitch: 20, width: 4 },
  ]);
  // prettier-ignore
  expect(routing.obstructions.map(Object.values)).toEqual([
    [0, 45, 100, 10, 2], [95, 50, 10, 40, 2], [1, 1, 1, 2, 0], [0, 0, 9, 8, 1], [100, 10, 80, 140, 1], [100, 140, 10, 10, 2],
  ]);
  expect([[...routing.blockedLayers], blockages]).toEqual([[[1, 2]], []]);
});

describe("rules that are not honoured", () => {
  const gate = (text) => edit(LEF, "END GATE", `${text}\nEND GATE`);
  const wire = (path) => section("SPECIALNETS", `p + ROUTED ${path}`);
  const implant = `LAYER vt TYPE IMPLANT ; WIDTH 3 ; END vt\n${gate("OBS LAYER vt ; RECT 0 0 2 5 ; END")}`;

  test.each([
    [/cell edge spacing .*GATE/, { lef: gate('PROPERTY LEF58_EDGETYPE "EDGETYPE LEFT hot ;" ;') }],
    [/rule LEF58_NEW .*GATE/, { lef: gate('PROPERTY note 1 LEF58_NEW "x" ;') }],
    [/WIDTH of implant layer vt .*GATE/, { lef: implant }],
    [/SYMMETRY without X.*GATE/, { lef: gate("SYMMETRY Y ;") }],
    [/pins on m1 .* power straps .*GATE/, { more: wire("m1 4 ( 50 0 ) ( * 400 )") }],
    [/HALO or blockage .*: a$/, { more: section("BLOCKAGES", "PLACEMENT + COMPONENT a RECT ( 0 0 ) ( 9 9 )") }],
    [/SOFT limits .* group g/, { more: section("GROUPS", "g a + SOFT MAXX 10") }],
    [/DIEAREA has a slanted edge/, { die: "( 0 0 ) ( 200 0 ) ( 0 400 )" }],
    [/CANNOTOCCUPY/, { more: "CANNOTOCCUPY unit 0 0 N DO 1 BY 1 STEP 1 1 ;\n" }],
  ])("get a warning like %s", async (expected, options) => {
    expect((await plan(["a GATE"], options)).warnings).toEqual([expect.stringMatching(expected)]);
  });

  test("so do a row cell's halo, and rails that are the other way up", async () => {
    const lef = LEF.replace(/MACRO THREE[^]*END THREE/, (text) =>
      text.replace(/USE (GROUND|POWER)/g, (_, use) => `USE ${use === "POWER" ? "GROUND" : "POWER"}`),
    );
    const { warnings } = await plan(["a GATE + HALO 1 1 1 1", "t THREE"], { lef });
    expect(warnings).toEqual([expect.stringMatching(/other way up.*: THREE$/), expect.stringMatching(/HALO.*: a$/)]);
  });

  test("rails, and straps on other layers, get none", async () => {
    const more = wire("m1 4 ( 0 100 ) ( 200 * ) NEW m2 4 ( 50 0 ) ( * 400 )");
    expect((await plan(["a GATE"], { more })).warnings).toEqual([]);
  });
});
