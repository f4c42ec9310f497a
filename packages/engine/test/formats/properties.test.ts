import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import {
  hpwl,
  InputError,
  OptionError,
  readDesign,
  readGateWidths,
  readPlacement,
  writeBookshelf,
} from "../../dist/index.js";
import { writeCoordinates, writeGridPicture, writePlacement, writeStepLog } from "../../dist/index.js";
import { BOOKSHELF, filesOf, netsOf, placementOf, read, SAMPLES } from "./samples.js";
import { connectionsOf, LEF, VERILOG } from "./verilog-samples.js";

const ROUND_TRIPS = 40;
const MUTATIONS = 250;

/** Returns a source of whole numbers below a bound (Park and Miller's generator). */
function randomSource(seed) {
  let state = seed;
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const pick = (below, items) => items[below(items.length)];
const randomNets = (below, names, least) => times(below(12), () => times(least + below(6), () => pick(below, names)));
const anyNumber = (below) => (below(2001) - 1000) * pick(below, [1, 0.1, 1 / 3, 1e-9, 1e10]);

// Each gives a random design's files and, for each net, the names of its cells.
const GENERATORS = {
  grid(below) {
    const cells = 1 + below(30);
    const nets = randomNets(below, times(cells, String), 0);
    const lines = nets.map((net) => [net.length, ...net].map((word) => word + pick(below, "  \n")).join(""));
    return { sample: { design: [`${cells} ${nets.length} ${5 + below(3)} 6`, ...lines].join("\n") }, nets };
  },
  bench(below) {
    const names = times(1 + below(20), (index) => `${pick(below, ["n", "é", "top/u:", "bus[0]"])}${index}`);
    const inputs = names.map(() => times(1 + below(4), () => pick(below, names)));
    const lines = names.map((name, gate) => `${name} = ${pick(below, ["AND", "xor", "Dff"])}(${inputs[gate]})`);
    const signals = [...new Set(names.flatMap((name, gate) => [name, ...inputs[gate]]))];
    const nets = signals.map((signal) =>
      names.filter((name, gate) => name === signal || inputs[gate].includes(signal)),
    );
    return { sample: { design: lines.join("\n") }, nets };
  },
  ispd98(below) {
    const cells = times(1 + below(30), (index) => `a${index}`);
    const modules = [...cells, ...times(below(9), (index) => `p${index + 1}`)];
    const nets = randomNets(below, modules, 1);
    const pins = nets.flatMap((net) => net.map((name, pin) => `${name} ${pin === 0 ? "s 1" : "l"}`));
    return {
      sample: { design: [0, pins.length, nets.length, modules.length, cells.length - 1, ...pins].join("\n") },
      nets,
    };
  },
  bookshelf(below) {
    const names = times(1 + below(20), (index) => `u/${index}`);
    const nets = randomNets(below, names, 0);
    const pin = (name) => `${name} I : ${below(64) / 8 - 4} ${below(64) / 8 - 4}\n`;
    const kinds = ["", "", ": X", "terminal", "terminal_NI"];
    const sample = {
      ...BOOKSHELF,
      "tiny.nodes": names.map((name) => `${name} ${below(9)} 10 ${pick(below, kinds)}\n`).join(""),
      "tiny.nets": `UCLA nets 1.0\n${nets.map((net, i) => `NetDegree : ${net.length} n${i}\n${net.map(pin).join("")}`).join("")}`,
      "tiny.wts": nets.map((_, net) => `n${net} ${below(5) / 2}\n`).join(""),
      "tiny.pl": names.map((name) => `${name} ${anyNumber(below)} ${anyNumber(below)}\n`).join(""),
    };
    return { sample, nets };
  },
};

describe.each(Object.entries(GENERATORS))("random %s designs", (format, generate) => {
  async function forEachDesign(check) {
    const below = randomSource(1);
    for (let round = 0; round < ROUND_TRIPS; round++) {
      const { sample, nets } = generate(below);
      const design = await read(sample);
      const placement = placementOf(times(design.cells.count, () => [anyNumber(below), anyNumber(below), below(8)]));
      await check({ design, placement, nets });
    }
  }

  test("have the nets that were written", () =>
    forEachDesign(({ design, nets }) => expect([design.format, netsOf(design)]).toEqual([format, nets])));

  test("keep a placement exactly through .pl and the coordinate list", () =>
    forEachDesign(async ({ design, placement }) => {
      const back = (write) => readPlacement(design, { name: "placed", data: write(design, placement) });
      expect(await back(writePlacement)).toEqual(placement);
      expect(await back(writeCoordinates)).toMatchObject({ x: placement.x, y: placement.y });
    }));

  test("keep their geometry and HPWL through Bookshelf", () =>
    forEachDesign(async ({ design, placement }) => {
      placement.orientation.forEach((_, cell) => design.cells.kind[cell] && (placement.orientation[cell] %= 4));
      const copy = await readDesign(writeBookshelf(design, "copy", placement));
      const { names, width, height, kind } = design.cells;
      expect(copy).toMatchObject({
        cells: { width, height, kind },
        pins: design.pins,
        rows: design.rows,
        given: placement,
      });
      expect(copy.cells.names).toEqual(names.map((name) => name.replace(":", "_")));
      expect(hpwl(copy, copy.given)).toBe(hpwl(design, placement));
    }));
});

test("Verilog gives the same nets however its cells are wrapped in modules and its buses are shuffled", async () => {
  const below = randomSource(5);
  for (let round = 0; round < ROUND_TRIPS / 2; round++) {
    const width = 2 + below(6);
    const wires = times(1 + below(8), () => below(width));
    // Each level passes its bus down in a new order, so `order` says which top wire each bit is, from the left.
    let order = times(width, (index) => index);
    const header = (level) => `module m${level} (inout [${level % 2 ? `0:${width - 1}` : `${width - 1}:0`}] b);`;
    const bit = (level, offset) => `b[${level % 2 ? offset : width - 1 - offset}]`;
    const depth = below(4);
    const modules = times(depth, (level) => {
      const left = times(width, (index) => index);
      const passed = times(width, () => left.splice(below(left.length), 1)[0]);
      order = passed.map((offset) => order[offset]);
      const bus = `{${passed.map((offset) => bit(level, offset))}}`;
      const use = below(2) ? `m${level + 1} u (${bus});` : `wire [${width}:1] t = ${bus}; m${level + 1} u (.b(t));`;
      return `${header(level)} ${use} endmodule`;
    });
    const cells = wires.map((wire, cell) => `INV c${cell} (.A(${bit(depth, order.indexOf(wire))}));`);
    const design = await read({ netlist: [...modules, header(depth), ...cells, "endmodule"].join("\n"), LEF });
    const nets = connectionsOf(design);
    wires.forEach((wire, cell) => expect(nets[bit(0, wire)]).toContain(`${"u/".repeat(depth)}c${cell}.A`));
    expect(design.pins.cell).toHaveLength(width + wires.length);
  }
});

test("a grid picture shows each cell on its site", async () => {
  const below = randomSource(2);
  for (let round = 0; round < ROUND_TRIPS; round++) {
    const design = await read(GENERATORS.grid(below).sample);
    const free = times(design.rows.length * 6, (site) => [site % 6, Math.floor(site / 6)]);
    const positions = times(design.cells.count, () => free.splice(below(free.length), 1)[0]);
    const lines = writeGridPicture(design, placementOf(positions), "ids").split("\n");
    const shownAt = ([x, y]) => lines[y].trim().split(/ +/)[x];
    expect(positions.map(shownAt)).toEqual(design.cells.names);
    expect(free.map(shownAt)).toEqual(free.map(() => "--"));
  }
});

test("the step log keeps every figure exactly", () => {
  const below = randomSource(3);
  const [columns] = writeStepLog([])
    .split("\n")
    .map((line) => line.split("\t"));
  const rows = times(5000, () => columns.map(() => anyNumber(below)));
  const log = writeStepLog(rows.map((row) => Object.fromEntries(row.map((value, i) => [columns[i], value]))));
  expect(
    log
      .trimEnd()
      .split("\n")
      .slice(1)
      .map((line) => line.split("\t").map(Number)),
  ).toEqual(rows);
});

describe("a mutated file parses or raises an InputError", () => {
  const SCRAPS = [
    ..."\n\r #:/(),=-.e0\0é",
    "-1",
    "1e99",
    "99999999999",
    "NaN",
    "End",
    "NetDegree",
    "INPUT",
    "__proto__",
    ..."{}[]'`\\;",
  ];

  function mutate(below, text) {
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const [from, length] = [below(text.length + 1), below(6)];
      const inserted = pick(below, [
        "",
        pick(below, SCRAPS),
        pick(below, SCRAPS),
        text.substr(below(text.length + 1), 20),
      ]);
      text = text.slice(0, from) + (below(12) === 0 ? "" : inserted + text.slice(from + length));
    }
    if (below(20) > 0) return text;
    const packed = gzipSync(text);
    packed[below(packed.length)] ^= below(2);
    return packed;
  }

  /** Both outcomes must occur, or the mutations would prove little. */
  async function fuzz(files, parse) {
    const below = randomSource(4);
    const outcomes = new Set();
    for (let round = 0; round < MUTATIONS * files.length; round++) {
      const victim = pick(below, files);
      const mutated = files.map((file) => (file === victim ? { ...file, data: mutate(below, file.data) } : file));
      try {
        await parse(mutated);
        outcomes.add("parsed");
      } catch (error) {
        // A lost instance can leave two modules that might be the top.
        if (error instanceof OptionError && error.option === "top") continue;
        if (!(error instanceof InputError)) throw error;
        expect(error.message).toMatch(/^[\w.]+:[1-9]\d*: .{10,300}$/);
        outcomes.add("refused");
      }
    }
    expect(outcomes.size).toBe(2);
  }

  test.each(Object.entries(SAMPLES))("%s", (_, sample) =>
    fuzz(filesOf(sample), async (files) => {
      const { cells, nets, pins, rows } = await readDesign(files);
      expect(new Set(cells.names).size).toBe(cells.count);
      expect(nets.firstPin[nets.count]).toBe(pins.cell.length);
      expect(pins.cell.every((cell) => cell >= 0 && cell < cells.count)).toBe(true);
      const numbers = [
        cells.width,
        cells.height,
        nets.weight,
        pins.dx,
        pins.dy,
        ...rows.map(({ x, y, height, pitch, sites }) => [x, y, height, pitch, sites]),
      ];
      expect(numbers.every((values) => values.every(Number.isFinite))).toBe(true);
    }),
  );

  test.each([writePlacement, writeCoordinates])("placement (%#)", async (write) => {
    const design = await read(BOOKSHELF);
    await fuzz([{ name: "placed", data: write(design, design.given) }], ([file]) => readPlacement(design, file));
  });

  test("Verilog", () =>
    fuzz([{ name: "top.v", data: VERILOG }], async ([file]) => {
      const { cells, rows } = await readDesign([file, { name: "cells.lef", data: LEF }]);
      expect([new Set(cells.names).size, rows.length > 0]).toEqual([cells.count, true]);
    }));

  test("name map", async () => {
    const design = await read(BOOKSHELF);
    const files = writeBookshelf(design, "copy", undefined, { portable: true });
    await fuzz(files.slice(-1), ([names]) => readPlacement(design, files[4], { names }));
  });

  test("gate-width table", () =>
    fuzz([{ name: "widths", data: "NAND 3\nMUX = 7\n" }], ([file]) => readGateWidths(file)));
});
