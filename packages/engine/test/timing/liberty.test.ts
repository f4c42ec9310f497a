import { expect, test } from "vitest";
import { LIBERTY, refusal, timed, withLiberty } from "./circuit.js";

const CHAIN = "input a; SLOW u1 A=a Y=b; SLOW u2 A=b Y=y; output y";
const RISE = 'cell_rise (grid) { values ("1, 2, 5", "2, 3, 6"); }';
const edited = (from, to, text = LIBERTY) => {
  expect(text).toContain(from);
  return text.replace(from, to);
};
const lineOf = (part) => LIBERTY.slice(0, LIBERTY.indexOf(part)).split("\n").length;
const delayOf = async (...texts) => 100 - (await timed(CHAIN, 100, withLiberty(...texts))).worstSlack;

test.each([
  ["its own index", RISE, 'cell_rise (grid) { index_2 ("1, 2"); values ("4, 6", "5, 7"); }', 4 + 3],
  ["one point on an axis", RISE, 'cell_rise (grid) { index_1 ("7"); values ("1, 2, 5"); }', 2 + 1],
  ["a capacitance for rising edges", "capacitance : 1;", "capacitance : 1; rise_capacitance : 2;", 3 + 3],
  ["a range of capacitance", "capacitance : 1;", "rise_capacitance_range (1, 2);", 3 + 3],
  [
    "a slower arc under a condition",
    RISE,
    `${RISE} } timing () { related_pin : A; when : "B"; ${RISE.replace("2, 5", "9, 9")}`,
    9 + 2,
  ],
])("a cell with %s", async (_, from, to, delay) => {
  expect(await delayOf(edited(from, to))).toBeCloseTo(delay, 9);
});

test("a wired net takes the low end of a range of capacitance", async () => {
  const liberty = withLiberty(edited("capacitance : 1;", "rise_capacitance_range (1, 2);"));
  expect((await timed(CHAIN, 10, { ...liberty, wireCap: 1 })).slacks).toEqual([6]);
});

test("a second file may have other units and axes, and the first file's cells win", async () => {
  const other = `library (other) { time_unit : "10ps"; capacitive_load_unit (1, pF);
    lu_table_template (t) { variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
      index_1 ("0, 0.001"); index_2 ("0, 200"); }
    cell (SLOW) { pin (A) { direction : input; capacitance : 0.002 }
      pin (Y) { direction : output; function : "A"; timing () { related_pin : "A";
        cell_rise (t) { values ("100, 200", "200, 300") } rise_transition (t) { values ("0, 0", "200, 200") } } } } }`;
  expect(await delayOf(edited("(SLOW)", "(OTHER)"), other)).toBeCloseTo(3 + 3, 9);
  expect(await delayOf(LIBERTY, other)).toBeCloseTo(2 + 2, 9);
  expect(await timed(CHAIN, 1000, withLiberty(other))).toMatchObject({
    timeUnit: "10ps",
    slacks: [expect.closeTo(400)],
  });
});

test("the bits of two buses are paired, unless all are related to all", async () => {
  const netlist = "input a; BUF u A=a Y=b; PAIR p A[0]=a A<1>=b Y\\[0\\]=x Y[1]=y; output x; output y";
  expect((await timed(netlist, 10)).slacks).toEqual([5, 6]);
  const allToAll = LIBERTY.replace(/(bus \(Y\).*)related_pin/, "$1related_bus_pins");
  expect((await timed(netlist, 10, withLiberty(allToAll))).slacks).toEqual([5, 5]);
});

test.each([
  ["a short table", '"2, 3, 6"', '"2, 3"', "cell_rise has 5 values, but needs 6"],
  ["a word in a table", '"2, 3, 6"', '"2, x, 6"', 'expected a number in values, but found "x"'],
  ["an unknown template", "cell_rise (grid)", "cell_rise (none)", 'there is no lu_table_template "none"'],
  ["an index out of order", '"0, 1, 4"', '"0, 4, 1"', "the points of index_2 must rise"],
  ["a long index", '"0, 1, 4"', `"${[...Array(101).keys()]}"`, "index_2 must have from 1 to 100 points"],
  ["an unknown unit", '"1ns"', '"1 week"', 'expected a time_unit such as 1ns, but found "1 week"'],
  ["another delay model", "table_lookup", "generic_cmos", 'the delay_model is "generic_cmos"'],
  ["a missing colon", "time_unit :", "time_unit", 'expected ":" or "(" after "time_unit"'],
  ["an open comment", "cell (BOX)", "/*", "this comment is never closed"],
  ["a missing brace", "library (test) {", "library (test) { a () {", "this library group is never closed"],
  ["deep groups", "cell (BOX)", "a () {".repeat(99), "groups are nested deeper than the limit of 64"],
  ["a huge bus", "pin (A)", "pin (A[0:999999999])", "the cell has more than the limit of 20,000 pins"],
  ["another format", "library (test)", "VERSION 5.8 ;", "expected a Liberty file's"],
])("%s is refused at its line", async (_, from, to, reason) => {
  expect(await refusal(delayOf(edited(from, to)))).toContain(`InputError t.lib:${lineOf(from)}: ${reason}`);
});
