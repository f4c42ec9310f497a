// The netlist and floor in the integers that the loop works with, in memory that all threads share.
import { type Arrangement, centreHeight } from "../problem/arrangement.js";
import type { DensityBins } from "../problem/density-bins.js";
import { floorHeight } from "../problem/floor.js";
import type { Netlist } from "../problem/netlist.js";
import { type Problem, rowOrientation } from "../problem/problem.js";
import { clamp, groupBy, largest } from "../math/lists.js";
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
  if (weight.every((each) => each === heaviest)) return 1 / (heaviest || 1);
  const scale = powerOfTwoBelow(weightCeiling(columns) / heaviest);
  return scale > 1 && weight.every(Number.isInteger) ? 1 : scale;
}

/** Which cell of the problem each cell of the wiring is. */
export function orderByPosition({ floor }: Problem, { column, line }: Arrangement): Int32Array {
  const byColumn = groupBy(column, floor.columns).items;
  const bands = byColumn.map((cell) => Math.floor(line[cell] / LINES_PER_BAND));
  return groupBy(bands, Math.ceil(floor.lines / LINES_PER_BAND)).items.map((rank) => byColumn[rank]);
}

/** Integers per unit of length on each axis, with the axis weights folded in. */
interface Scale {
  x: number;
  y: number;
}

type Pins = Pick<Wiring, "firstPin" | "pinCell" | "pinBox">;

function wirePins(problem: Problem, netlist: Netlist, netOrder: Int32Array, rank: Int32Array, scale: Scale): Pins {
  const { design, designCell, floor, cellCount, lead } = problem;
  const firstPin = sharedInts(netlist.netCount + 1);
  const pinCell = sharedInts(netlist.pinCell.length);
  const pinBox = sharedInts(4 * netlist.pinCell.length);
  const lastPinOf = new Int32Array(cellCount + 1).fill(-1);
  const [chipWidth, chipHeight] = [floor.columns * floor.pitch, floorHeight(floor)];
  // A pin far outside pulls exactly as one just outside does, and would cost the range of the integers.
  const nearChip = (at: number, size: number): number => Math.min(Math.max(at, -size), 2 * size);
  let count = 0;
  netOrder.forEach((net, index) => {
    for (let pin = netlist.firstPin[net]; pin < netlist.firstPin[net + 1]; pin++) {
      const cell = netlist.pinCell[pin];
      const isFixed = cell === cellCount;
      const x = Math.round(
        scale.x *
          nearChip(
            netlist.pinX[pin] + (isFixed ? 0 : lead[cell] * floor.pitch + design.cells.width[designCell[cell]] / 2),
            chipWidth,
          ),
      );
      const y = Math.round(
        scale.y * nearChip(netlist.pinY[pin] + (isFixed ? 0 : centreHeight(problem, cell)), chipHeight),
      );
      const isNew = lastPinOf[cell] < firstPin[index];
      if (isNew) pinCell[(lastPinOf[cell] = count++)] = rank[cell];
      const box = 4 * lastPinOf[cell];
      if (isNew || x < pinBox[box]) pinBox[box] = x;
      if (isNew || y < pinBox[box + 1]) pinBox[box + 1] = y;
      if (isNew || -x < pinBox[box + 2]) pinBox[box + 2] = -x;
      if (isNew || -y < pinBox[box + 3]) pinBox[box + 3] = -y;
    }
    firstPin[index + 1] = count;
  });
  return { firstPin, pinCell: pinCell.subarray(0, count), pinBox };
}

/** Each cell's nets, in the order of the nets. */
function netsByCell({ firstPin, pinCell }: Pins, cellCount: number): Pick<Wiring, "firstNet" | "cellNets"> {
  const firstNet = sharedInts(cellCount + 2);
  for (let pin = 0; pin < pinCell.length; pin++) firstNet[pinCell[pin] + 1]++;
  for (let cell = 0; cell <= cellCount; cell++) firstNet[cell + 1] += firstNet[cell];
  const next = firstNet.slice();
  const cellNets = sharedInts(pinCell.length);
  for (let net = 0; net + 1 < firstPin.length; net++) {
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) cellNets[next[pinCell[pin]]++] = net;
  }
  return { firstNet, cellNets };
}

function largestOffset({ pinCell, pinBox }: Pins, cellCount: number): number {
  let most = 0;
  for (let lane = 0; lane < 4 * pinCell.length; lane++) {
    if (pinCell[lane >> 2] < cellCount) most = Math.max(most, Math.abs(pinBox[lane]));
  }
  return most;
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
  order.forEach((cell, index) => (rank[cell] = index));
  const firstCell = new Int32Array(netlist.netCount).map((_, net) => rank[netlist.pinCell[netlist.firstPin[net]]]);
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

  const pins = wirePins(problem, netlist, netOrder, rank, scale);
  const lineMirrors = floor.segments.first
    .subarray(0, floor.lines)
    .map((first) => rowOrientation(problem, floor.segments.items[first].row));
  const hasMirrors = largest(problem.mirrorable) > 0 || largest(lineMirrors) > 0;
  const mirrorAxes = mirrorAxesOf(problem, hasMirrors ? order : new Int32Array(0), scale);
  const offset = largestOffset(pins, cellCount);
  return {
    cellCount,
    netCount: netlist.netCount,
    lines: floor.lines,
    pitch,
    linePitch: Math.max(Math.round(floor.linePitch * scale.y), 1),
    lineY: sharedCopy(floor.lineY.map((y) => Math.round(y * scale.y))),
    lineMirrors: sharedCopy(lineMirrors),
    width: sharedCopy(order.map((cell) => problem.width[cell])),
    mirrorable: sharedCopy(order.map((cell) => problem.mirrorable[cell])),
    height: sharedCopy(order.map((cell) => problem.height[cell])),
    classes: shareClasses(problem),
    classOf: sharedCopy(order.map((cell) => problem.classOf[cell])),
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
