import { describe, expect, test } from "vitest";
import { AnnealError, CellKind, hpwl, readDesign, readPlacement, writeBookshelf } from "../../dist/index.js";
import { writeCoordinates, writeGridPicture, writePlacement, writeStepLog } from "../../dist/index.js";
import { BOOKSHELF, GRID, placementOf, read, TYPED_GRID } from "./samples.js";

// prettier-ignore
const ON_GRID = placementOf([[0, 0], [1, 0], [3, 0], [0, 1], [2, 1]]);

describe(".pl", () => {
  test("has a line for every cell", async () => {
    const lines = ["UCLA pl 1.0", "0 0 0 : N", "1 1 0 : N", "2 3 0 : N", "3 0 1 : N", "4 2 1 : N", ""];
    expect(writePlacement(await read(GRID), ON_GRID)).toBe(lines.join("\n"));
  });

  test("keeps a Bookshelf design's orientations and marks its fixed cells", async () => {
    const design = await read(BOOKSHELF);
    expect(writePlacement(design, design.given)).toBe(BOOKSHELF["tiny.pl"].replace(": E", ": E /FIXED"));
  });

  test("a line without an orientation leaves a fixed cell its own, and a movable one at N", async () => {
    const { orientation } = await readPlacement(await read(BOOKSHELF), { name: "start", data: "b 0 0\nmacro 2 -5\n" });
    expect([orientation[1], orientation[2]]).toEqual([0, 2]);
  });

  test("unknown names make one warning, and missing cells have no position", async () => {
    const warnings = [];
    const file = { name: "start", data: "0 3 1\npad1 0 0\npad2 0 0\n" };
    const { x } = await readPlacement(await read(GRID), file, { onWarning: (message) => warnings.push(message) });
    expect([...x]).toEqual([3, NaN, NaN, NaN, NaN]);
    expect(warnings).toEqual(['start:2: ignored "pad1", which is not in the design (and 1 more like it)']);
  });
});

describe("coordinate list", () => {
  test("gives the weighted HPWL, the chip and the positions", async () => {
    expect(writeCoordinates(await read(GRID), ON_GRID, { xWeight: 2 })).toBe("17\n4 2 8\n0 0\n1 0\n3 0\n0 1\n2 1\n");
  });

  test("needs every cell placed", async () => {
    const design = await read(GRID);
    expect(() => writeCoordinates(design, design.given)).toThrow(AnnealError);
  });
});

test("the step log has a header and a line per temperature", () => {
  const step = { step: 1, temperature: 2.5, accepted: 7, rejected: 3, hpwl: 40, area: 32, range: 8, seconds: 0.25 };
  expect(writeStepLog([step])).toBe(
    "temperature\taccepted\trejected\thpwl\tarea\trange\tseconds\n2.5\t7\t3\t40\t32\t8\t0.25\n",
  );
});

describe("grid picture", () => {
  test("shows ids or occupancy, with the cost below", async () => {
    const design = await read(GRID);
    expect(writeGridPicture(design, ON_GRID, "ids")).toBe(" 0  1 --  2\n 3 --  4 --\nHPWL 9\n");
    expect(writeGridPicture(design, ON_GRID, "occupancy", { yWeight: 3 })).toBe("1101\n1010\nHPWL 11\n");
  });

  test("of a typed grid shows pins and types", async () => {
    // prettier-ignore
    const placement = placementOf([[0, 2], [7, 4], [1, 1], [3, 3], [5, 2]]);
    expect(writeGridPicture(await read(TYPED_GRID), placement, "ids").split("\n")).toEqual([
      ". . . . . . . .",
      ". 0 . . . . . .",
      "P . . . . 1 . .",
      ". . . 3 . . . .",
      ". . . . . . . P",
      "HPWL 11",
      "",
    ]);
  });

  test("shows wide cells, blocked sites and gaps between rows", async () => {
    const design = await read(BOOKSHELF);
    expect(writeGridPicture(design, design.given, "occupancy")).toBe("110000####\n00111  000\nHPWL 118.75\n");
  });

  test("crops a huge chip to its cells, or says why it cannot", async () => {
    const design = await read({ design: "2 1 10000 10000\n2 0 1" });
    const pictureWith = (second) => writeGridPicture(design, placementOf([[70, 50], second]), "occupancy");
    expect(pictureWith([72, 51])).toBe("(cropped to rows 50 to 51, columns 70 to 72)\n100\n001\nHPWL 3\n");
    expect(pictureWith([9069, 9049])).toMatch(
      /^\(not drawn: the cells spread over 9,000 x 9,000 sites.*\nHPWL 17998\n$/,
    );
  });

  test("of no cells and no rows is only the cost", async () => {
    const design = await read({ design: "0 0 0 0" });
    expect(writeGridPicture(design, design.given, "ids")).toBe("HPWL 0\n");
  });
});

describe("Bookshelf output", () => {
  test("reads back as the same design", async () => {
    const design = await read(BOOKSHELF);
    expect(await readDesign(writeBookshelf(design, "tiny"))).toEqual(design);
  });

  test("has the .aux first, and parts whose names have no spaces", async () => {
    const names = writeBookshelf(await read(GRID), "my chip").map(({ name }) => name);
    expect(names).toEqual(["my chip.aux", ...["nodes", "nets", "wts", "pl", "scl"].map((part) => `my_chip.${part}`)]);
  });

  test("renames cells that Bookshelf cannot spell, and no others", async () => {
    const design = await read(GRID);
    design.cells.names = ["a:b", "a_b", "a#b", "NetDegree", "UCLA1"];
    const copy = await readDesign(writeBookshelf(design, "copy", ON_GRID));
    expect(copy.cells.names).toEqual(["a_b_0", "a_b", "a_b_2", "_NetDegree", "_UCLA1"]);
    expect(hpwl(copy, copy.given)).toBe(9);
  });

  test("turns blockages into fixed nodes", async () => {
    const design = { ...(await read(GRID)), blockages: [{ x: 3, y: 1, width: 1, height: 2 }] };
    const { cells, given } = await readDesign(writeBookshelf(design, "copy"));
    expect([cells.kind[5], given.x[5], given.y[5], cells.width[5], cells.height[5]]).toEqual([
      CellKind.Fixed,
      3,
      1,
      1,
      2,
    ]);
  });
});
