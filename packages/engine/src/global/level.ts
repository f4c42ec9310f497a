import type { Floor } from "../problem/floor.js";
import { type Netlist, meanNetWeight, mirrorAxisX, mirrorAxisY } from "../problem/netlist.js";
import { type Problem, temperedWeights } from "../problem/problem.js";
import { sum } from "../math/lists.js";

// In the analytic stage, lengths are in mean cell sides and weights average 1, so that its constants suit any design.

/** The cells, or clusters of them, and their nets. */
export interface Level {
  netlist: Netlist;
  area: Float32Array;
  /** The height of every cell; absent for clusters, which are square. */
  cellHeight?: number;
}

/** The space that cells are spread over. */
export interface PlacementRegion {
  width: number;
  height: number;
  /** Area not blocked. */
  room: number;
  xWeight: number;
  yWeight: number;
  floor: Floor;
  /** Design coordinates per unit of length. */
  unit: number;
  /** Reported HPWL per unit of weighted length. */
  hpwlUnit: number;
}

export function finestLevel(problem: Problem, netlist: Netlist): Level {
  const { floor, cellCount, cellSide, mirrorable } = problem;
  const meanWeight = meanNetWeight(netlist);
  // Where the orientation is not yet known, a pin is expected halfway between its two places.
  const rowsAlternate = floor.segments.some(({ row }) => row.orientation);
  const pinX = new Float32Array(netlist.pinX.length);
  const pinY = new Float32Array(netlist.pinY.length);
  for (let pin = 0; pin < pinX.length; pin++) {
    const cell = netlist.pinCell[pin];
    pinX[pin] = (cell < cellCount && mirrorable[cell] ? mirrorAxisX(problem, cell) : netlist.pinX[pin]) / cellSide;
    pinY[pin] = (cell < cellCount && rowsAlternate ? mirrorAxisY(problem, cell) : netlist.pinY[pin]) / cellSide;
  }
  const siteArea = (floor.pitch * floor.linePitch) / (cellSide * cellSide);
  return {
    netlist: { ...netlist, pinX, pinY, weight: netlist.weight.map((weight) => weight / meanWeight) },
    area: new Float32Array(problem.width).map((sites) => sites * siteArea),
    cellHeight: floor.linePitch / cellSide,
  };
}

/** How high a band of the chip a line stands for: up to the next line, but a gap between rows is not room. */
export function bandHeight({ lines, lineY, linePitch }: Floor, line: number): number {
  return line + 1 < lines ? Math.min(linePitch, lineY[line + 1] - lineY[line]) : linePitch;
}

export function regionOf(problem: Problem, netlist: Netlist): PlacementRegion {
  const { floor, cellSide: unit } = problem;
  const weights = temperedWeights(problem);
  const meanWeight = (weights.x + weights.y) / 2;
  const room = sum(floor.segments.map(({ line, from, to }) => (to - from) * floor.pitch * bandHeight(floor, line)));
  return {
    width: (floor.columns * floor.pitch) / unit,
    height: (floor.lineY[floor.lines - 1] + floor.linePitch) / unit,
    room: room / (unit * unit),
    xWeight: weights.x / meanWeight,
    yWeight: weights.y / meanWeight,
    floor,
    unit,
    hpwlUnit: (unit * meanWeight * meanNetWeight(netlist)) / problem.design.unitsPerLength,
  };
}
