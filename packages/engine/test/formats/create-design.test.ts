import { describe, expect, test } from "vitest";
import { AnnealError, CellKind, createDesign, hpwl, place } from "../../dist/index.js";
import { placementOf } from "./samples.js";

const description = () => ({
  cells: [{ name: "a", width: 2 }, {}, { name: "pad", width: 0, height: 0, x: 10, y: 0.5, fixed: true }],
  nets: [["a", 1], { name: "out", weight: 3, pins: [{ cell: 0, dx: 2 }, "pad"] }],
  rows: [
    { y: 0, sites: 4 },
    { y: 1, sites: 4 },
  ],
});

/** Sets a field, such as "cells.1.width". */
function withField(object, path, value) {
  const keys = path.split(".");
  keys.slice(0, -1).reduce((parent, key) => parent[key], object)[keys.at(-1)] = value;
  return object;
}

describe("createDesign", () => {
  test("fills in the defaults, and gives a design that can be placed", async () => {
    const design = createDesign(description());
    expect(design.cells.names).toEqual(["a", "1", "pad"]);
    expect([...design.cells.kind]).toEqual([CellKind.Movable, CellKind.Movable, CellKind.Terminal]);
    expect([...design.pins.dx]).toEqual([1, 0.5, 2, 0]);
    expect((await place(design, { threads: 1, effort: 1 })).hpwl).toBe(1.5 + 3 * 6);
  });

  test.each([
    ["cells", undefined, "cells must be an array, not undefined"],
    ["cells.1", null, "cells[1] must be an object, not null"],
    ["cells.1.w", 2, 'cells[1] has the unknown field "w"'],
    ["cells.1.width", "2", 'cells[1].width must be a number of at least 0, not "2"'],
    ["cells.1.name", "a", 'cells[1].name "a" is also that of cells[0]'],
    ["cells.1.name", "a b", "cells[1].name must be a word"],
    ["cells.1.fixed", true, "cells[1].x must be a finite number, not undefined"],
    ["nets.0.1", 3, "nets[0][1] must be a cell's name or its index, a whole number from 0 to 2, not 3"],
    ["nets.1.pins.0.cell", "b", "nets[1].pins[0].cell must be a cell's name or its index"],
    ["nets.1.weight", -1, "nets[1].weight must be a number of at least 0"],
    ["rows.1.sites", 2.5, "rows[1].sites must be a whole number"],
    ["rows.1.y", 0.5, "rows[1] overlaps rows[0]"],
    ["blockages", [{ x: 0, y: 0, width: 1 }], "blockages[0].height must be"],
  ])("refuses %s = %j", (path, value, message) => {
    const create = () => createDesign(withField(description(), path, value));
    expect(create).toThrow(AnnealError);
    expect(create).toThrow(message);
  });

  test("finds rows that overlap though others lie between them in order", () => {
    // prettier-ignore
    const rows = [{ y: 0, sites: 4, height: 3 }, { x: 4, y: 1, sites: 4 }, { x: 1, y: 2, sites: 1 }];
    expect(() => createDesign({ ...description(), rows })).toThrow("rows[2] overlaps rows[0]");
  });
});

test.each([
  ["pins.cell", Int32Array.of(1, 2, 1, 3), "pins.cell[3] must be a cell's index, a whole number from 0 to 2, not 3"],
  ["pins.cell", [0, 1, 0.5, 2], "pins.cell[2] must be a cell's index"],
  ["pins.dy", new Float64Array(3), "pins.dy must have 4 entries, not 3"],
  ["pins.dx.1", NaN, "pins.dx[1] must be a finite number, not NaN"],
  ["nets", undefined, "nets must be an object, not undefined"],
  ["nets.firstPin.1", 5, "nets.firstPin[2] must be at least the entry before it, 5, not 4"],
  ["cells.width.0", -1, "cells.width[0] must be a number of at least 0, not -1"],
  ["cells.kind.0", 3, "cells.kind[0] must be a whole number from 0 to 2"],
  ["cells.kind.0", CellKind.Fixed, "given has no position for cell 0 (a), which is fixed"],
  ["cells.names", ["a"], "cells.names must have 3 entries, not 1"],
  ["cells.siteType", Int32Array.of(-1, 0, -1), "cells.siteType[1] must be -1, as the design lists none"],
  ["cells.region", Int32Array.of(2, 0, 0), "cells.region[0] must be -1"],
  ["cells.blocks", new Map([[0, { orientations: [8] }]]), "cells.blocks.get(0).orientations[0] must be"],
  ["cells.shapes", { 0: [] }, "cells.shapes must be a Map"],
  ["rows.1.pitch", 0, "rows[1].pitch must be a number above 0, not 0"],
  ["rows.0.siteType", 0, "rows[0].siteType must be an index"],
  ["blockages", undefined, "blockages must be an array"],
  ["regions", [{ name: "fence" }], "regions[0].rects must be an array"],
  ["densityLimits", [{ x: 0, y: 0, width: 1, height: 1, density: 50 }], "densityLimits[0].density must be"],
  ["given.orientation", undefined, "given.orientation must be a typed array"],
  ["unitsPerLength", undefined, "unitsPerLength must be a number above 0"],
])("a malformed design is refused by the name of %s", (path, value, message) => {
  const design = withField(createDesign(description()), path, value);
  // prettier-ignore
  const measure = () => hpwl(design, placementOf([[0, 0], [2, 0], [10, 0.5]]));
  expect(measure).toThrow(AnnealError);
  expect(measure).toThrow(`design.${message}`);
});

test("a placement of another design is refused", () => {
  const measure = () => hpwl(createDesign(description()), placementOf([[0, 0]]));
  expect(measure).toThrow("placement.x must have 3 entries, not 1");
});
