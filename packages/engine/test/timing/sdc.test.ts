import { expect, test } from "vitest";
import { refusal, timed } from "./circuit.js";

// Before any exception, c/D is reached from a with a slack of 5.5 and from b with 6.5. y has 8, and e/D has 9.5.
const NETLIST = `input ck; input d[0]; input d[1]; output y
  DFF top/a CK=ck Q=p; DFF b\\[0\\] CK=ck Q=q; BUF u A=p Y=r; AND g A=r B=q Y=s; DFF c CK=ck D=s
  SLOW o A=q Y=y; DFF e CK=ck D=d[0]`;
const BASE = `create_clock -name main -period 10 [get_ports ck]
set_input_delay 0 -clock main [get_ports d*]
set_output_delay 0 -clock main [all_outputs]
`;
const PLAIN = [5.5, 8, 9.5];

test.each([
  ["", PLAIN],
  ["set_input_delay 3 -clock main {d[0]}", [5.5, 6.5, 8]],
  ["set_input_delay -3 -clock main d[0]", [5.5, 8, 12.5]],
  ["set_input_delay -3 -clock main -add_delay d", PLAIN],
  ["set_input_delay 3 -clock main -min d", PLAIN],
  ["set_input_delay 1 -clock main -clock_fall [all_inputs -no_clocks]", [3.5, 5.5, 8]],
  ["set_output_delay 4 -clock [get_clocks m*] y", [4, 5.5, 9.5]],
  ["set_output_delay 4 -clock main -fall y", PLAIN],
  ["set_load 2 [all_outputs]", [5.5, 6, 9.5]],
  ["set_load 1 [get_nets y]", [5.5, 7, 9.5]],
  ["set_units -time ps -capacitance 1pF; set_load 0.002 y; set_clock_uncertainty 500 main", [5, 5.5, 9]],
  ["set_driving_cell -lib_cell SLOW -pin Y d", [5.5, 8, 8.5]],
  ["set_clock_uncertainty 1 [all_clocks]; set_clock_uncertainty -hold 3 main", [4.5, 7, 8.5]],
  ["set_clock_uncertainty 1 main; set_clock_uncertainty 2 -from main -to main", [3.5, 6, 7.5]],
  ["create_clock -name v -period 10; set_clock_latency 2 main; set_output_delay 0 -clock v y", [5.5, 6, 9.5]],
  ["create_clock -name v -period 5; set_output_delay 0 -clock v y; set_clock_groups -async -group v", [5.5, 9.5]],
  ["create_clock -name v -period 5; set_output_delay 0 -clock v y; set_false_path -from main -to v", [5.5, 9.5]],
  ["set_false_path -from [get_cells top/a]", [6.5, 8, 9.5]],
  ["set_false_path -from [get_pins -hier a/CK]", [6.5, 8, 9.5]],
  ["set_false_path -hold -from top/a", PLAIN],
  ["set_false_path -through [get_nets r]", [6.5, 8, 9.5]],
  ["set_false_path -through u/Y -through g/Y", [6.5, 8, 9.5]],
  ["set_false_path -through g/Y -through u/Y", PLAIN],
  ["set_false_path -from [get_cells {b\\[0\\]}] -to y", [5.5, 9.5]],
  ["set_false_path -from top/a -to y", PLAIN],
  ["set_false_path -fall_to y", PLAIN],
  ["set_false_path -rise_to y", [5.5, 9.5]],
  ["set_false_path -to [all_registers -data_pins]", [8]],
  ["set_multicycle_path 2 -setup -from top/a; set_multicycle_path 1 -hold -from top/a", [6.5, 8, 9.5]],
  ["set_multicycle_path 3 -to c/D; set_multicycle_path 2 -to main", [18, 19.5, 25.5]],
  ["set_false_path -to c; set_multicycle_path 3 -from top/a -to c/D", [8, 9.5]],
  ["set_max_delay 3 -to y", [1, 5.5, 9.5]],
  ["set p 10; set share .2\nset_output_delay [expr $p * ($share + 0.1)] -clock main y", [5, 5.5, 9.5]],
  ["set n 7; set_output_delay [expr {${n} / 2}] \\\n -clock main y ;# whole numbers", [5, 5.5, 9.5]],
  ["set_input_delay 3 -clock main [remove_from_collection [all_inputs] [get_ports d*]]", PLAIN],
  ["set_input_delay 3 -clock main [lsearch -inline -all -not -exact [all_inputs] ck]", [5.5, 6.5, 8]],
  ["set i [lsearch [all_inputs] {d?0?}]; set_input_delay 3 -clock main [lreplace [all_inputs] $i $i]", PLAIN],
  ["current_design x; set_max_fanout 8 [current_design]", PLAIN],
])("%s", async (sdc, slacks) => {
  const report = await timed(NETLIST, BASE + sdc);
  expect(report.warnings).toEqual([]);
  expect(report.slacks).toEqual(slacks.map((slack) => expect.closeTo(slack, 9)));
});

test("a maximum delay times a path that has no clock", async () => {
  const report = await timed("input a; BUF u A=a Y=y; output y", "set_max_delay 3 -from a -to y");
  expect(report).toMatchObject({ slacks: [2], clock: "" });
});

test.each([
  ["set_case_analysis 0 ck", /^t.sdc:4: ignored "set_case_analysis": .* not understood$/],
  ["exec touch x\nexec touch y", /^t.sdc:4: ignored "exec".*\(and 1 more like it\)$/],
  ["set_load [exec echo 2] y", /^t.sdc:4: ignored "set_load": the command "exec" is not understood$/],
  ["source other.sdc", /^t.sdc:4: ignored "source"/],
  ["constructor", /^t.sdc:4: ignored "constructor"/],
  ["foreach p {y} {\n set_load 2 $p\n}", /^t.sdc:4: ignored "foreach"/],
  ["\nset_load $::env(LOAD) y", /^t.sdc:5: ignored "set_load": the variable "::env\(LOAD\)" is not set/],
  ["set_load [expr sqrt(4)] y", /is not plain arithmetic$/],
  ["set_load 2 [get_ports -filter x y]", /its option "-filter" is not understood$/],
  ["set_load 2 [get_ports z]", /^t.sdc:4: no port matches "z"$/],
  ["set_false_path -from [get_cells -quiet z] -to y", /ignored "set_false_path": its -from list is empty$/],
  ["set_driving_cell -lib_cell NONE d", /^t.sdc:4: ignored the driving cell "NONE"/],
  ["set_propagated_clock main", /clocks are ideal/],
])("%j changes nothing, and gets a warning", async (sdc, warning) => {
  const { slacks, warnings } = await timed(NETLIST, BASE + sdc);
  expect([slacks, warnings]).toEqual([PLAIN, [expect.stringMatching(warning)]]);
});

test.each([
  ["a word for a number", `${BASE}set_load much y`, /t.sdc:4: expected a number for the load, but found "much"/],
  ["a missing argument", `${BASE}set_load 1`, /t.sdc:4: set_load takes a capacitance and a list/],
  ["a period of 0", "create_clock -period 0 ck", /t.sdc:1: create_clock needs a -period above 0/],
  ["no clock", "# empty", /t.sdc:1: no clock is defined/],
  ["an open brace", `${BASE}set a {\n\n`, /t.sdc:4: this "{" is never closed/],
  ["an open bracket", `${BASE}set a [list\n\n`, /t.sdc:4: this "\[" is never closed/],
  ["an open quotation", `${BASE}set a "\n\n`, /t.sdc:4: this quotation mark is never closed/],
  ["deep brackets", "[".repeat(1e5), /t.sdc:1: brackets are nested deeper than the limit of 64/],
  ["a variable that names itself", "set a {[expr $a]}; expr $a", /t.sdc:1: commands are nested deeper/],
  ["text that keeps doubling", `set a 12345678\n${"set a $a$a\n".repeat(99)}`, /t.sdc:\d+: .* the limit of/],
  ["a list that keeps doubling", `set a {1 2}\n${"set a [list $a $a]\n".repeat(99)}`, /t.sdc:\d+: .* the limit of/],
])("%s is refused", async (_, sdc, message) => {
  expect(await refusal(timed(NETLIST, sdc))).toMatch(new RegExp(`^InputError ${message.source}`));
});
