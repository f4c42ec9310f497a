import { describe, expect, test } from "vitest";
import { CellKind, checkPlacement, createDesign, readPlacement, writePlacement } from "../../dist/index.js";
import { randomInts } from "./chip.js";
import { faultsOf, moved, plan, row, ROWS, section } from "./floorplan.js";

const LEGAL = undefined;

/** Each case is where cell `a` is put, and its one fault. */
function verdicts(title, components, options, cases) {
  describe(title, () => {
    test.each(cases)("%j: %s", async (position, fault) => {
      const { design } = await plan(components, options);
      expect(faultsOf(design, { a: position })).toEqual(fault ? [expect.stringContaining(fault)] : []);
    });
  });
}

verdicts("a cell among rows of two sites", ["a GATE"], { rows: row("unit", 0) + row("other", 100) }, [
  [[180, 0, "FN"], LEGAL],
  [[190, 0], "not inside a row"],
  [[5, 0], "not on a site"],
  [[0, 0, "FS"], "orientation FS in a row of orientation N"],
  [[0, 0, "E"], "orientation E"],
  [[0, 100], "not on a site of its own type, unit"],
]);

verdicts("a cell two rows high", ["a TWO", "b GATE + PLACED ( 100 100 ) FS"], {}, [
  [[0, 0, "N"], LEGAL],
  [[0, 200, "FS"], LEGAL],
  [[0, 100, "FS"], "ground rail on the row's power rail"],
  [[0, 300, "FS"], "not inside a row"],
  [[70, 0], "b overlaps a"],
]);

verdicts("a cell three rows high", ["a THREE"], {}, [
  [[0, 100, "FS"], LEGAL],
  [[0, 100, "N"], "orientation N in a row of orientation FS"],
]);

verdicts(
  "a cell of an overlay row",
  ["a DOUBLE", "b GATE + PLACED ( 100 200 ) N"],
  { rows: ROWS + row("double", 100) },
  [
    [[0, 100, "N"], LEGAL],
    [[0, 100, "FS"], "in a row of orientation N"],
    [[0, 0], "not on a site of its own type, double"],
    [[110, 100], "a overlaps b"],
  ],
);

const more = section("REGIONS", "f ( 0 0 ) ( 50 100 ) ( 40 0 ) ( 90 100 ) + TYPE FENCE", "r ( 0 200 ) ( 50 300 )");
verdicts("a member of a fence", ["a GATE + REGION f"], { more }, [
  [[40, 0], LEGAL],
  [[30, 0], LEGAL],
  [[80, 0], "not inside its fence f"],
]);

verdicts("a cell of no region", ["a GATE", "b GATE + REGION r + PLACED ( 0 200 ) N"], { more }, [
  [[90, 0], LEGAL],
  [[20, 200], LEGAL],
  [[80, 0], "inside fence f, of which it is no member"],
]);

const lShaped = "( 0 0 ) ( 400 0 ) ( 400 200 ) ( 200 200 ) ( 200 400 ) ( 0 400 )";
verdicts(
  "a block",
  [
    "a RAM + PLACED ( 0 0 ) W",
    "b RAM + PLACED ( 320 0 ) N",
    "p PAD + FIXED ( 0 370 ) N",
    "g GATE + PLACED ( 180 0 ) N",
  ],
  { die: lShaped, more: section("BLOCKAGES", "PLACEMENT RECT ( 190 390 ) ( 200 400 )") },
  [
    [[233, 7, "S"], LEGAL],
    [[3, 100, "W"], LEGAL],
    [[3, 100, "E"], "orientation E, which its symmetry does not allow"],
    [[130, 100], "not inside the die"],
    [[241, 0], "a overlaps b"],
    [[29, 221], "a overlaps p"],
    [[111, 241], "a overlaps a blockage"],
    [[31, 0, "W"], "g overlaps a"],
  ],
);

verdicts("a cell beside a block's halo", ["a GATE", "b RAM + PLACED ( 0 0 ) FN + HALO 20 0 0 0"], {}, [
  [[100, 0], LEGAL],
  [[90, 0], "a overlaps the halo of b"],
]);

const soft = section(
  "BLOCKAGES",
  "PLACEMENT + SOFT RECT ( 80 0 ) ( 200 100 )",
  "PLACEMENT + PARTIAL 1 RECT ( 80 0 ) ( 200 100 )",
);
verdicts("a cell in soft room", ["a GATE", "b RAM + PLACED ( 0 0 ) N + HALO SOFT 0 0 20 0"], { more: soft }, [
  [[80, 0], LEGAL],
]);

for (const status of ["FIXED", "PLACED"]) {
  verdicts(`a cell in the notch of a ${status} L that is turned`, ["a GATE", `e ELL + ${status} ( 0 0 ) W`], {}, [
    [[80, 100, "FS"], LEGAL],
    [[90, 100, "FS"], "a overlaps e"],
    [[0, 0], "a overlaps e"],
  ]);
}

verdicts("a fixed macro", ["a RAM + FIXED ( 0 0 ) N", "b RAM + FIXED ( 10 0 ) N"], {}, [
  [[0, 0, "N"], LEGAL],
  [[0, 0, "E"], "was turned from N to E"],
  [[0, 1], "fixed cell a moved"],
]);

test.each(["N", "FN", "FS", "S", "E", "W", "FE", "FW"])("a block is written at %s and read back", async (turn) => {
  const { design } = await plan(["a RAM + HALO 1 1 1 1"]);
  const placement = moved(design, { a: [7, 9, turn] });
  const data = writePlacement(design, placement);
  expect(String(Buffer.from(data))).toContain(`- a RAM + HALO 1 1 1 1 + PLACED ( 7 9 ) ${turn} ;`);
  expect(await readPlacement(design, { name: "out.def", data })).toEqual(placement);
});

test("each site that a cell covers must be of its type, and it cannot lie on its side", () => {
  const design = createDesign({ cells: [{ name: "a", width: 2 }], nets: [], rows: [{ y: 0, sites: 4 }] });
  design.siteTypes = ["T0", "T1"];
  design.rows[0].siteType = Uint8Array.of(1, 0, 1, 1);
  design.cells.siteType = Int32Array.of(1);
  expect([0, 1, 2].map((x) => faultsOf(design, { a: [x, 0] }).length)).toEqual([1, 1, 0]);
  expect(faultsOf(design, { a: [2, 0, "E"] })).toEqual([expect.stringContaining("on its side")]);
});

test("the verdict on overlaps agrees with a test of every pair", async () => {
  const components = [
    "a GATE",
    "b GATE",
    "c TWO",
    "d THREE",
    "m RAM",
    "n RAM",
    "p PAD + FIXED ( 145 95 ) N",
    "q PAD + FIXED ( 149 90 ) N",
  ];
  const { design } = await plan(components, { die: "( 0 0 ) ( 400 400 )" });
  const { width, height, kind } = design.cells;
  const random = randomInts(1);
  const counts = [0, 0];
  for (let round = 0; round < 1000; round++) {
    const inRow = (index) => [10 * random(14), 100 * index, index % 2 ? "FS" : "N"];
    const anywhere = () => [130 + random(190), random(250)];
    const [a, b, c, d] = [inRow(random(4)), inRow(random(4)), inRow(2 * random(2)), inRow(random(2))];
    const placement = moved(design, { a, b, c, d, m: anywhere(), n: anywhere() });
    const { x, y } = placement;
    const meets = (i, j) =>
      x[i] < x[j] + width[j] && x[j] < x[i] + width[i] && y[i] < y[j] + height[j] && y[j] < y[i] + height[i];
    const legal = !kind.some((own, i) => own === CellKind.Movable && kind.some((_, j) => i !== j && meets(i, j)));
    expect(checkPlacement(design, placement).legal).toBe(legal);
    counts[Number(legal)]++;
  }
  expect(Math.min(...counts)).toBeGreaterThan(20);
});
