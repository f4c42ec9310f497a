import { CellKind, ORIENTATIONS } from "@anneal/engine";
import {
  cellColours,
  cellParts,
  congestionLayers,
  fitView,
  floorplanLayers,
  legendEntries,
  layoutBounds,
  layoutPicture,
  netBox,
  toPng,
  toSvg,
} from "@anneal/engine/render";
import { decode } from "fast-png";
import { describe, expect, test } from "vitest";
import {
  chainDesign,
  colourAt,
  HOSTILE_NAME,
  inkOnEdge,
  parseSvg,
  placementOf,
  rowByRow,
  textsOf,
} from "./fixtures.js";

/** Two movable cells, a macro and a pad left of the rows, with a blockage. */
function mixedDesign() {
  const design = chainDesign(4, 10, 6);
  design.cells.names = ["a", "b", "macro", "pad"];
  design.cells.kind.set([CellKind.Fixed, CellKind.Terminal], 2);
  design.cells.width.set([3, 0], 2);
  design.cells.height.set([2, 0], 2);
  design.blockages = [{ x: 7, y: 0, width: 2, height: 1 }];
  design.given = placementOf([
    [0, 0],
    [9, 5],
    [3, 2],
    [-2, 3],
  ]);
  return design;
}

const rectsIn = (svg, colour) => parseSvg(svg).filter(({ tag, fill }) => tag === "rect" && fill === colour);

describe("geometry", () => {
  test("bounds cover the rows and the pads beyond them", () => {
    expect(layoutBounds(mixedDesign())).toEqual({ x: -2, y: 0, width: 12, height: 6 });
  });

  test("bounds cover a stray cell, and pass over one without a position", () => {
    const placement = placementOf([
      [20, 1],
      [NaN, NaN],
    ]);
    expect(layoutBounds(chainDesign(2, 3, 3), placement)).toEqual({ x: 0, y: 0, width: 21, height: 3 });
  });

  test("a view centres the bounds and turns y over", () => {
    const view = fitView({ x: 10, y: 20, width: 4, height: 2 }, { x: 0, y: 0, width: 100, height: 100 });
    expect(view.scale).toBe(25);
    expect([view.originX + 10 * view.scale, view.originY - 20 * view.scale]).toEqual([0, 75]);
  });

  test("a net's box spans its pins", () => {
    const design = mixedDesign();
    expect(netBox(design, design.given, 1)).toEqual({ x: 3, y: 2, width: 6, height: 3 });
    const unplaced = chainDesign(2, 2, 1);
    expect(netBox(unplaced, unplaced.given, 0)).toBeUndefined();
  });
});

describe("floorplan", () => {
  test("a block is a macro, and is drawn as it is turned", () => {
    const design = mixedDesign();
    design.cells.kind[2] = CellKind.Movable;
    design.cells.blocks = new Map([[2, { orientations: [0, 4] }]]);
    design.given.orientation[2] = ORIENTATIONS.indexOf("E");
    expect(cellParts(design, design.given, 2)).toEqual([{ x: 3, y: 2, width: 2, height: 3 }]);
    const { colours } = legendEntries(design, "position").find(({ label }) => label === "Macros");
    const [macro] = rectsIn(toSvg(layoutPicture(design, design.given)), colours[0]);
    expect(macro.height / macro.width).toBeCloseTo(1.5, 1);
  });

  test("fences and regions are outlined and named", () => {
    const region = (name, x, isFence) => ({ name, isFence, rects: [{ x, y: 0, width: 4, height: 3 }] });
    const design = { ...mixedDesign(), regions: [region("alu", 0, true), region("cache", 5, false)] };
    const svg = toSvg(layoutPicture(design, design.given));
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["alu", "cache", "Fences", "Regions"]));
  });

  test("site types are shown where there are several, and colour the cells of a typed grid", () => {
    const design = { ...chainDesign(2, 4, 1), siteTypes: ["T0", "T1"] };
    design.cells.siteType = Int32Array.of(0, 1);
    design.rows[0].siteType = 0;
    expect(floorplanLayers(design)).toEqual([]);
    design.rows[0].siteType = Uint8Array.of(0, 1, 1, 0);
    const spans = ({ label, boxes }) => [label, ...boxes.map(({ x, width }) => [x, width])];
    expect(floorplanLayers(design).map(spans)).toEqual([
      ["T0 sites", [0, 1], [3, 1]],
      ["T1 sites", [1, 2]],
    ]);
    expect(textsOf(toSvg(layoutPicture(design, rowByRow(design))))).toContain("T1 cells");
  });
});

test("the heat map ranks each bin by its fuller direction", () => {
  const grid = { x: 10, y: 20, binWidth: 4, binHeight: 2, columns: 2, rows: 2 };
  const layers = congestionLayers({ ...grid, horizontal: [0.1, 0.3, 0.9, 0], vertical: [0, 0.1, 0.5, 1.2] });
  expect(layers.map(({ boxes }) => boxes.flatMap(({ x, y }) => [x, y]))).toEqual([
    [14, 20],
    [],
    [],
    [10, 22],
    [14, 22],
  ]);
});

describe("colours", () => {
  test("by position, cells in different places differ", () => {
    const design = chainDesign(25, 5, 5);
    const { palette, index } = cellColours(design, rowByRow(design), "position");
    expect(new Set(Array.from(index, (entry) => palette[entry])).size).toBe(25);
  });

  test("by wirelength, longer nets are further up the ramp", () => {
    const placement = placementOf([
      [0, 0],
      [1, 0],
      [9, 0],
    ]);
    const { index } = cellColours(chainDesign(3, 10, 1), placement, "wirelength");
    expect(index[0]).toBeLessThan(index[1]);
    expect(index[1]).toBeLessThan(index[2]);
  });
});

describe("layout picture", () => {
  test("SVG and PNG show each kind of cell in the same place and colour", async () => {
    const design = mixedDesign();
    const picture = layoutPicture(design, design.given);
    const { palette, index } = cellColours(design, design.given, "position");
    const image = decode(await toPng(picture, { scale: 3 }));
    expect([image.width, image.height]).toEqual([3 * picture.width, 3 * picture.height]);
    const shapes = Array.from(index, (entry) => rectsIn(toSvg(picture), palette[entry])[0]);
    for (const { x, y, fill } of shapes) expect(colourAt(image, 3 * x + 4, 3 * y + 4)).toBe(fill);

    const [a, b, macro, pad] = shapes;
    const site = (b.x - a.x) / 9;
    expect((a.y - b.y) / site).toBeCloseTo(5, 2);
    expect(macro.width - a.width).toBeCloseTo(2 * site, 1);
    expect(Number(pad.x)).toBeLessThan(a.x - site);
    expect(textsOf(toSvg(picture))).toEqual(expect.arrayContaining(["Fixed cells", "Pads", "Blockages", "x", "y"]));
  });

  test("cells are named only when the names fit", () => {
    const named = (count, side) => {
      const design = chainDesign(count, side, side);
      design.cells.names = design.cells.names.map((name) => `c${name}`);
      return textsOf(toSvg(layoutPicture(design, rowByRow(design)))).filter((text) => /^c\d/.test(text)).length;
    };
    expect(named(24, 5)).toBe(24);
    expect(named(10_000, 100)).toBe(0);
  });

  test("nets are drawn on request", () => {
    const design = chainDesign(6, 3, 2);
    const wires = (nets) => parseSvg(toSvg(layoutPicture(design, rowByRow(design), { nets }))).filter(({ d }) => d);
    expect(wires(false)).toHaveLength(0);
    expect(wires(true)).toHaveLength(5);
  });

  test("a DEF design is measured in microns", () => {
    const design = { ...chainDesign(0, 50_000, 1), format: "def", unitsPerLength: 1000 };
    const texts = textsOf(toSvg(layoutPicture(design, design.given)));
    expect(texts).toEqual(expect.arrayContaining(["x (µm)", "y (µm)", "50"]));
  });

  test("names stay text", () => {
    const design = chainDesign(1, 1, 1, HOSTILE_NAME);
    design.cells.names = ["</text>\0\ud800"];
    const svg = toSvg(layoutPicture(design, rowByRow(design)));
    expect(textsOf(svg)).toEqual(expect.arrayContaining([HOSTILE_NAME, "</text>\\u{0}\\u{d800}"]));
    expect(parseSvg(svg)[0]["aria-label"]).toBe(HOSTILE_NAME);
  });

  test("a few cells on a huge grid are shown close up", () => {
    const design = chainDesign(3, 10_000, 10_000);
    design.cells.names = ["a", "b", "c"];
    const texts = textsOf(toSvg(layoutPicture(design, rowByRow(design, 50_005_000))));
    expect(texts).toEqual(expect.arrayContaining(["a", "b", "c", "Detail of a 10,000 × 10,000 chip"]));
  });

  test("a chip of one row is stretched until it can be seen", () => {
    const design = chainDesign(2, 2000, 1);
    const placement = placementOf([
      [0, 0],
      [1999, 0],
    ]);
    const { palette, index } = cellColours(design, placement, "position");
    const [cell] = rectsIn(toSvg(layoutPicture(design, placement)), palette[index[0]]);
    expect(Number(cell.height)).toBeGreaterThan(30);
  });

  test.each([
    ["no cells", chainDesign(0, 3, 3)],
    ["one cell", chainDesign(1, 1, 1)],
    ["one row", chainDesign(500, 500, 1)],
    ["one column", chainDesign(500, 1, 500)],
    ["a huge grid", chainDesign(3, 10_000, 10_000)],
    ["a long name", chainDesign(4, 2, 2, "W".repeat(300))],
  ])("%s: all is drawn, nothing is clipped", async (_, design) => {
    for (const placement of [rowByRow(design), design.given]) {
      const picture = layoutPicture(design, placement, { nets: true, colourBy: "wirelength" });
      expect(toSvg(picture)).not.toMatch(/NaN|Infinity|undefined|(width|height)="-/);
      expect(inkOnEdge(decode(await toPng(picture, { scale: 1 })))).toBe(0);
    }
  });
});
