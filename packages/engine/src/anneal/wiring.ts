// The netlist and floor in the integers that the loop works with, in memory that all threads share.
import { type Arrangement, centreHeight } from "../problem/arrangement.js";
import type { DensityBins } from "../problem/density-bins.js";
import { floorHeight } from "../problem/floor.js";
import type { Netlist } from "../problem/netlist.js";
import { type Problem, rowOrientation } from "../problem/problem.js";
import { accumulate, clamp, groupBy, largest, pick, scatter, sequence, smallest } from "../math/lists.js";
import { sharedCopy, sharedInts } from "../threads/queue.js";
import { type SharedClass, shareClasses } from "./limits.js";

/** Cells are numbered anew by position, and nets by their first cell, so that a tile's data lie close together. */
export interface Wiring {
  cellCount: number;
  netCount: number;
  columns: number;
  lines: number;
  pitch: number;
  linePitch: number;
  lineY: Int32Array;
  lineMirrors: Int32Array;
  width: Int32Array;
  height: Int32Array;
  mirrorable: Int32Array;
  /** Empty if any cell may take any site. */
  classes: SharedClass[];
  classOf: Int32Array;
  bins?: DensityBins;
  /** Per cell, twice the x and twice the y of the axes that it is mirrored about. Empty if no cell ever is. */
  mirrorAxes: Int32Array;
  weight: Int32Array;
  /** Which net of the netlist each is. */
  netOrder: Int32Array;
  /** Integer weight per unit of the netlist's. */
  perWeight: number;
  /** Net `n` has the pins from `firstPin[n]` up to `firstPin[n + 1]`, one per cell. */
  firstPin: Int32Array;
  /** The anchor, `cellCount`, holds the fixed pins. */
  pinCell: Int32Array;
  /** Per pin, the box around the cell's pins on that net, from the cell's corner: min x, min y, -max x, -max y. */
  pinBox: Int32Array;
  firstNet: Int32Array;
  cellNets: Int32Array;
  /** How far a pin can lie from the corner of its cell. */
  overhang: number;
  isGeneral: boolean;
  hasPinOffsets: boolean;
  /** Integer cost per unit of reported HPWL. */
  costScale: number;
}

/** The loop adds four nets' changes in 32 bits. That is safe while a net's span times its weight stays below this. */
const MAX_WEIGHTED_SPAN = 2 ** 26;
const MAX_WEIGHT = 1024;
/** Cells are ordered in bands of lines, left to right in each, so that near cells get near numbers. */
const LINES_PER_BAND = 8;

/** The largest power of two that is no larger than `value`. */
function powerOfTwoBelow(value: number): number {
  let power = 1;
  while (power > value) power /= 2;
  while (power * 2 <= value) power *= 2;
  return power;
}

/** The most that an integer weight may be. A very long row needs the bits for its columns. */
function weightCeiling(columns: number): number {
  return Math.max(Math.min(MAX_WEIGHT, Math.floor(MAX_WEIGHTED_SPAN / (4 * columns))), 1);
}

function weightScale({ weight }: Netlist, columns: number, maxFactor: number): number {
  const heaviest = largest(weight);
  if (maxFactor > 1) return Math.max(weightCeiling(columns) / maxFactor, 1) / heaviest;
  if (smallest(weight) === heaviest) return 1 / (heaviest || 1);
  const scale = powerOfTwoBelow(weightCeiling(columns) / heaviest);
  return scale > 1 && weight.every(Number.isInteger) ? 1 : scale;
}

/** Which cell of the problem each cell of the wiring is. */
export function orderByPosition({ floor }: Problem, { column, line }: Arrangement): Int32Array {
  const byColumn = groupBy(column, floor.columns).items;
  const bandOfLine = sequence(floor.lines).map((each) => each / LINES_PER_BAND);
  const bands = pick(bandOfLine, pick(line, byColumn));
  return pick(byColumn, groupBy(bands, Math.ceil(floor.lines / LINES_PER_BAND)).items);
}

/** Integers per unit of length on each axis, with the axis weights folded in. */
interface Scale {
  x: number;
  y: number;
}

type Pins = Pick<Wiring, "firstPin" | "pinCell" | "pinBox">;

/** `offset` is how far a pin can lie from the corner of its cell. */
function wirePins(
  problem: Problem,
  netlist: Netlist,
  netOrder: Int32Array,
  rank: Int32Array,
  scale: Scale,
): Pins & { offset: number } {
  const { design, designCell, floor, cellCount, lead } = problem;
  const firstPin = sharedInts(netlist.netCount + 1);
  const pinCell = sharedInts(netlist.pinCell.length);
  const pinBox = sharedInts(4 * netlist.pinCell.length);
  const lastPinOf = new Int32Array(cellCount + 1).fill(-1);
  const chipWidth = floor.columns * floor.pitch;
  const chipHeight = floorHeight(floor);
  let count = 0;
  let offset = 0;
  netOrder.forEach((net, index) => {
    for (let pin = netlist.firstPin[net]; pin < netlist.firstPin[net + 1]; pin++) {
      const cell = netlist.pinCell[pin];
      const isFixed = cell === cellCount;
      const centreX = isFixed ? 0 : lead[cell] * floor.pitch + design.cells.width[designCell[cell]] / 2;
      const centreY = isFixed ? 0 : centreHeight(problem, cell);
      // A pin far outside pulls exactly as one just outside does, and would cost the range of the integers.
      const x = Math.round(scale.x * clamp(netlist.pinX[pin] + centreX, -chipWidth, 2 * chipWidth)) | 0;
      const y = Math.round(scale.y * clamp(netlist.pinY[pin] + centreY, -chipHeight, 2 * chipHeight)) | 0;
      if (!isFixed) offset = Math.max(offset, Math.abs(x), Math.abs(y));
      const isNew = lastPinOf[cell] < firstPin[index];
      if (isNew) pinCell[(lastPinOf[cell] = count++)] = rank[cell];
      const box = 4 * lastPinOf[cell];
      if (isNew || x < pinBox[box]) pinBox[box] = x;
      if (isNew || y < pinBox[box + 1]) pinBox[box + 1] = y;
      if (isNew || 0 - x < pinBox[box + 2]) pinBox[box + 2] = 0 - x;
      if (isNew || 0 - y < pinBox[box + 3]) pinBox[box + 3] = 0 - y;
    }
    firstPin[index + 1] = count;
  });
  return { firstPin, pinCell: pinCell.subarray(0, count), pinBox, offset };
}

function netOfEachPin({ firstPin, pinCell }: Pins): Int32Array {
  const startsNet = new Int32Array(pinCell.length);
  for (let net = 1; net + 1 < firstPin.length; net++) startsNet[firstPin[net]] = 1;
  return accumulate(startsNet);
}

/** Each cell's nets, in the order of the nets. */
function netsByCell(pins: Pins, cellCount: number): Pick<Wiring, "firstNet" | "cellNets"> {
  const { first, items } = groupBy(pins.pinCell, cellCount + 1);
  return { firstNet: sharedCopy(first), cellNets: pick(netOfEachPin(pins), items, sharedInts(items.length)) };
}

function mirrorAxesOf(problem: Problem, order: Int32Array, scale: Scale): Int32Array {
  const { design, designCell, floor, lead } = problem;
  const axes = sharedInts(2 * order.length);
  order.forEach((cell, index) => {
    axes[2 * index] = Math.round(scale.x * (2 * lead[cell] * floor.pitch + design.cells.width[designCell[cell]]));
    axes[2 * index + 1] = Math.round(scale.y * design.cells.height[designCell[cell]]);
  });
  return axes;
}

/** Gives the nets new weights, listed in the netlist's order. */
export function setWeights(
  { weight, netOrder, perWeight, columns }: Pick<Wiring, "weight" | "netOrder" | "perWeight" | "columns">,
  weights: Float32Array,
): void {
  const ceiling = weightCeiling(columns);
  for (let net = 0; net < weight.length; net++)
    weight[net] = clamp(Math.round(weights[netOrder[net]] * perWeight), 1, ceiling);
}

/** Weights may later grow by up to `maxFactor`. */
export function buildWiring(
  problem: Problem,
  netlist: Netlist,
  order: Int32Array,
  bins: DensityBins | undefined,
  maxFactor: number,
): Wiring {
  const { design, floor, cellCount, xWeight, yWeight } = problem;
  const rank = new Int32Array(cellCount + 1).fill(cellCount);
  scatter(sequence(cellCount), order, rank);
  const firstCell = pick(rank, pick(netlist.pinCell, netlist.firstPin.subarray(0, netlist.netCount)));
  const netOrder = groupBy(firstCell, cellCount + 1).items;

  const perWeight = weightScale(netlist, floor.columns, maxFactor);
  const weighting = {
    weight: sharedInts(netlist.netCount),
    netOrder: sharedCopy(netOrder),
    perWeight,
    columns: floor.columns,
  };
  setWeights(weighting, netlist.weight);
  const heaviest = maxFactor > 1 ? weightCeiling(floor.columns) : largest(weighting.weight);
  const span = Math.max(xWeight * floor.columns * floor.pitch, yWeight * floorHeight(floor));
  const perLength = powerOfTwoBelow(MAX_WEIGHTED_SPAN / 4 / (heaviest || 1) / (span || 1));
  const pitch = Math.max(Math.round(floor.pitch * xWeight * perLength), Math.sign(xWeight));
  const scale = { x: pitch / floor.pitch, y: yWeight * perLength };

  const { offset, ...pins } = wirePins(problem, netlist, netOrder, rank, scale);
  const lineMirrors = floor.segments.first
    .subarray(0, floor.lines)
    .map((first) => rowOrientation(problem, floor.segments.items[first].row));
  const hasMirrors = largest(problem.mirrorable) > 0 || largest(lineMirrors) > 0;
  const mirrorAxes = mirrorAxesOf(problem, hasMirrors ? order : new Int32Array(0), scale);
  return {
    cellCount,
    netCount: netlist.netCount,
    lines: floor.lines,
    pitch,
    linePitch: Math.max(Math.round(floor.linePitch * scale.y), 1),
    lineY: sharedCopy(floor.lineY.map((y) => Math.round(y * scale.y))),
    lineMirrors: sharedCopy(lineMirrors),
    width: pick(problem.width, order, sharedInts(cellCount)),
    mirrorable: pick(problem.mirrorable, order, sharedInts(cellCount)),
    height: pick(problem.height, order, sharedInts(cellCount)),
    classes: shareClasses(problem),
    classOf: pick(problem.classOf, order, sharedInts(cellCount)),
    bins: bins && { ...bins, limit: sharedCopy(bins.limit) },
    mirrorAxes,
    ...weighting,
    ...pins,
    ...netsByCell(pins, cellCount),
    overhang: offset + largest(mirrorAxes),
    isGeneral: hasMirrors || heaviest > 1 || problem.isConstrained || bins !== undefined,
    hasPinOffsets: offset > 0 || hasMirrors,
    costScale: perLength * perWeight * design.unitsPerLength,
  };
}
