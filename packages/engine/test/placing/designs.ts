import { CellKind, readDesign } from "../../dist/index.js";
import { Random } from "../../dist/math/random.js";

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const seeds = (count) => times(count, (i) => i + 1);
export const evenRows = (count, sites, row = {}) =>
  times(count, (i) => ({ x: 0, y: i * (row.height ?? 1), height: 1, pitch: 1, sites, ...row }));

/** A net is a list of pins, and a pin is a cell's index or `[cell, dx, dy]`. */
export function buildDesign({ cells, nets, rows, blockages = [], weights = nets.map(() => 1) }) {
  const column = (Type, items, valueOf) => Type.from(items, valueOf);
  const pins = nets.flatMap((net) => net.map((pin) => (typeof pin === "number" ? [pin, 0, 0] : pin)));
  let pinCount = 0;
  return {
    name: "test",
    format: "bookshelf",
    cells: {
      count: cells.length,
      names: cells.map((_, i) => `c${i}`),
      width: column(Float64Array, cells, (cell) => cell.width ?? 1),
      height: column(Float64Array, cells, (cell) => cell.height ?? 1),
      kind: column(Uint8Array, cells, (cell) => cell.kind ?? CellKind.Movable),
      mirrorable: new Uint8Array(cells.length).fill(1),
    },
    nets: {
      count: nets.length,
      firstPin: Int32Array.from([0, ...nets.map((net) => (pinCount += net.length))]),
      weight: Float64Array.from(weights),
    },
    pins: {
      cell: column(Int32Array, pins, (pin) => pin[0]),
      dx: column(Float64Array, pins, (pin) => pin[1]),
      dy: column(Float64Array, pins, (pin) => pin[2]),
    },
    rows,
    blockages,
    given: {
      x: column(Float64Array, cells, (cell) => cell.x ?? NaN),
      y: column(Float64Array, cells, (cell) => cell.y ?? NaN),
      orientation: new Uint8Array(cells.length),
    },
    unitsPerLength: 1,
  };
}

export const unitCells = (count) => times(count, () => ({}));
export const chain = (count) => times(count - 1, (i) => [i, i + 1]);

/** The nets of a square mesh. Laid out as one, each is 1 long. */
export const meshNets = (side, first = 0) =>
  times(side * side, (i) => [
    ...(i % side > 0 ? [[first + i - 1, first + i]] : []),
    ...(i >= side ? [[first + i - side, first + i]] : []),
  ]).flat();

export const mesh = (side, rows = evenRows(side, side)) =>
  buildDesign({ cells: unitCells(side * side), nets: meshNets(side), rows });

export function randomGrid(seed, cellCount, rowCount, sites) {
  const random = new Random(seed);
  const nets = times(cellCount + 2, () => times(2 + random.below(3), () => random.below(cellCount)));
  return buildDesign({ cells: unitCells(cellCount), nets, rows: evenRows(rowCount, sites) });
}

/** Unequal widths, pin offsets, net weights, pads, a macro, a blockage, and spaced rows of alternating orientation. */
export function randomChip(seed, cellCount = 20 + ((seed * 37) % 130)) {
  const random = new Random(seed);
  const [pitch, height, step, left, bottom] = [2, 8, 8 + 2 * random.below(2), -30, -20];
  const movable = times(cellCount, () => ({ width: pitch * (1 + random.below(1 + (seed % 5))), height }));
  const used = movable.reduce((total, { width }) => total + width / pitch, 0);
  const rowCount = Math.ceil(Math.sqrt(used / 4)) + 1;
  const sites = Math.ceil((used + 30) / rowCount / (0.6 + 0.3 * random.fraction())) + 6;
  const rows = times(rowCount, (i) => ({ x: left, y: bottom + i * step, height, pitch, sites }));
  if (seed % 2) rows.forEach((row, i) => (row.orientation = i % 2 ? 2 : 0));
  const cells = [
    ...movable,
    { kind: CellKind.Fixed, x: left + 11, y: bottom + step, width: 7, height: 12 },
    ...times(4, (i) => ({ kind: CellKind.Terminal, x: left + (i % 2) * sites * pitch, y: bottom + i * step })),
  ];
  const pinNear = (cell) => {
    const other = random.below(8) ? (cell + random.below(12)) % cells.length : random.below(cells.length);
    return [other, random.below((cells[other].width ?? 0) + 1), random.below((cells[other].height ?? 0) + 1)];
  };
  const nets = times(cellCount, (cell) => times(random.below(20) ? 1 + random.below(4) : 15, () => pinNear(cell)));
  const blockages = [{ x: left + (sites - 3) * pitch, y: bottom, width: 3, height: 5 }];
  return buildDesign({ cells, nets, rows, blockages, weights: nets.map(() => 1 + random.below(3)) });
}

/** A netlist of gates of many widths. */
export function randomGates(seed, count) {
  const random = new Random(seed);
  const types = ["NAND", "NOR", "AND", "OR", "XOR", "XNOR"];
  const source = (gate) => `s${Math.max(gate - 1 - random.below(9), 0)}`;
  const gates = times(count, (i) => `s${i + 1} = ${types[random.below(6)]}(${source(i + 1)}, ${source(i + 1)})`);
  return readDesign({ name: "gates.bench", data: ["INPUT(s0)", `OUTPUT(s${count})`, ...gates].join("\n") });
}
