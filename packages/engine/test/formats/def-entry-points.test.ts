import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkPlacement, hpwl, randomPlacement, readDesign, readPlacement } from "../../dist/index.js";
import { writeBookshelf, writeCoordinates, writePlacement } from "../../dist/index.js";
import { refusal } from "./samples.js";

const FILES = ["cells.lef", "design.def", "tech.lef"].map((name, index) => ({
  name: `file${index}`,
  data: readFileSync(new URL(`../../../../examples/lefdef/${name}`, import.meta.url)),
}));

test.each([writePlacement, writeCoordinates])("a DEF design's placement reads back (%#)", async (write) => {
  const design = await readDesign(FILES);
  const placement = randomPlacement(design);
  const copy = await readPlacement(design, { name: "placed", data: write(design, placement) });
  expect(copy).toMatchObject({ x: placement.x, y: placement.y });
  expect(checkPlacement(design, copy).faults).toEqual([]);
});

test("a DEF design keeps its HPWL as Bookshelf, in database units", async () => {
  const design = await readDesign(FILES);
  const placement = randomPlacement(design);
  const copy = await readDesign(writeBookshelf(design, "copy", placement));
  expect(hpwl(copy, copy.given) / design.unitsPerLength).toBe(hpwl(design, placement));
  expect(checkPlacement(copy, copy.given).faults).toEqual([]);
});

test("a LEF is no design, and a web page is no LEF", async () => {
  expect(await refusal(readDesign(FILES[0]))).toMatch(/^file0:\d+: this is a LEF library, which has only the cells/);
  const page = { name: "more.lef", data: "<html>" };
  expect(await refusal(readDesign([...FILES, page]))).toMatch(
    /^more.lef:1: expected a LEF library, found an HTML page/,
  );
});
