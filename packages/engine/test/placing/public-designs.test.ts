import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { checkPlacement, place, readPlacement, writePlacement } from "../../dist/index.js";
import { BENCHMARKS, readPublicDesign } from "../public-designs";

test
  .runIf(existsSync(BENCHMARKS))
  .each([
    "grid/cm138a.txt",
    "grid/alu2.txt",
    ...["c17", "b01", "b02", "c432", "b12"].map((name) => `bench/${name}.bench`),
    "ispd98/ibm01.net",
    "bookshelf/primary1/primary1.nf.WS10.aux",
    "bookshelf/ibm01-cu85/ibm01-cu85.aux",
  ])("the file written for %s is legal, and as long as reported", async (name) => {
  const design = await readPublicDesign(name);
  for (const start of ["random", "analytic"]) {
    const { placement, hpwl } = await place(design, { start, effort: 1 });
    const written = await readPlacement(design, { name: "placed.pl", data: writePlacement(design, placement) });
    expect(checkPlacement(design, written)).toMatchObject({ legal: true, hpwl });
  }
});
