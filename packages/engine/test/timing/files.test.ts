import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { InputError } from "../../dist/index.js";
import { Random } from "../../dist/math/random.js";
import { LIBERTY, timed, withLiberty } from "./circuit.js";

const NETLIST = `input ck; input a; output y @3,4
  DFF f CK=ck D=a Q=q; SLOW s A=q Y=r @5,1; PAIR p A[0]=r Y[0]=t; INV i A=t Y=u; LATCH l G=ck D=u Q=v; AND g A=v B=u Y=y`;
const SDC = `# Café
set period 10
create_clock -name main -period $period -waveform {0 5} [get_ports ck]
set_input_delay [expr {0.1 * $period}] -clock main [get_ports {a}]
set_output_delay 1 -clock [get_clocks "main"] \\
  [all_outputs]
set_load 2 y
set_multicycle_path 2 -from [get_cells f] -through i/Y -to [get_pins l/D]
`;
const WIRES = { wireRes: 1000, wireCap: 0.1 };

const BOTH = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a BOM": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  gzip: (text) => gzipSync(text),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00A0"),
  "spaces around lines": (text) => text.replace(/^|$/gm, "  "),
  "no final newline": (text) => text.trimEnd(),
  "a DOS end-of-file mark": (text) => `${text}\x1A`,
};
const LIBERTY_ONLY = {
  "no semicolons": (text) => text.replaceAll(";", "\n"),
  "one line": (text) => text.replaceAll("\n", " "),
  "no spaces": (text) => text.replace(/ ?([:({}]) ?/g, "$1"),
  "quoted names": (text) => text.replace(/\((\w+)\)/g, '("$1")').replace(/: (\w+);/g, ': "$1";'),
  "continued lines": (text) => text.replaceAll(", ", ", \\\n"),
  comments: (text) => `/* é */\n${text.replaceAll(";", '; /* " { */ // } "\n')}`,
};

test.each([
  ...Object.entries(BOTH).map(([name, save]) => [name, save(LIBERTY), save(SDC)]),
  ...Object.entries(LIBERTY_ONLY).map(([name, save]) => [name, save(LIBERTY), SDC]),
])("files with %s read the same", async (_, liberty, sdc) => {
  const { timing, warnings } = await timed(NETLIST, sdc, { ...withLiberty(liberty), ...WIRES });
  expect(warnings).toEqual([]);
  expect(timing).toEqual((await timed(NETLIST, SDC, WIRES)).timing);
});

test.each([1, 2, 3])("mutated files give finite slacks or are refused with a line, seed %i", async (seed) => {
  const random = new Random(seed);
  const strays = [...';:,(){}[]"\\$#*', "/*", "0", "-1", "1e15", "1e-300", "1e999", "-from", "\n"];
  const mutate = (text) => {
    const words = text.split(/\b/);
    const at = random.below(words.length);
    const others = ["", strays[random.below(strays.length)], words[random.below(words.length)], words[at].repeat(2)];
    return random.below(10) === 0
      ? text.slice(0, random.below(text.length))
      : words.with(at, others[random.below(4)]).join("");
  };
  const outcomes = new Set();
  for (let round = 0; round < 100; round++) {
    const [liberty, sdc] = round % 2 ? [mutate(LIBERTY), SDC] : [LIBERTY, mutate(SDC)];
    const { slacks, error } = await timed(NETLIST, sdc, { ...withLiberty(liberty), ...WIRES }).catch((error) => ({
      error,
    }));
    outcomes.add(Boolean(error));
    if (error) {
      expect(error, liberty + sdc).toBeInstanceOf(InputError);
      expect(error.line).toBeLessThanOrEqual((error.file === "t.sdc" ? sdc : liberty).split("\n").length);
    } else expect(slacks.every(Number.isFinite), liberty + sdc).toBe(true);
  }
  expect(outcomes.size).toBe(2);
});
