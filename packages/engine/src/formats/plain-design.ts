import { type Design, emptyPlacement, type Format, type Row } from "../design/design.js";
import { designName } from "./text/file-names.js";

interface Netlist {
  names: string[];
  firstPin: Int32Array;
  pinCell: Int32Array;
  rows: Row[];
}

/** A design of movable 1 x 1 cells with pins at their corners and nets of weight 1, for a reader to build on. */
export function plainDesign(fileName: string, format: Format, { names, firstPin, pinCell, rows }: Netlist): Design {
  const count = names.length;
  const netCount = firstPin.length - 1;
  return {
    name: designName(fileName),
    format,
    cells: {
      count,
      names,
      width: new Float64Array(count).fill(1),
      height: new Float64Array(count).fill(1),
      kind: new Uint8Array(count),
      mirrorable: new Uint8Array(count),
    },
    nets: { count: netCount, firstPin, weight: new Float64Array(netCount).fill(1) },
    pins: { cell: pinCell, dx: new Float64Array(pinCell.length), dy: new Float64Array(pinCell.length) },
    rows,
    blockages: [],
    given: emptyPlacement(count),
    unitsPerLength: 1,
  };
}

/** Equal rows from the origin upwards, `step` apart. */
export function evenRows(count: number, sites: number, { pitch = 1, height = 1, step = 1 } = {}): Row[] {
  return Array.from({ length: count }, (_, row) => ({ x: 0, y: row * step, height, pitch, sites }));
}
