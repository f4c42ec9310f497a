import { CellKind, createDesign } from "../../dist/index.js";
import { Random } from "../../dist/math/random.js";
import { buildDesign, evenRows, times } from "../placing/designs";

export const [PITCH, ROW] = [2, 10];
const ALL_ORIENTATIONS = [0, 1, 2, 3, 4, 5, 6, 7];

/** Slots all around the die, anticlockwise from its lower-left corner. */
export function slotsAround({ x, y, width, height }, spacing) {
  const along = (length, at) => times(Math.ceil(length / spacing) - 1, (i) => at((i + 1) * spacing));
  const points = [
    ...along(width, (at) => [x + at, y]),
    ...along(height, (at) => [x + width, y + at]),
    ...along(width, (at) => [x + width - at, y + height]),
    ...along(height, (at) => [x, y + height - at]),
  ];
  return { x: Float64Array.from(points, ([at]) => at), y: Float64Array.from(points, ([, at]) => at) };
}

/** As `buildDesign`, in a die. A cell may also have a `block`, `shapes` and a `region`. */
export function floorplan({ rowCount = 12, sites = 60, margin = 0, regions, slotSpacing, ...parts }) {
  const rows = evenRows(rowCount, sites, { height: ROW, pitch: PITCH }).map((row, i) => ({
    ...row,
    orientation: i % 2 ? 2 : 0,
  }));
  const design = buildDesign({ rows, ...parts });
  const whereSet = (field) =>
    new Map(parts.cells.flatMap((cell, index) => (cell[field] ? [[index, cell[field]]] : [])));
  const die = { x: -margin, y: -margin, width: sites * PITCH + 2 * margin, height: rowCount * ROW + 2 * margin };
  Object.assign(design.cells, { blocks: whereSet("block"), shapes: whereSet("shapes") });
  if (regions) design.cells.region = Int32Array.from(parts.cells, (cell) => cell.region ?? -1);
  return { ...design, die: [die], regions, pinSlots: slotSpacing && slotsAround(die, slotSpacing) };
}

export const gate = (sites = 2, more = {}) => ({ width: sites * PITCH, height: ROW, ...more });
export const loosePin = () => ({ kind: CellKind.Terminal, width: 0, height: 0 });
export const pad = (x, y) => ({ ...loosePin(), x, y });
export function block(width, height, { halo = 0, orientations = [0], ...more } = {}) {
  const around = { x: -halo, y: -halo, width: width + 2 * halo, height: height + 2 * halo };
  return { width, height, block: { orientations, halo: halo ? around : undefined }, ...more };
}

function localNets(random, cells) {
  const pinOf = (cell) => [cell, random.below(cells[cell].width + 1), random.below(cells[cell].height + 1)];
  const order = random.shuffle(times(cells.length, (i) => i));
  return order.map((cell, i) =>
    [cell, ...times(1 + random.below(2), () => order[(i + 1 + random.below(6)) % order.length])].map(pinOf),
  );
}

/** Blocks with halos, turns and notches; a placed one; loose pins; tall cells; and by turns a fence, taps and an L-shaped die. */
export function randomFloorplan(seed) {
  const random = new Random(seed);
  const [rowCount, sites] = [16 + random.below(6), 90 + random.below(30)];
  const fence = { name: "f", isFence: true, rects: [{ x: 0, y: 0, width: 71, height: 70 }] };
  const hasFence = seed % 2 === 0;
  const blocks = times(2 + random.below(4), (i) =>
    block(15 + random.below(20), 15 + random.below(20), {
      halo: random.below(2) * 3,
      orientations: random.below(2) ? ALL_ORIENTATIONS : [0, 1],
      region: hasFence && i === 0 ? 0 : -1,
    }),
  );
  const notched = block(30, 30, { orientations: ALL_ORIENTATIONS });
  notched.shapes = [
    { x: 0, y: 0, width: 30, height: 10 },
    { x: 0, y: 10, width: 10, height: 20 },
  ];
  const cells = [
    ...times(110, (i) => gate(1 + random.below(5), { region: hasFence && i < 8 ? 0 : -1 })),
    ...times(3, () => gate(3, { height: 2 * ROW })),
    ...blocks,
    notched,
    block(21, 13, { x: 101, y: 33, halo: 2 }),
    ...times(seed % 3 ? 0 : rowCount, (i) => gate(1, { kind: CellKind.Fixed, x: 80, y: i * ROW })),
    ...times(random.below(12), loosePin),
  ];
  const design = floorplan({
    rowCount,
    sites,
    margin: 6,
    slotSpacing: 8,
    cells,
    nets: localNets(random, cells),
    regions: hasFence ? [fence] : undefined,
  });
  if (seed % 4 === 1) {
    const [die] = design.die;
    design.rows.slice(-4).forEach((row) => (row.sites = 40));
    design.die = [
      { ...die, height: die.height - 4 * ROW },
      { ...die, width: 92 },
    ];
    design.pinSlots = slotsAround(design.die[0], 8);
  }
  return design;
}

/** Macros that sit on rows, as in Bookshelf, some of odd heights. The rows have a hole and a fixed cell. */
export function randomMixedSize(seed) {
  const random = new Random(seed);
  const cells = [
    ...times(120, () => gate(1 + random.below(4))),
    ...times(5, () => ({ width: 11 + random.below(25), height: 45 + random.below(20) })),
    { width: 9, height: 14, x: 60, y: 47, fixed: true },
  ];
  const rows = times(16, (i) => ({ x: -20, y: i * ROW, height: ROW, pitch: PITCH, sites: i === 9 ? 30 : 85 }));
  rows.push({ ...rows[9], x: 60, sites: 45 });
  const nets = localNets(random, cells).map((pins) => pins.map(([cell, dx, dy]) => ({ cell, dx, dy })));
  return createDesign({ cells, nets, rows });
}
