import { describe, expect, test } from "vitest";
import { CellKind, checkPlacement, hpwl, ORIENTATIONS, pinX, pinY, readDesign } from "../../dist/index.js";
import { readPlacement, writeBookshelf } from "../../dist/index.js";
import { BENCH, BOOKSHELF, edited, read, refusal, SHAPED, TYPED_GRID, warningsOf } from "./samples.js";

const partOf = (files, ending) => files.find(({ name }) => name.endsWith(ending));

describe("a .pl", () => {
  test.each([
    ["/PLACED", "-6 15 : FN /PLACED", -6],
    ["/UNPLACED", "-6 15 : FN /UNPLACED", NaN],
    ["the largest double", "1.79769e+308 1.79769e+308 : N", NaN],
  ])("with %s is read without a warning", async (_, entry, x) => {
    const sample = edited(BOOKSHELF, ".pl", "-6 15 : FN", entry);
    expect([(await read(sample)).given.x[1], await warningsOf(sample)]).toEqual([x, []]);
  });

  // The macro is 8 x 10 at (2, -5), and here has a pin 1 right of its lower-left corner and 2 up.
  test.each([
    ["E", 2, 7],
    ["W", 8, 1],
    ["FE", 8, 7],
    ["FW", 2, 1],
  ])("turns a fixed node at %s, which converts back to the same", async (orientation, dx, dy) => {
    const design = await read(edited(edited(BOOKSHELF, ".nets", "4 5", "-3 -3"), ".pl", "FS", orientation));
    expect([design.cells.width[2], design.cells.height[2]]).toEqual([10, 8]);
    expect([pinX(design, design.given, 3), pinY(design, design.given, 3)]).toEqual([2 + dx, -5 + dy]);
    expect(await readDesign(writeBookshelf(design, "tiny"))).toEqual(design);
  });
});

test("an unknown part in the .aux is a warning", async () => {
  const sample = { ...edited(BOOKSHELF, ".aux", "\n", " tiny.lgt notes.txt lost.xyz\n") };
  const open = async (name) => (name === "notes.txt" ? { name, data: "some notes" } : undefined);
  expect(await warningsOf(sample, { open })).toEqual(
    ["tiny.lgt", "notes.txt", "lost.xyz"].map((name) => `tiny.aux:1: ignored "${name}", which placement does not use`),
  );
});

test("shapes are measured like pins, and convert back to the same", async () => {
  const design = await read(SHAPED);
  // The macro stands at FS, so the part at its foot is at the top in orientation N.
  expect(design.cells.shapes.get(2)).toEqual([
    { x: 0, y: 6, width: 8, height: 4 },
    { x: 0, y: 0, width: 2, height: 6 },
  ]);
  expect(await readDesign(writeBookshelf(design, "tiny"))).toEqual(design);
});

test("site orientations are kept, and subrows stay subrows", async () => {
  const design = await read(edited(BOOKSHELF, ".scl", "Coordinate : 15", "Coordinate : 15\nSiteorient : FS"));
  expect(design.rows.map((row) => ORIENTATIONS[row.siteOrientation ?? 0])).toEqual(["N", "FS", "FS"]);
  const files = writeBookshelf(design, "tiny");
  expect(partOf(files, ".scl").data).toMatch(/NumRows : 2\n[^]*NumSites : 5\n +SubrowOrigin : 4/);
  expect(await readDesign(files)).toEqual(design);
});

describe("a portable copy", () => {
  const mirroredCover = edited(
    edited(SHAPED, ".nets", "cover O", "cover O : 1 -1"),
    ".pl",
    "N /FIXED_NI",
    "S /FIXED_NI",
  );

  test("has plain names and terminals, and the same HPWL", async () => {
    const design = await read(mirroredCover);
    const files = writeBookshelf(design, "7 up", undefined, { portable: true });
    expect(files[0].data).toBe("RowBasedPlacement : d7_up.nodes d7_up.nets d7_up.wts d7_up.pl d7_up.scl\n");
    expect(partOf(files, ".nodes").data).toContain("o1 6 10\no2 8 10 terminal\no3 1 1 terminal\no4 0 0 terminal\n");
    expect(partOf(files, ".scl").data).toContain("NumRows : 3");
    const copy = await readDesign(files.slice(0, -1));
    expect(hpwl(copy, copy.given)).toBe(hpwl(design, design.given));
  });

  test("gives placements that are read back through its name map", async () => {
    const design = await read(mirroredCover);
    design.cells.names[0] = "a#0 [1]";
    design.blockages = [{ x: 8, y: 15, width: 2, height: 10 }];
    const files = writeBookshelf(design, "copy", undefined, { portable: true });
    const [names, warnings] = [partOf(files, ".names"), []];
    const back = await readPlacement(design, partOf(files, ".pl"), { names, onWarning: (w) => warnings.push(w) });
    expect([back, warnings, checkPlacement(design, back).legal]).toEqual([design.given, [], true]);
    expect(await refusal(readPlacement(await read(BENCH), partOf(files, ".pl"), { names }))).toMatch(
      /^copy.names:2: "a#0 \[1\]" is not in the design/,
    );
  });
});

describe("converting warns by name", () => {
  const area = { x: 0, y: 0, width: 1, height: 1 };
  const lossesOf = (design, portable = false) => {
    const warnings = [];
    writeBookshelf(design, "copy", undefined, { portable, onWarning: (message) => warnings.push(message) });
    return warnings.join("\n");
  };

  test("of site types, and of nothing where nothing is lost", async () => {
    expect(lossesOf(await read(TYPED_GRID))).toContain('no site types ("T0", "T1", "T2" and 2 more)');
    expect(lossesOf(await read(SHAPED))).toBe("");
    expect(lossesOf(await read(SHAPED), true)).toContain('left out the shapes of "macro"');
  });

  test.each([
    ['regions; left out "alu"', (design) => (design.regions = [{ name: "alu", rects: [area], isFence: true }])],
    ['tall cells ("b")', (design) => (design.cells.rail = Uint8Array.of(0, 1, 0, 0, 0))],
    ['halos; left out those of "a"', ({ cells }) => (cells.blocks = new Map([[0, { orientations: [0], halo: area }]]))],
    ["soft or partial blockages", (design) => (design.densityLimits = [{ ...area, density: 0.5 }])],
    ["one-site gaps", (design) => (design.avoidsOneSiteGaps = true)],
    ["row orientations", (design) => (design.rows[0].orientation = 2)],
  ])("of %s", async (message, change) => {
    const design = await read(BOOKSHELF);
    change(design);
    expect(lossesOf(design)).toContain(message);
  });

  test("of a pin without a position, which then pulls on no net", async () => {
    const design = await read(BOOKSHELF);
    design.given.x[4] = design.given.y[4] = NaN;
    expect(lossesOf(design)).toContain('took "cover" off their nets');
    const copy = await readDesign(writeBookshelf(design, "copy"));
    expect([copy.cells.kind[4], hpwl(copy, copy.given)]).toEqual([CellKind.Terminal, hpwl(design, design.given)]);
  });
});
