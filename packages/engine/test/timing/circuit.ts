import { analyseTiming, createDesign, readTiming } from "../../dist/index.js";

const scalar = (type, value) => `${type} (scalar) { values ("${value}"); }`;
const arc = (from, kind, rise, fall = rise) =>
  `timing () { related_pin : "${from}"; ${kind}; ${scalar("cell_rise", rise)} ${scalar("cell_fall", fall)} }`;
const setup = (from, type, time) =>
  `timing () { related_pin : "${from}"; timing_type : ${type};
      ${scalar("rise_constraint", time)} ${scalar("fall_constraint", time)} }`;
const input = (name, more = "") => `pin (${name}) { direction : input; capacitance : 1; ${more} }`;
const output = (name, more) => `pin (${name}) { direction : output; ${more} }`;
const POSITIVE = "timing_sense : positive_unate";

/** Whole numbers of ns and fF. SLOW's delay is 1 + slew / 2 + load, and its slew is 2 x load. */
export const LIBERTY = `library (test) {
  delay_model : table_lookup;
  time_unit : "1ns";
  capacitive_load_unit (1, ff);
  lu_table_template (grid) {
    variable_1 : input_net_transition;
    variable_2 : total_output_net_capacitance;
    index_1 ("0, 2");
    index_2 ("0, 1, 4");
  }
  type (pair) { bit_from : 1; bit_to : 0; }
  cell (SLOW) {
    leakage_power () { when : "A {"; value : 1; /* } */ }
    ${input("A")}
    pin (Y) {
      direction : output;
      timing () {
        related_pin : "A";
        ${POSITIVE};
        cell_rise (grid) { values ("1, 2, 5", "2, 3, 6"); }
        rise_transition (grid) { values ("0, 2, 8", "0, 2, 8"); }
      }
    }
  }
  cell (BUF) { ${input("A")} ${output("Y", arc("A", POSITIVE, 1))} }
  cell (INV) { ${input("A")} ${output("Y", arc("A", "timing_sense : negative_unate", 1, 3))} }
  cell (AND) { ${input("A, B")} ${output("Y", arc("A B", POSITIVE, 2))} }
  cell (DFF) {
    ${input("CK")}
    ${input("D", setup("CK", "setup_rising", 0.5))}
    ${input("R", setup("CK", "recovery_rising", 0.25))}
    ${output("Q", arc("CK", "timing_type : rising_edge", 1) + arc("R", "timing_type : clear", 50))}
  }
  cell (LATCH) {
    ${input("G")}
    ${input("D", setup("G", "setup_falling", 0.5))}
    ${output("Q", arc("G", "timing_type : rising_edge", 1) + arc("D", POSITIVE, 50))}
  }
  cell (PAIR) {
    bus (A) { bus_type : pair; direction : input; capacitance : 1; }
    bus (Y) { bus_type : pair; direction : output; ${arc("A", POSITIVE, 4)} }
  }
  cell (BOX) { ${input("A")} ${output("Y", "")} }
}
`;

/**
 * Each line is `input net`, `output net` or `MASTER name pin=net ...`, and may end in `@x,y`.
 * A port has the name of its net, and all pins lie at their cell's corner.
 */
export function circuit(text) {
  const [cells, masters, ports, nets] = [[], [], [], new Map()];
  for (const line of text.trim().split(/\s*[\n;]\s*/)) {
    const [words, place = "0,0"] = line.split(" @");
    const [master, name, ...links] = words.split(" ");
    const [x, y] = place.split(",").map(Number);
    const isPort = /^(input|output|inout)$/.test(master);
    const cell = cells.push({ name, x, y, fixed: isPort }) - 1;
    masters.push(isPort ? "" : master);
    if (isPort) ports.push({ cell, name, direction: master });
    for (const [pin, net] of isPort ? [["", name]] : links.map((link) => link.split("="))) {
      nets.set(net, [...(nets.get(net) ?? []), { cell, dx: 0, dy: 0, pin }]);
    }
  }
  const design = createDesign({
    cells,
    nets: [...nets].map(([name, pins]) => ({ name, pins: pins.map(({ cell, dx, dy }) => ({ cell, dx, dy })) })),
    rows: [{ y: 0, sites: 100 }],
  });
  design.cells.masters = masters;
  design.pins.names = [...nets.values()].flat().map(({ pin }) => pin);
  return { ...design, ports };
}

/** Without wires, unless the options give them. `constraints` is SDC or a clock period. */
export async function timed(netlist, constraints, options = {}) {
  const design = circuit(netlist);
  const warnings = [];
  const timing = await readTiming(design, {
    liberty: { name: "t.lib", data: LIBERTY },
    ...(typeof constraints === "number" ? { clockPeriod: constraints } : { sdc: { name: "t.sdc", data: constraints } }),
    wireRes: 0,
    wireCap: 0,
    onWarning: (message) => warnings.push(message),
    ...options,
  });
  const report = await analyseTiming(design, design.given, timing);
  return { ...report, slacks: [...report.endpointSlacks], warnings, design, timing };
}

export function withLiberty(...texts) {
  return { liberty: texts.map((data, i) => ({ name: i === 0 ? "t.lib" : `t${i}.lib`, data })) };
}

export function refusal(promise) {
  return promise.then(
    () => "accepted",
    (error) => `${error.name} ${error.message}`,
  );
}
