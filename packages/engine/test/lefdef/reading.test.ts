import { describe, expect, test } from "vitest";
import { CellKind, hpwl, ORIENTATIONS, readDesign } from "../../dist/index.js";
import { DEF, edit, LEF, model, pinsByNet, read, withComponents } from "./chip.js";

test("a chip worked out by hand", async () => {
  const { design, warnings } = await read();
  expect(warnings).toEqual([]);
  expect(design).toMatchObject({ name: "tiny", format: "def", unitsPerLength: 1000 });
  expect(design.cells.names).toEqual(["a", "b", "ram", "in"]);
  expect([...design.cells.width]).toEqual([920, 920, 3000, 0]);
  expect([...design.cells.kind]).toEqual([CellKind.Movable, CellKind.Movable, CellKind.Fixed, CellKind.Terminal]);
  expect([...design.cells.mirrorable]).toEqual([1, 1, 0, 0]);
  expect(design.rows).toMatchObject([
    { x: 0, y: 0, height: 2000, pitch: 460, sites: 10, orientation: ORIENTATIONS.indexOf("N") },
    { x: 0, y: 2000, height: 2000, pitch: 460, sites: 10, orientation: ORIENTATIONS.indexOf("FS") },
  ]);
  expect(design.cells.masters).toEqual(["INV", "INV", "RAM", ""]);
  expect(design.pins.names).toEqual(["A", "", "Y", "A", "Y", "D[0]"]);
  expect(design.ports).toEqual([{ cell: 3, name: "in", direction: "inout" }]);
  // prettier-ignore
  expect(pinsByNet(design)).toEqual({
    in: [[200, 500], [100, 3000]],
    middle: [[700, 1300], [1640, 3500]],
    out: [[1140, 2700], [6500, 1000]],
  });
  expect(hpwl(design, design.given)).toBeCloseTo(2.6 + 3.14 + 7.06, 9);
});

describe("pin positions", () => {
  test.each([
    ["two ports", "RECT 0 0 0.1 0.1 ; END PORT LAYER m1 ; RECT 0.5 1 0.4 0.9 ;", [250, 500]],
    ["a polygon", "POLYGON MASK 2 0 0 0.6 0 0.6 0.2 0.2 0.2 0.2 1 0 1 ;", [300, 500]],
    ["a path beside a rectangle", "RECT 0 0 0.1 0.1 ; WIDTH 0.2 ; PATH 0.5 0.5 0.5 1.1 ;", [300, 600]],
    ["a via", "VIA ( 0.3 0.7 ) via12 ;", [300, 700]],
    ["a repeated shape", "RECT ITERATE 0 0 0.1 0.1 DO 3 BY 2 STEP 0.2 0.5 ;", [250, 300]],
    ["no shape", "", [460, 1000]],
  ])("%s", async (_, shapes, expected) => {
    const { design } = await read(DEF, edit(LEF, "RECT 0.1 0.4 0.3 0.6 ;", shapes));
    expect(pinsByNet(design).in[0]).toEqual(expected);
  });

  test("ORIGIN shifts the shapes, also when it comes last", async () => {
    const { design } = await read(DEF, edit(LEF, "END INV", "ORIGIN 0.1 -0.2 ; END INV"));
    expect(pinsByNet(design).in[0]).toEqual([300, 300]);
  });

  // The macro is 3 by 4 with its pin at (0.5, 1). The I/O pin's shape is centred 100 right of and 20 above its point.
  test.each([
    ["N", [3000, 4000], [500, 1000], [100, 20]],
    ["S", [3000, 4000], [2500, 3000], [-100, -20]],
    ["FN", [3000, 4000], [2500, 1000], [-100, 20]],
    ["FS", [3000, 4000], [500, 3000], [100, -20]],
    ["W", [4000, 3000], [3000, 500], [-20, 100]],
    ["E", [4000, 3000], [1000, 2500], [20, -100]],
    ["FW", [4000, 3000], [1000, 500], [20, 100]],
    ["FE", [4000, 3000], [3000, 2500], [-20, -100]],
  ])("fixed macros and I/O pins in orientation %s", async (turn, size, macroPin, ioPin) => {
    const def = edit(DEF, "( 6000 0 ) N", `( 0 0 ) ${turn}`, "( 0 3000 ) N", `( 0 0 ) ${turn}`, "0 -50", "0 -10");
    const { design } = await read(def);
    expect([design.cells.width[2], design.cells.height[2]]).toEqual(size);
    expect(pinsByNet(design).out[1]).toEqual(macroPin);
    expect(pinsByNet(design).in[1]).toEqual(ioPin);
  });

  test("an I/O pin spans all its ports", async () => {
    const second = "+ PORT + FIXED ( 1000 0 ) N + POLYGON m1 MASK 1 ( 0 0 ) ( 10 0 ) ( 10 10 ) + VIA v ( 40 0 )";
    const { design } = await read(edit(DEF, "+ LAYER", "+ PORT + LAYER", "( 0 3000 ) N", `( 0 3000 ) N ${second}`));
    expect(pinsByNet(design).in[1]).toEqual([520, 1525]);
  });
});

describe("what tools write reads like the plain file", () => {
  const power = "- P + NET P + SPECIAL + USE POWER ;\n- P + NET P ;\nEND PINS";
  test.each([
    ["clauses in another order", ["+ SOURCE USER + PLACED ( 920 2000 ) S", "+ PLACED ( 920 2000 ) S + SOURCE USER"]],
    ["connections after a clause", ["( a Y ) ( b A )", "( a Y + SYNTHESIZED ) + SOURCE NETLIST ( b A )"]],
    ["no spaces at punctuation", ["- a INV + PLACED ( 0 0 ) N ;", "-a INV +PLACED (0 0) N;", "( a A )", "(a A)"]],
    ["other bus brackets", ["D[0]", "D<0>"]],
    ["escapes in one place only", ["D[0]", "D\\[0\\]"]],
    ["a pin that its net does not list", ["( PIN in ) ", ""]],
    ["a repeated coordinate", ["LAYER m1 ( 0 -50 ) ( 200 50 )", "POLYGON m1 ( 0 -50 ) ( 200 * ) ( * 50 ) ( 0 * )"]],
    ["decimal coordinates", ["( 920 2000 )", "( 920.0 2e3 )"]],
    ["rows without STEP", ["BY 1 STEP 460 0 ;", 'BY 1 + PROPERTY p "a ; b" ;']],
    ["pad rows", ["COMPONENTS 3", "ROW p io 0 0 E DO 1 BY 9 STEP 0 1000 ;\nCOMPONENTS 3"]],
    ["power pins without a layer", ["END PINS", power, "PINS 1", "PINS 3"]],
    ["a net marked as ground", ["NETS 3 ;", "NETS 4 ; - g ( a A ) ( b A ) + USE GROUND ;"]],
    ["a net on supply pins", ["NETS 3 ;", "NETS 4 ; - p ( b A ) ( * vdd ) ;"]],
    ["a net named like the supply pins", ["NETS 3 ;", "NETS 4 ; - vdd ( a A ) ( b A ) ;"]],
    [
      "a special net",
      [
        "NETS 3 ;",
        "SPECIALNETS 1 ; - p + USE POWER + ROUTED m1 9 ( 0 0 ) ( * -5 ) ; END SPECIALNETS NETS 4 ; - p ( a A ) ( b A ) ;",
      ],
    ],
    ["free text", ["DIEAREA", 'HISTORY 3" wafer #2 ;\nBEGINEXT "x" NETS " ; ENDEXT\nDIEAREA']],
    ["unused sections", ["DIEAREA", "PROPERTYDEFINITIONS DESIGN x REAL 1 ; END PROPERTYDEFINITIONS\nDIEAREA"]],
    ["an empty region", ["COMPONENTS 3", "REGIONS 1 ; - r ( 0 0 ) ( 9 9 ) ; END REGIONS COMPONENTS 3"]],
  ])("%s", async (_, pairs) => {
    const { design, warnings } = await read(edit(DEF, ...pairs));
    expect(model(design)).toEqual(model((await read()).design));
    expect(warnings).toEqual([]);
  });

  test("a wrong count is only a warning", async () => {
    const { design, warnings } = await read(edit(DEF, "COMPONENTS 3", "COMPONENTS 1000000000000"));
    expect(design.cells.count).toBe(4);
    expect(warnings).toEqual(["t.def:7: COMPONENTS declares 1,000,000,000,000 entries but has 3"]);
  });
});

test("names that differ only in escapes stay apart, as do a pin and a component of one name", async () => {
  const def = edit(withComponents("- x[0] INV ;", "- x\\[0\\] INV ;", "- in INV ;"), "( b A )", "( x\\[0\\] A )");
  const { design } = await read(def);
  expect(design.cells.names.slice(3)).toEqual(["x[0]", "x\\[0\\]", "in", "in@pin"]);
  expect([...design.pins.cell]).toEqual([0, 6, 0, 4, 1, 2]);
});

test("names that differ only in a wide character stay apart", async () => {
  const { design } = await read(edit(withComponents("- cell一 INV ;", "- cell伀 INV ;"), "( b A )", "( cell伀 A )"));
  expect(design.cells.names[design.pins.cell[3]]).toBe("cell伀");
});

test("wildcards, weights and routing in nets", async () => {
  const { design, warnings } = await read(
    edit(DEF, "( a Y ) ( b A )", "( * A ) + WEIGHT 3 + ROUTED m1 ( 0 0 ) ( 9 * )"),
  );
  expect(pinsByNet(design).middle.flat()).toEqual([200, 500, 1640, 3500]);
  expect([...design.nets.weight]).toEqual([1, 3, 1]);
  expect(warnings).toEqual([expect.stringMatching(/^t.def:17: the routing .* is stale.*: middle$/)]);
});

test.each([
  ["is marked as a signal", "( a A ) ( b A ) + USE SIGNAL"],
  ["a cell drives", "( a Y ) ( b A )"],
])("a net named like a supply pin counts if it %s", async (_, body) => {
  const def = edit(DEF, "middle ( a Y ) ( b A ) + USE SIGNAL", `vdd ${body}`);
  const { design } = await read(def, edit(LEF, "PIN Y", "PIN Y DIRECTION OUTPUT ;"));
  expect(design.nets.names).toEqual(["in", "vdd", "out"]);
});

describe("a further LEF file", () => {
  const withLef = async (data, isFirst = false) => {
    const lefs = [LEF, data].map((text, index) => ({ name: `${index}.lef`, data: text }));
    return model(await readDesign([{ name: "t.def", data: DEF }, ...(isFirst ? lefs.reverse() : lefs)]));
  };

  test.each([
    ["only properties", "VERSION 5.8 ;\nPROPERTYDEFINITIONS\n  MACRO kind STRING ;\nEND PROPERTYDEFINITIONS"],
    ["only vias", "VIA v12 DEFAULT\n  LAYER m1 ;\n  RECT 0 0 1 1 ;\nEND v12\n"],
    ["antenna areas", "MACRO INV\n  PIN A\n    ANTENNAGATEAREA 1 ;\n  END A\nEND INV\nEND LIBRARY\n"],
    ["antenna areas and a SIZE", "MACRO INV\n  SIZE 0.92 BY 2 ;\n  PIN A\n  END A\nEND INV\n"],
    ["a broken macro that is not used", "MACRO BAD\n  SIZE 1 ;\nEND BAD\nEND LIBRARY\n"],
  ])("with %s changes nothing", async (_, lef) => {
    const plain = model((await read()).design);
    expect(await withLef(lef)).toEqual(plain);
    expect(await withLef(lef, true)).toEqual(plain);
  });

  test("replaces a macro that it defines in full", async () => {
    expect((await withLef(edit(LEF, "SIZE 0.92", "SIZE 1.38"))).cells.width[0]).toBe(1380);
  });
});

test("covers and placed taps stay where they are", async () => {
  const { design } = await read(withComponents("- c INV + COVER ( 0 2000 ) FS ;", "- t TAP + PLACED ( 920 0 ) N ;"));
  expect([...design.cells.kind.slice(3, 5)]).toEqual([CellKind.Fixed, CellKind.Fixed]);
});

describe("rows", () => {
  const rowless = DEF.replace(/^ROW.*\n/gm, "");

  test("without ROW statements, the placed cells give the rows", async () => {
    const { design, warnings } = await read(rowless);
    expect(design.rows).toEqual((await read()).design.rows.map((row) => ({ ...row, sites: 4 })));
    expect(warnings).toEqual([expect.stringContaining("using the 2 rows of 4 sites")]);
  });

  test.each([
    ["off the sites", ["( 920 2000 )", "( 900 2000 )"], "component b is not in line"],
    ["between rows", ["( 920 2000 )", "( 920 1000 )"], "component b is not in line"],
    ["upside down", ["( 920 2000 )", "( 920 0 )"], "component b is not in line"],
    ["unplaced", ["+ PLACED ( 0 0 ) N", "", "PLACED ( 920 2000 ) S", "UNPLACED"], "no placed cells"],
  ])("but not cells that are %s", async (_, pairs, reason) => {
    await expect(read(edit(rowless, ...pairs))).rejects.toThrow(reason);
  });
});
