import { describe, expect, test } from "vitest";
import { checkPlacement, hpwl, legalise, pinX, pinY, place, readDesign, readPlacement } from "../../dist/index.js";
import { writeBookshelf, writeGridPicture, writePlacement } from "../../dist/index.js";
import { GRID, read } from "./samples.js";

const row = (y) =>
  `CoreRow Horizontal\nCoordinate : ${y}\nHeight : 2\nSitespacing : 1\nSubrowOrigin : 0 NumSites : 6\nEnd\n`;

/** Two rows of 6 x 2. At N, `m` is 4 x 2 with a pin 1 right of its lower-left corner and 0.5 up. */
const chip = (m, a = "2 0") =>
  read({
    "t.nodes": "UCLA nodes 1.0\nm 4 2\na 2 2\n",
    "t.nets": "UCLA nets 1.0\nNetDegree : 2\nm B : -1 -0.5\na B\n",
    "t.pl": `UCLA pl 1.0\nm ${m}\na ${a} : N\n`,
    "t.scl": `UCLA scl 1.0\n${row(0)}${row(2)}`,
  });
const asGiven = (design) => checkPlacement(design, design.given);
const reread = (design, placement) =>
  readPlacement(design, { name: "out.pl", data: writePlacement(design, placement) });

describe("a movable Bookshelf node on its side", () => {
  // The pin of `a` is at (3, 1).
  test.each([
    ["E", 0.5, 3, 4.5],
    ["W", 1.5, 1, 1.5],
    ["FE", 1.5, 3, 3.5],
    ["FW", 0.5, 1, 2.5],
  ])("at %s has its outline and pins turned, also once written or converted", async (orientation, x, y, length) => {
    const design = await chip(`0 0 : ${orientation}`);
    expect([pinX(design, design.given, 0), pinY(design, design.given, 0)]).toEqual([x, y]);
    expect(asGiven(design)).toMatchObject({ legal: true, hpwl: length });
    expect(await reread(design, design.given)).toEqual(design.given);
    for (const portable of [false, true]) {
      const files = writeBookshelf(design, "t", design.given, { portable }).filter(({ name }) => name !== "t.names");
      expect(asGiven(await readDesign(files))).toMatchObject({ legal: true, hpwl: length });
    }
  });

  test("covers the sites of its turned outline", async () => {
    expect(asGiven(await chip("0 0 : N")).faults).toEqual(["a overlaps m"]);
    expect(asGiven(await chip("0 0 : E", "1 2")).faults).toEqual(["a overlaps m"]);
    expect(asGiven(await chip("0 2 : E")).faults).toEqual(["m at (0, 2) is not inside a row"]);
    const design = await chip("4 0 : E");
    expect(asGiven(design).faults).toEqual([]);
    expect(writeGridPicture(design, design.given, "occupancy")).toMatch(/^001111\n000011\n/);
  });

  test("stays so in a legal placement, and is otherwise stood upright", async () => {
    const design = await chip("0 0 : W");
    expect(await legalise(design)).toMatchObject({ placement: design.given, legal: true, hpwl: 1.5 });
    const refined = await place(design, { start: design.given, threads: 1 });
    expect(refined).toMatchObject({ legal: true, hpwl: hpwl(design, await reread(design, refined.placement)) });
    expect(refined.hpwl).toBeLessThanOrEqual(1.5);
    for (const { placement, legal } of [await place(design, { threads: 1 }), await legalise(await chip("0 2 : W"))]) {
      expect([legal, ...placement.orientation]).toEqual([true, 0, 0]);
    }
  });
});

test("a cell of another format cannot lie on its side", async () => {
  const design = await read(GRID);
  const data = "0 0 0 : E\n1 1 0\n2 2 0\n3 3 0\n4 0 1\n";
  const { faults } = checkPlacement(design, await readPlacement(design, { name: "out.pl", data }));
  expect(faults).toEqual([expect.stringContaining("on its side")]);
});
