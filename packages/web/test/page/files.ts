import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { ROOT, shell } from "../shell.js";

const example = (name) => readFileSync(join(ROOT, "examples", name), "utf8");
const SMALL_BENCH = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NOT(n)\nn = NAND(a, b)\n";

/** A ring of cells in the ISPD98 format, with one pad. */
function ring(cells) {
  const pins = Array.from({ length: cells }, (_, cell) => `a${cell} s 1\na${(cell + 1) % cells} l\n`).join("");
  return `0\n${2 * cells + 2}\n${cells + 1}\n${cells + 1}\n${cells - 1}\n${pins}p1 s 1\na0 l\n`;
}

async function placementOf(visitor, files) {
  await visitor.pick(files);
  expect(await visitor.texts(".notice.error")).toEqual([]);
  await visitor.runToEnd();
  return String(await visitor.download("Placement"));
}

export function fileTests({ open, scratch }) {
  it("gives files as people save them the result of clean ones", async () => {
    const visitor = await open("?example=tiny&effort=1");
    for (const [name, text] of [
      ["tiny.txt", example("tiny-grid.txt")],
      ["small.bench", SMALL_BENCH],
      ["ring.net", ring(20)],
    ]) {
      const clean = await placementOf(visitor, { [name]: text });
      const variants = {
        "Windows é.doc": Buffer.from(`\ufeff${text.replaceAll("\n", " \r\n\r\n")}`, "utf16le"),
        packed: gzipSync(`\ufeff${text.trimEnd().replaceAll(" ", "\t").replaceAll("\n", "\r")}`),
      };
      for (const [saved, content] of Object.entries(variants)) {
        expect(await placementOf(visitor, { [saved]: content }), `${name} as ${saved}`).toBe(clean);
      }
    }
  });

  it("lets a DEF and its LEFs add up, lists them and says what is missing", async () => {
    const visitor = await open("?example=tiny&effort=1");
    const folder = join(ROOT, "examples/lefdef");
    await visitor.pick([join(folder, "design.def")]);
    expect(await visitor.text("#missing")).toMatch(/^Still needed: LEF files\./);
    expect(await visitor.text("main")).not.toContain("--lef");
    await visitor.pick([join(folder, "tech.lef")]);
    expect(await visitor.text("#missing")).toMatch(/^Still needed: LEF files\. design\.def:\d+: .*ROM/);
    await visitor.drop({ "notes.md": "Remember the milk\n" });
    await visitor.seesError(/notes\.md:1: /);
    await visitor.pick([join(folder, "cells.lef")]);
    expect(await visitor.texts("#held-files li")).toEqual(["design.def", "tech.lef", "cells.lef"]);
    expect(await visitor.text("#missing, .notice.error")).toBe("");
    await visitor.runToEnd();
    await visitor.expectSameAsCommand("out.def", folder);

    await visitor.press("Remove design.def");
    await visitor.sees("#missing").toMatch(/^Still needed: a DEF or a Verilog netlist\./);
    await visitor.press("Remove all");
    await visitor.sees("#held").toBe("");
  });

  it("lets Bookshelf parts add up, and matches the command", async () => {
    const shelf = scratch("shelf");
    mkdirSync(shelf);
    const [visitor] = await Promise.all([
      open("?example=tiny&effort=1"),
      shell(`anneal convert examples/tiny-grid.txt -o '${shelf}/tiny.aux'`),
    ]);
    const paths = readdirSync(shelf).map((name) => join(shelf, name));
    const isLate = (path) => /\.(nets|scl)$/.test(path);
    await visitor.pick(paths.filter((path) => !isLate(path)));
    expect(await visitor.text("#missing")).toMatch(/^Still needed: the \.nets file and the \.scl file\./);
    await visitor.pick(paths.filter(isLate));
    await visitor.runToEnd();
    await visitor.expectSameAsCommand("out.pl", shelf);
  });

  it("names the file, line and cause of a fault as plain text, and keeps the result on view", async () => {
    const visitor = await open("?example=tiny&effort=1");
    await visitor.runToEnd();
    const before = await visitor.download("Placement");
    await visitor.drop({ "<img src=x>.txt": "3 2 2 2\n2 0 1\n2 1 7\n" });
    await visitor.seesError(/<img src=x>\.txt:3: .*7/);
    expect(await visitor.value("#design")).toBe("tiny");
    expect(await visitor.download("Placement")).toEqual(before);
  });

  it("reads a dropped file, again once its gate widths are given, and refines a start placement", async () => {
    const visitor = await open("?example=tiny&effort=1");
    const text = SMALL_BENCH.replace("NAND", "MUX");
    writeFileSync(scratch("mux.bench"), text);
    writeFileSync(scratch("widths.txt"), "MUX 2\n");
    await visitor.drop({ "mux.bench": text });
    await visitor.seesError(/mux\.bench:5: .*MUX/);

    await visitor.pick([scratch("widths.txt")], "#gate-widths");
    await visitor.sees("#design-facts").toContain("5 cells");
    await visitor.runToEnd();
    writeFileSync(scratch("first.pl"), await visitor.download("Placement"));
    await visitor.pick([scratch("first.pl")], "#start-file");
    await visitor.runToEnd();
    expect(await visitor.text("#command")).toContain("--gate-widths widths.txt --effort 1 --start first.pl");
    await visitor.expectSameAsCommand("mux.pl", scratch(""));
  });

  it("lets no leftover of a gate netlist block another format", async () => {
    const visitor = await open("?example=multiplier&effort=1&max-width=40&area-weight=0.5");
    await visitor.drop({ "mux.bench": SMALL_BENCH.replace("NAND", "MUX"), "widths.txt": "MUX 2\n" });
    expect(await visitor.text("#command")).toMatch(/--gate-widths widths.txt --max-width 40 .*--area-weight 0.5/);
    await visitor.drop({ "tiny.txt": example("tiny-grid.txt") });
    await visitor.runToEnd();
    expect(await visitor.text("#command")).toBe("anneal place tiny.txt --effort 1");
    expect(await visitor.texts(".notice")).toEqual([]);
  });

  it("uses threads only where the page is cross-origin isolated, with the same result", async () => {
    const placements = [];
    for (const isolate of [false, true]) {
      const visitor = await open("?example=tiny&effort=1&threads=2", { isolate });
      placements.push(await placementOf(visitor, { "ring.net": ring(6000) }));
      expect(await visitor.text("#summary")).toContain(isolate ? "on 2 threads" : "on 1 thread");
    }
    expect(placements[1]).toBe(placements[0]);
  });
}
