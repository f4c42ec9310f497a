import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { CellKind, hpwl, ORIENTATIONS, readPlacement, writeBookshelf, writePlacement } from "../../dist/index.js";
import { BENCHMARKS, load, readPublicDesign, referenceChecker } from "../public-designs";

describe.runIf(existsSync(BENCHMARKS))("public designs", () => {
  const shelves = existsSync(BENCHMARKS)
    ? readdirSync(BENCHMARKS, { recursive: true }).filter((name) => name.endsWith(".aux"))
    : [];
  const folder = join(tmpdir(), `anneal-formats-${process.pid}`);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test.each(["grid/apex4.txt", "bench/c432.bench", "bench/b12.bench", "ispd98/ibm01.netD", ...shelves])(
    "%s has the reference checker's HPWL, as .pl and as Bookshelf",
    async (name) => {
      const checkPlacement = await referenceChecker();
      const path = join(BENCHMARKS, name);
      const design = await readPublicDesign(name);
      const placement = structuredClone(design.given);
      design.cells.kind.forEach((kind, cell) => {
        if (kind !== CellKind.Movable) return;
        placement.x[cell] = (cell * 7919) % 100_003;
        placement.y[cell] = (cell * 31) % 777;
        placement.orientation[cell] = cell % ORIENTATIONS.length;
      });
      const files = [
        { name: "placed.pl", data: writePlacement(design, placement) },
        ...writeBookshelf(design, "copy", placement),
      ];
      mkdirSync(folder, { recursive: true });
      for (const file of files) writeFileSync(join(folder, file.name), file.data);

      expect(checkPlacement(path, join(folder, "placed.pl")).hpwl).toBe(hpwl(design, placement));
      expect(checkPlacement(join(folder, "copy.aux"), join(folder, "copy.pl")).hpwl).toBe(hpwl(design, placement));
    },
  );

  test("Dragon's placement of ibm01 has its published HPWL", async () => {
    const design = await readPublicDesign("bookshelf/ibm01-cu85/ibm01-cu85.aux");
    const warnings = [];
    const file = load(join(BENCHMARKS, "bookshelf/ibm01-cu85/placed/dragon.pl"));
    const placement = await readPlacement(design, file, { onWarning: (message) => warnings.push(message) });
    expect(hpwl(design, placement)).toBe(52_128_973);
    expect(warnings).toEqual([expect.stringContaining("not in the design (and 245 more like it)")]);
  });
});
