import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { describeInBrowser, download, pick, placementByCommand, ROOT, runToEnd, shell, textOf } from "./browser.js";

const example = (name) => readFileSync(join(ROOT, "examples", name), "utf8");
const SMALL_BENCH = "INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NOT(n)\nn = NAND(a, b)\n";

/** A ring of cells in the ISPD98 format, with one pad. */
function ring(cells) {
  const pins = Array.from({ length: cells }, (_, cell) => `a${cell} s 1\na${(cell + 1) % cells} l\n`).join("");
  return `0\n${2 * cells + 2}\n${cells + 1}\n${cells + 1}\n${cells - 1}\n${pins}p1 s 1\na0 l\n`;
}

async function placementOf(page, files) {
  await pick(page, files);
  expect(await page.locator(".notice.error").allTextContents()).toEqual([]);
  await runToEnd(page);
  return String(await download(page, "Placement"));
}

describeInBrowser("opening files", ({ open, scratch }) => {
  it("gives files as people save them the result of clean ones", async () => {
    const page = await open("?effort=1");
    for (const [name, text] of [
      ["tiny.txt", example("tiny-grid.txt")],
      ["small.bench", SMALL_BENCH],
      ["ring.net", ring(20)],
    ]) {
      const clean = await placementOf(page, { [name]: text });
      const variants = {
        "Windows é.doc": Buffer.from(`\ufeff${text.replaceAll("\n", " \r\n\r\n")}`, "utf16le"),
        packed: gzipSync(`\ufeff${text.trimEnd().replaceAll(" ", "\t").replaceAll("\n", "\r")}`),
      };
      for (const [saved, content] of Object.entries(variants)) {
        expect(await placementOf(page, { [saved]: content }), `${name} as ${saved}`).toBe(clean);
      }
    }
  });

  it("takes Bookshelf and LEF/DEF as several files, and matches the command", async () => {
    const page = await open("?effort=1");
    const shelf = scratch("shelf");
    mkdirSync(shelf);
    shell(`anneal convert examples/tiny-grid.txt -o '${shelf}/tiny.aux'`);
    for (const folder of [shelf, join(ROOT, "examples/lefdef")]) {
      const names = readdirSync(folder).filter((name) => /\.(aux|nodes|nets|pl|scl|wts|lef|def)$/.test(name));
      const placement = await placementOf(
        page,
        names.map((name) => join(folder, name)),
      );
      const output = scratch(folder === shelf ? "out.pl" : "out.def");
      expect(placement).toBe(await placementByCommand(page, output, folder));
    }
  });

  it("names the file, line and cause of a fault as plain text, and keeps the result on view", async () => {
    const page = await open("?example=tiny");
    await runToEnd(page);
    const before = await download(page, "Placement");
    await pick(page, { "<img src=x>.txt": "3 2 2 2\n2 0 1\n2 1 7\n" });
    await textOf(page, ".notice.error").toMatch(/<img src=x>\.txt:3: .*7/);
    expect(await page.inputValue("#design")).toBe("tiny");
    expect(await download(page, "Placement")).toEqual(before);
  });

  it("reads a dropped file, again once its gate widths are given, and refines a start placement", async () => {
    const page = await open("?effort=1");
    const text = SMALL_BENCH.replace("NAND", "MUX");
    writeFileSync(scratch("mux.bench"), text);
    writeFileSync(scratch("widths.txt"), "MUX 2\n");
    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "mux.bench"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, text);
    await textOf(page, ".notice.error").toMatch(/mux\.bench:5: .*MUX/);

    await page.setInputFiles("#gate-widths", scratch("widths.txt"));
    await textOf(page, "#design-facts").toContain("5 cells");
    await runToEnd(page);
    writeFileSync(scratch("first.pl"), await download(page, "Placement"));
    await page.setInputFiles("#start-file", scratch("first.pl"));
    await runToEnd(page);
    expect(await page.textContent("#command")).toContain("--gate-widths widths.txt --effort 1 --start first.pl");
    expect(String(await download(page, "Placement"))).toBe(
      await placementByCommand(page, scratch("mux.pl"), scratch("")),
    );
  });

  it("uses threads only where the page is cross-origin isolated, with the same result", async () => {
    const files = { "ring.net": ring(12_000) };
    const [plain, isolated] = [await open("?effort=1&threads=2"), await open("?effort=1&threads=2", { isolate: true })];
    expect(await placementOf(isolated, files)).toBe(await placementOf(plain, files));
    expect(await plain.textContent("#summary")).toContain("on 1 thread");
    expect(await isolated.textContent("#summary")).toContain("on 2 threads");
  });
});
