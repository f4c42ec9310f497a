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

/**
 * Rows cut by tap cells, filled evenly with cells of up to 20 sites whose nets join neighbours. `planted` is that layout.
 * The cells' order in the design is shuffled.
 */
export function tappedChip(seed, { rowCount, sites, tapPitch, fill }) {
  const random = new Random(seed);
  const height = 6;
  const [taps, planted] = [[], []];
  let owed = 0;
  for (let row = 0; row < rowCount; row++) {
    const y = row * height;
    for (let from = 0, to = row % 2 ? tapPitch >> 1 : tapPitch - 1; from < sites; from = to + 1, to += tapPitch) {
      const end = Math.min(to, sites);
      if (end < sites) taps.push({ kind: CellKind.Fixed, x: end, y, width: 1, height });
      const widths = [];
      let room = end - from;
      for (owed += fill * room; owed >= 3 && room >= 3;) {
        const width = Math.min(random.below(7) ? 3 + random.below(6) : 20, room);
        widths.push(width);
        [room, owed] = [room - width, owed - width];
      }
      let x = from;
      widths.forEach((width, i) => {
        planted.push({ x: x + Math.floor((room * (i + 0.5)) / widths.length), y, width, height });
        x += width;
      });
    }
  }
  random.shuffle(planted);
  const nets = planted.map(({ x, y }, cell) => {
    const near = times(planted.length, (i) => i).filter(
      (i) => Math.abs(planted[i].x - x) + Math.abs(planted[i].y - y) < 30,
    );
    return [cell, ...times(1 + random.below(3), () => near[random.below(near.length)])];
  });
  const cells = [...planted.map(({ width }) => ({ width, height })), ...taps];
  const design = buildDesign({ cells, nets, rows: evenRows(rowCount, sites, { height }) });
  const all = [...planted, ...taps];
  const placement = {
    ...design.given,
    x: Float64Array.from(all, ({ x }) => x),
    y: Float64Array.from(all, ({ y }) => y),
  };
  return { design, planted: placement };
}

/** A random chip with a fence, a plain region, two site types, and cells of two and three rows, the even ones on rails. */
export function constrainedChip(seed, cellCount = 150) {
  const random = new Random(seed);
  const cells = times(cellCount, (i) => ({ width: 1 + random.below(4), height: i % 9 ? 4 : i % 2 ? 8 : 12 }));
  const rowCount = 2 * Math.ceil(Math.sqrt(cellCount) / 2) + 4;
  const sites = Math.ceil((5.5 * cellCount) / rowCount);
  const rows = evenRows(rowCount, sites, { height: 4 }).map((row, i) => ({
    ...row,
    orientation: i % 2 ? 2 : 0,
    rail: 1 + (i % 2),
    siteType: Number(i >= rowCount - 2),
  }));
  const pinNear = (cell) => [(cell + random.below(12)) % cellCount, random.below(2), random.below(4)];
  const design = buildDesign({ cells, nets: times(cellCount, (cell) => times(3, () => pinNear(cell))), rows });
  const corner = (x) => [{ x, y: 0, width: Math.floor(sites / 3), height: 4 * Math.floor(rowCount / 2) }];
  Object.assign(design.cells, {
    siteType: Int32Array.from(cells, ({ height }, i) => Number(height === 4 && i % 20 === 3)),
    rail: Uint8Array.from(cells, ({ height }, i) => (height === 8 ? 1 + ((i >> 1) % 2) : 0)),
    region: Int32Array.from(cells, (_, i) => (i % 20 < 2 ? i % 20 : -1)),
  });
  const regions = [
    { name: "inner", isFence: true, rects: corner(0) },
    { name: "preferred", isFence: false, rects: corner(Math.ceil(sites / 2)) },
  ];
  return { ...design, siteTypes: ["core", "high"], regions };
}
