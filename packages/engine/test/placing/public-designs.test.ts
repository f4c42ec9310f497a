import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { place, writePlacement } from "../../dist/index.js";
import { BENCHMARKS, readPublicDesign, referenceChecker } from "../public-designs";

test
  .runIf(existsSync(BENCHMARKS))
  .each([
    "grid/cm138a.txt",
    "grid/alu2.txt",
    ...["c17", "b01", "b02", "c432", "b12"].map((name) => `bench/${name}.bench`),
    "ispd98/ibm01.net",
    "bookshelf/primary1/primary1.nf.WS10.aux",
    "bookshelf/ibm01-cu85/ibm01-cu85.aux",
  ])("the reference checker confirms our placements of %s", async (name) => {
  const folder = mkdtempSync(join(tmpdir(), "anneal-placed-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const check = await referenceChecker();
  const design = await readPublicDesign(name);
  for (const start of ["random", "analytic"]) {
    const { placement, hpwl } = await place(design, { start, effort: 1 });
    writeFileSync(join(folder, "placed.pl"), writePlacement(design, placement));
    expect(check(join(BENCHMARKS, name), join(folder, "placed.pl"))).toMatchObject({ legal: true, hpwl });
  }
});
