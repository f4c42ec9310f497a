import { expect, test } from "vitest";
import { CellKind, legalise, place } from "../../dist/index.js";
import { Random } from "../../dist/math/random.js";
import { PITCH, ROW, floorplan, gate } from "../macros/floorplans";
import { chain, times } from "../placing/designs";

const withoutFiller = (parts) => ({ ...floorplan(parts), avoidsOneSiteGaps: true });
const tap = (site, line) => gate(2, { kind: CellKind.Fixed, x: site * PITCH, y: line * ROW });

/** From a picture of each row. */
function countGaps({ cells, rows }, { x, y }) {
  const pictures = rows.map(({ sites }) => times(sites, () => "."));
  cells.width.forEach((width, cell) => {
    for (let line = y[cell] / ROW; line < (y[cell] + cells.height[cell]) / ROW; line++)
      pictures[line].fill("#", x[cell] / PITCH, (x[cell] + width) / PITCH);
  });
  return (
    pictures
      .map((sites) => sites.join(""))
      .join("\n")
      .match(/#\.(?=#)/g)?.length ?? 0
  );
}

async function withWarnings(run) {
  const warnings = [];
  return { ...(await run({ onWarning: (message) => warnings.push(message) })), warnings };
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])("placing leaves no gap among taps and tall cells, seed %i", async (seed) => {
  const random = new Random(seed);
  const gates = times(120 + 5 * seed, (i) => gate(2 + random.below(4), { height: i % 25 ? ROW : 2 * ROW }));
  const cells = [...gates, ...times(24, (i) => tap(18 + 20 * (i % 2), i >> 1))];
  const design = withoutFiller({
    cells,
    nets: [...chain(gates.length), ...times(gates.length - 12, (i) => [i, i + 12])],
  });
  const options = { effort: 1, seed, density: seed % 2 ? 1 : 0.85 };
  const plain = await place({ ...design, avoidsOneSiteGaps: false }, options);
  const { placement, legal, hpwl, warnings } = await withWarnings((more) => place(design, { ...options, ...more }));
  expect(countGaps(design, plain.placement)).toBeGreaterThan(0);
  expect([legal, countGaps(design, placement), warnings]).toEqual([true, 0, []]);
  expect(hpwl).toBeLessThan(1.15 * plain.hpwl);
});

test("a gap that cannot be closed gets a warning", async () => {
  const design = withoutFiller({
    rowCount: 1,
    sites: 9,
    cells: [gate(), gate(), tap(0, 0), tap(7, 0)],
    nets: [[0, 1]],
  });
  const { legal, warnings } = await withWarnings((options) => place(design, { effort: 1, ...options }));
  expect([legal, warnings]).toEqual([true, [expect.stringContaining("1 gap of one site is left")]]);
});

test("legalising makes no gap, and only reports one that was there", async () => {
  const cells = [
    gate(2, { x: 0, y: 0 }),
    gate(2, { x: 6, y: 0 }),
    gate(2, { x: 40, y: 0 }),
    gate(2, { x: 45.5, y: 0 }),
  ];
  const design = withoutFiller({ cells, nets: [] });
  const { placement, warnings } = await withWarnings((options) => legalise(design, undefined, options));
  expect([...placement.x]).toEqual([0, 6, 40, 44]);
  expect(warnings).toEqual([expect.stringContaining("1 gap of one site is left")]);
});
