import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readDesign, readPlacement, writeCoordinates, writePlacement } from "../../dist/index.js";
import { BENCH, edited, filesOf, GRID, placementOf, read, refusal, SAMPLES } from "./samples.js";
import { LEF, NETLIST, VERILOG } from "./verilog-samples.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const KEYWORDS =
  /\b(INPUT|OUTPUT|NOR|NAND|DFF|UCLA|Num\w+|Net\w+|Site\w+|Core\w+|Row\w+|End|FIXED\w*|term\w+|F?[NSEXslIOP]|T\d)\b/g;
const swapCase = (word) => (word === word.toUpperCase() ? word.toLowerCase() : word.toUpperCase());

const HABITS = {
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "a BOM": (text) => Buffer.from(`\uFEFF${text}`),
  "a BOM in a string": (text) => `\uFEFF${text}`,
  "UTF-16LE": (text) => utf16(`\uFEFF${text}`),
  "UTF-16BE": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16 without a BOM": utf16,
  "a Windows-1252 comment": (text) => Buffer.from(`# café\n${text}`, "latin1"),
  tabs: (text) => text.replaceAll(" ", "\t"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00A0"),
  "spaces around lines": (text) => text.replace(/^|$/gm, "  "),
  "blank lines": (text) => `\n\n${text.replaceAll("\n", "\n \n")}`,
  "no final newline": (text) => text.trimEnd(),
  "a DOS end-of-file mark": (text) => `${text}\x1A`,
  comments: (text) => `# 1 2 3 4\n// top\n${text.replaceAll("\n", "# x = NOT(y)\n")}// end`,
  "other letter case": (text) => text.replace(KEYWORDS, swapCase),
  "a title": (text) => `4-bit adder (rev 2), n = 16\n${text}`,
  "an underlined title": (text) => `Results: March 2024\n=====\n\n${text}`,
  "a banner": (text) => `${"* made by a tool\n".repeat(20)}${text}`,
  gzip: (text) => gzipSync(text),
  "gzipped UTF-16": (text) => gzipSync(utf16(`\uFEFF${text}`)),
};

describe.each(Object.entries(HABITS))("with %s", (_, save) => {
  test.each(Object.entries(SAMPLES))("a %s design reads the same", async (_, sample) => {
    const saved = filesOf(sample).map(({ name, data }) => ({ name, data: save(data) }));
    expect(await readDesign(saved)).toEqual(await read(sample));
  });

  test.each([writePlacement, writeCoordinates])("a placement reads the same (%#)", async (write) => {
    const design = await read(GRID);
    const placement = placementOf([0, 1, 2, 3, 5].map((site) => [site % 4, site >> 2]));
    expect(await readPlacement(design, { name: "saved", data: save(write(design, placement)) })).toEqual(placement);
  });
});

const NOT_VERILOG = [
  "a Windows-1252 comment",
  "comments",
  "other letter case",
  "a title",
  "an underlined title",
  "a banner",
];

test.each(Object.keys(HABITS).filter((habit) => !NOT_VERILOG.includes(habit)))(
  "Verilog reads the same with %s",
  async (habit) => {
    const { cells, nets, pins } = await read(NETLIST);
    expect(await read({ netlist: HABITS[habit](VERILOG), LEF })).toMatchObject({ cells, nets, pins });
  },
);

test.each(["tiny", "tiny.aux", "tiny.pl", "tiny.def", "a folder/tiny.nets.gz"])(
  "content counts, not the name %s",
  async (name) => {
    for (const sample of [SAMPLES.grid, SAMPLES.bench, SAMPLES.ispd98]) {
      expect(await read({ [name]: Object.values(sample)[0] })).toEqual(await read(sample));
    }
  },
);

test.each(["utf8", "latin1"])("accents in names survive in %s", async (encoding) => {
  const design = await read({ design: Buffer.from("INPUT(é)\nè = NOT(é)", encoding) });
  expect(design.cells.names).toEqual(["é", "è"]);
});

test.each(["CRLF", "CR", "UTF-16BE", "gzip"])("errors name the right line with %s", async (habit) => {
  const data = HABITS[habit](`Title\n\n${edited(BENCH, ".bench", "DFF", "LATCH")["tiny.bench"]}`);
  expect(await refusal(readDesign({ name: "saved", data }))).toMatch(/^saved:10: unknown gate type/);
});
