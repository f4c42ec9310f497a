import { describe, expect, test } from "vitest";
import { checkPlacement, OptionError, place, readPlacement, writePlacement } from "../../dist/index.js";
import { edited, GRID, read, refusal, warningsOf } from "./samples.js";
import { connectionsOf, LEF, NETLIST } from "./verilog-samples.js";

const withLef = (verilog) => ({ "top.v": verilog, "cells.lef": LEF });
const defOf = (design, placement = design.given) => new TextDecoder().decode(writePlacement(design, placement));
const chain = (count) =>
  Array.from({ length: count }, (_, i) => `NAND g${i} (.A(n${i}), .B(n${i >> 1}), .Y(n${i + 1}));\n`).join("");
const CHAIN = withLef(`module chain (input n0, output n200);\n${chain(200)}endmodule`);

test("hierarchy, buses, escaped names and assignments flatten to these nets", async () => {
  const design = await read(NETLIST);
  expect([design.name, design.format, design.unitsPerLength]).toEqual(["top", "def", 2000]);
  expect(connectionsOf(design)).toEqual({
    "a[0]": "a[0] h0/g.A",
    "a[1]": "a[1] h0/g.B",
    "a[2]": "a[2] h1/g.B",
    "h0/n": "h0/g.Y h0/v.A",
    "h1/n": "h1/g.Y h1/v.A",
    "w[0]": "h0/v.Y h1/g.A",
    "w[1]": "h1/v.Y r\\[3\\].A",
    "q\\[0\\]": "last.A r\\[3\\].Y",
    y: "last.Y y z",
  });
  expect(design.ports.map(({ direction }) => direction).join()).toBe("input,input,input,output,output");
});

test.each([
  ["attributes", /INV|wire/g, '(* src = "a.v:1.2-3.4", keep *) $&'],
  ["comments", /[(,;]/g, "$& /* INV x (); */ // endmodule\n"],
  ["directives", /^/, "`timescale 1ns / 1ps\n`define A \\\n 1\n`default_nettype none\n"],
  ["a branch that is off", ".Y(y)", "`ifdef POWER .X(x), `ifdef B `else `endif `elsif C ? `else .Y(y) `endif"],
  ["a branch that is on", ".Y(y)", "`define P\n`ifdef P .Y(y) `else ? `endif"],
  ["no space", /(?<!\]) +(?=[.(=])|(?<=[=,]) /g, ""],
  ["parameters", "assign", "parameter P = 3; assign"],
  ["a parameter override", "INV last", 'INV #(.SIZE(2), .NAME("a)")) last'],
  ["a delay", "assign", "assign #0.5"],
  ["ports declared as wires too", "wire [1:0] w;", "wire [1:0] w; wire [0:2] a; wire y;"],
  ["an undeclared wire", "wire n;", ""],
  ["needless escapes", /\b(n|last|INV)\b/g, "\\$1 "],
  ["two instances in a statement", ");\n  INV last", "), last"],
  ["supply pins left open", ".Y(y)", ".Y(y), .VDD(), .VSS(1'bz)"],
  ["assigned concatenations", "assign z = y", "wire [3:0] t; assign t = {2{y, 1'bx}}, {z, u} = t[1:0]"],
  ["a wire declared with its value", "assign z = y", "wire t = y; assign z = (t)"],
  [
    "a port that is an expression",
    "(input [1:0] i, output o);",
    "(.i({p, q}), o); input p, q; output o; wire [1:0] i = {p, q};",
  ],
  ["the cells' own models", /$/, "module INV (Y, A); output Y; input A; udp (Y, A); always @(*) Y = ~A; endmodule"],
  [
    "an order of pins from a model",
    /\(\.A\(n\), \.Y\(o\)\)([^]*)/,
    "(o, n)$1 module INV (output Y, input A); endmodule",
  ],
])("reads the same with %s", async (_, from, to) => {
  expect(connectionsOf(await read(edited(NETLIST, ".v", from, to)))).toEqual(connectionsOf(await read(NETLIST)));
});

test("modules may come in several files", async () => {
  const [half, top] = NETLIST["top.v"].split("\n\n");
  expect(connectionsOf(await read({ top, LEF, half }))).toEqual(connectionsOf(await read(NETLIST)));
});

test("a bus reaches a macro's pins from its highest index, unless a model says otherwise", async () => {
  const text = "module top (input [1:0] d); RAM m (.D(d)); TIE t (x); endmodule\n";
  expect(connectionsOf(await read(withLef(text)))).toMatchObject({ "d[1]": "d[1] m.D[1]", x: "t.Y" });
  const modelled = withLef(`${text}module RAM (input [0:1] D, output Q); endmodule`);
  expect(connectionsOf(await read(modelled))).toMatchObject({ "d[1]": "d[1] m.D[0]" });
});

test("names that are punctuation in DEF survive it", async () => {
  const names = ["PIN", "#1", '"a', "*", ";", "-", "(", "a\\b", "é"];
  const instances = names.map((name, i) => `INV \\${name} (.A(\\${names.at(i - 1)} ), .Y(\\${name} ));`);
  const design = await read(withLef(`module top; ${instances.join("\n")} endmodule`));
  expect([design.cells.count, design.nets.count, design.pins.cell.length]).toEqual([9, 9, 18]);
});

test("pins tied to constants go on the supply nets, with a warning", async () => {
  const sample = withLef("module top (output y); supply1 hi; NAND g (.A(1'b0), .B(hi)); assign y = 4'hA; endmodule");
  expect(defOf(await read(sample)).replaceAll("\n  ", " ")).toMatch(
    /- y \( PIN y \) .*\n- VSS \( g A \) \+ USE GROUND ;\n- VDD \( g B \) \+ USE POWER/,
  );
  expect(await warningsOf(sample)).toContainEqual(
    expect.stringMatching(/^top.v:1: tied to a constant.*"y", "g\/A", "g\/B"/),
  );
});

test("a bus of the wrong width is a warning", async () => {
  const sample = edited(NETLIST, ".v", "a[0:1]", "a");
  expect(await warningsOf(sample)).toContainEqual(expect.stringMatching(/^top.v:12: 3 bits go to a port of 2/));
  expect(connectionsOf(await read(sample))["a[2]"]).toBe("a[2] h0/g.B h1/g.B");
});

describe("the top module", () => {
  const twoTops = edited(NETLIST, ".v", /$/, "module other (input a); INV i (.A(a)); endmodule");

  test("can be chosen, by the option or by an attribute", async () => {
    expect((await read(NETLIST, { top: "half" })).name).toBe("half");
    expect((await read(edited(twoTops, ".v", "module other", "(* top = 1 *) $&"))).name).toBe("other");
  });

  test.each([
    [twoTops, {}, 'top must say which module to place: "top", "other"'],
    [NETLIST, { top: "nope" }, 'top must be one of "half", "top", not "nope"'],
    [NETLIST, { utilization: 60 }, "utilization must be a share from 0.01 to 1, not 60"],
    [GRID, { top: "top" }, "top is only for Verilog, and tiny.txt is a grid netlist"],
  ])("and the utilization are checked (%#)", async (sample, options, message) => {
    await expect(read(sample, options)).rejects.toSatisfy((e) => e instanceof OptionError && e.message === message);
  });
});

describe("the floorplan", () => {
  test.each([0.3, 0.6, 0.95])("is near square, and filled to %d", async (utilization) => {
    const { rows } = await read(CHAIN, { utilization });
    const fill = (200 * 3) / (rows.length * rows[0].sites);
    expect(fill).toBeLessThanOrEqual(utilization);
    expect(fill).toBeGreaterThan(utilization - 0.02);
    expect(rows[0].sites / (10 * rows.length)).toBeCloseTo(1, 0.5);
    expect(rows.slice(0, 3).map(({ orientation }) => orientation)).toEqual([0, 2, 0]);
  });

  test("grows until the blocks fit, and says so", async () => {
    const sample = withLef("module top; RAM a (); RAM b (); INV i (); endmodule");
    const { rows } = await read(sample, { utilization: 0.9 });
    expect(rows.length).toBeGreaterThanOrEqual(6);
    expect(await warningsOf(sample, { utilization: 0.9 })).toEqual([
      expect.stringMatching(/fill only \d+% of the core/),
    ]);
  });

  test("has room for every pin", async () => {
    const design = await read(withLef("module top (input [999:0] d); INV i (.A(d[0])); endmodule"));
    expect(design.pinSlots.x.length).toBeGreaterThanOrEqual(1000);
  });

  test("is written as a complete DEF, which checks against itself and against the Verilog", async () => {
    const design = await read(CHAIN, { utilization: 0.7 });
    const { placement, hpwl } = await place(design, { effort: 1, threads: 1 });
    const data = defOf(design, placement);
    expect(data).toMatch(/TRACKS Y 2000 DO \d+ STEP 4000 LAYER m2 ;\nTRACKS X 1000 DO \d+ STEP 2000 LAYER m2 ;/);
    expect(data.match(/\+ (PLACED|FIXED) \(/g)).toHaveLength(202);
    expect(data).toContain("\n- n200\n  ( PIN n200 )\n  ( g199 Y )\n  + USE SIGNAL ;\n");
    const verdict = { legal: true, hpwl: expect.closeTo(hpwl, 6) };
    const asDef = await read({ data, LEF });
    expect(checkPlacement(asDef, asDef.given)).toMatchObject(verdict);
    expect(checkPlacement(design, await readPlacement(design, { name: "top.def", data }))).toMatchObject(verdict);
    await expect(readPlacement(await read(CHAIN), { name: "top.def", data })).rejects.toThrow(
      "utilization must be 0.7",
    );
  });
});

const SYNTHESISE = "has no place in a gate-level netlist; synthesise it";
const nested = (depth, uses) =>
  Array.from(
    { length: depth },
    (_, i) => `module m${i}; ${uses.map((use) => `m${i + 1} ${use} ();`).join(" ")} endmodule\n`,
  )
    .concat(`module m${depth}; INV i (); endmodule`)
    .join("");

// prettier-ignore
test.each([
  ["assign z = y", "always @(posedge a) z <= y", `16: "always" ${SYNTHESISE}`],
  ["z = y", "z = ~y", `16: the operator "~" ${SYNTHESISE}`],
  ["z = y", "z = y & a[0]", `16: the operator "&" ${SYNTHESISE}`],
  ["INV v (.A(n), .Y(o))", "not v (o, n)", `4: the primitive gate "not" ${SYNTHESISE}`],
  ["INV v", "\\$_NOT_ v", `4: the unmapped cell "$_NOT_" ${SYNTHESISE}`],
  ["[1:0] w", "[N-1:0] w", `10: the computed index "N" ${SYNTHESISE}`],
  ["INV v", "BUF v", '4: "BUF" of instance "v" is no module here, and in none of the LEF files'],
  [/ {2}wire n[^]*?(?=endm)/, "", '9: "half" of instance "h0" is an empty module, and in none of the LEF files'],
  [".B(", ".C(", '3: the LEF macro "NAND" has no pin "C"'],
  [".B(", ".A(", '3: the port "A" is connected twice'],
  [".o(", ".p(", '12: the module "half" has no port "p"'],
  ["w[1]);", "w[1], y);", '13: the module "half" has only 2 ports'],
  ["(.A(n), .Y(o))", "(n, o)", '4: "v" connects pins by position, which LEF does not give'],
  ["a[2]", "a[3]", '13: [3] is outside or against the range of "a", [0:2]'],
  ["a[0:1]", "a[1:0]", '12: [1:0] is outside or against the range of "a"'],
  ["a[2]", "b[2]", '13: "b" is not declared above as a bus'],
  ["a[2]", "1'b2", "13: expected a constant whose digits suit its base"],
  ["wire [1:0] w;", "wire [1:0] w, y;", '10: "y" was used or declared above with another width'],
  ["output y, z", "output y", '7: the port "z" is no input, output or inout'],
  ["z = y", "z = 0, z = 1", '7: in this module, "z" is tied to both 0 and 1'],
  ["half h1", "half h0", '13: there is a second instance named "h0"'],
  ["module top", "module half", '7: the module "half" is defined twice'],
  ["INV v (.A(n), .Y(o))", "half v ()", '4: the module "half" contains itself'],
  ["INV last (.A(\\q[0] ), .Y(y))", "PAD last ()", '15: "last" is a pad cell'],
  [".Y(n));", ".Y(n))", '4: expected ";", found "INV"'],
  [/endmodule\n$/, "", '16: expected a declaration, an instance or "endmodule", found the end of the file; is it cut short?'],
  ["wire n;", "/* wire n;", "2: the comment is never closed"],
  ["wire n;", '`include "n.v"', '2: "`include" is not expanded'],
  ["[1:0] w", "[99999999:0] w", "10: the bus is wider than the limit of 65,536 bits"],
  ["z = y", "z = {60000{{60000{y}}}}", "16: the bus is wider than the limit"],
  ["z = y", `z = ${"{".repeat(5000)}`, "16: the expression nests deeper than the limit of 100"],
  [/[^]*/, nested(120, ["a"]), "100: modules nest deeper than the limit of 100"],
  [/[^]*/, nested(60, ["a", "b"]), '40: "m39" flattens to more than the limit of 5,000,000 cells'],
])("a fault is told with its line (%#)", async (from, to, message) => {
  expect(await refusal(read(edited(NETLIST, ".v", from, to)))).toContain(`top.v:${message}`);
});

test("a fault that only the DEF reader finds points at the instance", async () => {
  expect(await refusal(read(edited(NETLIST, ".lef", "SIZE 3 BY", "SIZE 0 BY")))).toMatch(/^top.v:3: .*h0\/g/);
});

test("Verilog alone asks for its LEF, unless it needs synthesis first", async () => {
  await expect(read({ "top.v": NETLIST["top.v"] })).rejects.toMatchObject({ missing: ["lef"] });
  expect(await refusal(read({ "rtl.v": "module m (input a, output y);\nassign y = !a;\nendmodule" }))).toContain(
    SYNTHESISE,
  );
});
