import { describe, expect, test } from "vitest";
import { analyseTiming, readTiming } from "../../dist/index.js";
import { circuit, LIBERTY, refusal, timed, withLiberty } from "./circuit.js";

const CHAIN = "input a; SLOW u1 A=a Y=b; SLOW u2 A=b Y=y; output y";

test("a path's delay follows slews and loads through the tables", async () => {
  // u1 drives 1 fF: delay 2, slew 2. u2 drives nothing: delay 1 + 2 / 2.
  const report = await timed(CHAIN, 3);
  expect(report).toMatchObject({ timeUnit: "ns", worstSlack: -1, tns: -1, required: 3, clock: "clock", period: 3 });
  expect(report.warnings).toEqual([]);
  expect(report.criticalPath.map(({ name, master, isRise, arrival }) => [name, master, isRise, arrival])).toEqual([
    ["a", "", true, 0],
    ["u1/A", "SLOW", true, 0],
    ["u1/Y", "SLOW", true, 2],
    ["u2/A", "SLOW", true, 2],
    ["u2/Y", "SLOW", true, 4],
    ["y", "", true, 4],
  ]);
  expect(report.criticalPath.map(({ pin }) => report.design.pins.cell[pin])).toEqual([0, 1, 1, 2, 2, 3]);
});

test("rising and falling edges are kept apart", async () => {
  // Each edge rises once and falls once: 1 + 3, not 3 + 3.
  expect((await timed("input a; INV u1 A=a Y=b; INV u2 A=b Y=y; output y", 10)).slacks).toEqual([6]);
});

test("TNS sums each failing endpoint once", async () => {
  const netlist = "input a; AND u1 A=a B=a Y=x; AND u2 A=x B=a Y=y; BUF u3 A=a Y=z; output x; output y; output z";
  expect(await timed(netlist, 1.5)).toMatchObject({ slacks: [-2.5, -0.5, 0.5], tns: -3 });
});

describe("wires", () => {
  test("load the driver with the capacitance of a Steiner tree", async () => {
    // A trunk of 8 and a branch of 4 are 12 long, and 6 fF. With the two pins the load is 8, beyond the table.
    const netlist = "input a; SLOW u A=a Y=b; BUF v A=b Y=x @8,0; BUF w A=b Y=y @5,4; output x @8,0; output y @5,4";
    expect((await timed(netlist, 20, { wireCap: 0.5 })).slacks).toEqual([10, 10]);
  });

  test("delay a step by ln 2 of the Elmore delay, and a slow ramp by all of it", async () => {
    // 1 Mohm before half of 2 fF of wire and 1 fF of pin is 2 ns.
    const netlist = "input a; BUF u A=a Y=y @10,0; output y @10,0";
    const sdc = "create_clock -name c -period 10; set_input_delay 0 -clock c a; set_output_delay 0 -clock c y";
    const wires = { wireRes: 1e5, wireCap: 0.2 };
    expect((await timed(netlist, sdc, wires)).worstSlack).toBeCloseTo(9 - 2 * Math.LN2, 9);
    expect((await timed(netlist, `${sdc}; set_input_transition 1000 a`, wires)).worstSlack).toBeCloseTo(7, 4);
  });

  test("hide a part of the load behind their resistance", async () => {
    const netlist = "input a; SLOW u A=a Y=y; output y @10,0";
    const atDriver = async (wireRes) => (await timed(netlist, 9, { wireRes, wireCap: 0.2 })).criticalPath[2].arrival;
    expect(await atDriver(0)).toBeCloseTo(3, 9);
    // The far half is 1 fF with a time constant of 1 ns, and is charged for 0.4 x 4 / 0.6 ns.
    expect(await atDriver(1e5)).toBeCloseTo(3 - 1 / (1 + 8 / 3), 9);
  });

  test("take their values from the second and third routing layers, or warn", async () => {
    const design = circuit("input a; SLOW u A=a Y=y; output y @10,0");
    const slack = async (layers, warnings = []) => {
      const layer = { name: "metal", isHorizontal: true, pitch: 1, width: 1 };
      const routed = {
        ...design,
        routing: { layers: layers.map((values) => ({ ...layer, ...values })), obstructions: [] },
      };
      const options = { ...withLiberty(LIBERTY), clockPeriod: 10, onWarning: (message) => warnings.push(message) };
      return (await analyseTiming(routed, design.given, await readTiming(routed, options))).worstSlack;
    };
    expect(await slack([9, 0.1, 0.3, 9].map((capacitance) => ({ capacitance })))).toBeCloseTo(7, 9);
    const warnings = [];
    expect(await slack([{}, {}], warnings)).toBeCloseTo(7.3, 9);
    expect(warnings).toEqual([expect.stringMatching(/assumes 0.17 fF/), expect.stringMatching(/no wire resistance/)]);
  });

  test("come from the default wire load where they have no capacitance", async () => {
    const wireLoad = "wire_load (w) { capacitance : 0.5; slope : 2; fanout_length (2, 6); } default_wire_load : w;";
    const liberty = withLiberty(LIBERTY.replace("type (pair)", `${wireLoad} $&`));
    const netlist = "input a; SLOW u A=a Y=y; output y @10,0";
    const guessed = await timed(netlist, 10, liberty);
    expect([guessed.slacks, guessed.warnings]).toEqual([[7], [expect.stringMatching(/^t.lib:1: .*wire load "w"/)]]);
    expect((await timed(netlist, 10, { ...liberty, wireCap: 0.5 })).slacks).toEqual([4]);
  });
});

describe("registers", () => {
  const pair = (clock) => `input ck; DFF a CK=ck Q=q; BUF u A=q Y=d; DFF b CK=${clock} D=d`;
  const CLOCK = "create_clock -period 10 ck";

  test.each([10, CLOCK])("have a whole cycle behind buffers, and half behind an inverter (%s)", async (constraints) => {
    expect((await timed(`${pair("k")}; BUF c A=ck Y=k`, constraints)).slacks).toEqual([7.5]);
    expect((await timed(`${pair("k")}; INV c A=ck Y=k`, constraints)).slacks).toEqual([2.5]);
    expect((await timed(`${pair("k")}; input e; AND c A=ck B=e Y=k`, constraints)).slacks).toEqual([7.5]);
  });

  test("check recovery, and pass nothing from a clear pin", async () => {
    const netlist = "input ck; DFF a CK=ck Q=r; DFF b CK=ck R=r Q=q; DFF c CK=ck D=q";
    expect((await timed(netlist, 10)).slacks).toEqual([8.5, 8.75]);
  });

  test("that are latches capture as they close, and launch as they open", async () => {
    const netlist = "input ck; DFF a CK=ck Q=d; LATCH l G=ck D=d Q=q; DFF b CK=ck D=q";
    expect((await timed(netlist, 10)).slacks).toEqual([3.5, 8.5]);
  });

  test.each([
    ["-period 10", "-period 4", 2],
    ["-period 4", "-period 10", 2],
    ["-period 0.3", "-period 0.1", 0.1],
    ["-period 10", "-period 10 -waveform {3 8}", 3],
    ["-period 10 -waveform {3 8}", "-period 5", 2],
  ])("of clocks with %s and %s have %d between their nearest edges", async (first, second, window) => {
    const { worstSlack } = await timed(`${pair("k")}; input k`, `create_clock ${first} ck; create_clock ${second} k`);
    expect(worstSlack).toBeCloseTo(window - 2.5, 9);
  });

  test("take a generated clock", async () => {
    const netlist = "input ck; DFF half CK=ck Q=k; DFF a CK=k Q=q; DFF b CK=k D=q";
    const sdc = `${CLOCK}; create_generated_clock -name slow -source ck -divide_by 2 half/Q`;
    expect(await timed(netlist, sdc)).toMatchObject({ slacks: [18.5], clock: "slow", period: 20 });
  });

  test("without a clock are warned of", async () => {
    const report = await timed(`${pair("k")}; input k`, CLOCK);
    expect(report).toMatchObject({ worstSlack: Infinity, tns: 0, criticalPath: [] });
    expect(report.warnings).toEqual([
      'no clock reaches 1 register, such as "b"; their paths are not timed',
      "no path is constrained, so timing has no effect",
    ]);
  });
});

test("a loop is broken with a warning", async () => {
  const report = await timed("input a; output y; AND u A=a B=back Y=x; BUF v A=x Y=back; BUF w A=x Y=y", 10);
  expect([report.slacks, report.warnings]).toEqual([[7], [expect.stringMatching(/^broke 1 combinational loop/)]]);
});

test("ports without a direction take it from their nets", async () => {
  expect((await timed("inout a; BUF u A=a Y=y; inout y", 10)).slacks).toEqual([9]);
});

test("cells without timing data are named, with file and line", async () => {
  const line = (cell) => LIBERTY.slice(0, LIBERTY.indexOf(`cell (${cell})`)).split("\n").length;
  const netlist = "input a; BUF u A=a Y=y; output y; ODD o A=a; ODD p A=a; BOX b A=a; INV i Z=a; TAP t";
  expect((await timed(netlist, 10)).warnings).toEqual([
    't.lib:1: cell "ODD" is in no Liberty file, so paths through it are not timed (2 instances, such as "o")',
    expect.stringContaining(`t.lib:${line("BOX")}: cell "BOX" has no timing arcs`),
    expect.stringContaining(`t.lib:${line("INV")}: cell "INV" has no pin "Z"`),
  ]);
});

test.each([
  [{ liberty: [] }, /^OptionError liberty must hold/],
  [{ clockPeriod: undefined }, /^OptionError sdc or a clock period is needed/],
  [{ sdc: { name: "t.sdc", data: "" } }, /^OptionError clockPeriod cannot be given with/],
  [{ clockPeriod: 0 }, /^OptionError clockPeriod must be a number/],
  [{ wireCap: -1 }, /^OptionError wireCap must be a number/],
  [{ wireRes: NaN }, /^OptionError wireRes must be a number/],
  [withLiberty("library (other) { }"), /^InputError t.lib:1: no Liberty file has any .* "SLOW"/],
])("the options %j are refused", async (options, message) => {
  expect(await refusal(timed(CHAIN, 10, options))).toMatch(message);
});

test("timing data survives cloning, and belongs to its design", async () => {
  const { design, timing } = await timed(CHAIN, 3);
  expect((await analyseTiming(design, design.given, structuredClone(timing))).worstSlack).toBe(-1);
  const other = circuit("input a; BUF u A=a");
  expect(await refusal(analyseTiming(other, other.given, timing))).toMatch(/^OptionError timing must be/);
  expect(await refusal(analyseTiming(design, other.given, timing))).toMatch(/placement/);
});
