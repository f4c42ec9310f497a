import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { checkPlacement, hpwl, readDesign, readPlacement, writeBookshelf } from "../../dist/index.js";
import { BENCHMARKS, load, readPublicDesign } from "../public-designs";

const PLACED = join(BENCHMARKS, "bookshelf/ibm01-cu85/placed");

test.runIf(existsSync(PLACED)).each([
  ["dragon.pl", 52_128_973],
  ["analytic.pl", 46_647_085],
])("the published placement %s of ibm01 has its HPWL, also as a portable copy", async (name, published) => {
  const design = await readPublicDesign("bookshelf/ibm01-cu85/ibm01-cu85.aux");
  const placement = await readPlacement(design, load(join(PLACED, name)));
  expect(checkPlacement(design, placement).hpwl).toBe(published);
  const copy = await readDesign(writeBookshelf(design, "copy", placement, { portable: true }));
  expect(hpwl(copy, copy.given)).toBe(published);
});
