// Row cells and macros as one problem for the analytic stage, in which a macro is a cell as large as the room that it takes.
import { CellKind, type Design, MIRROR_X, MIRROR_Y, NONE, type Placement, copyPlacement } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { type Netlist, buildNetlist } from "../problem/netlist.js";
import { type Problem, type ProblemSettings, buildProblem } from "../problem/problem.js";
import type { MacroSpace } from "./space.js";

const MAX_PLAIN_SITES = 2 ** 14;

/**
 * The row cells on a floor without the moving macros. Where the rows would not do as the area to spread both over, they
 * are replaced by plain ones that fill the die.
 */
export function cellsAlone(space: MacroSpace, settings: ProblemSettings, given: Placement): Problem {
  const { design, macros, isCrowded, core, box, grid } = space;
  const whole = { ...settings, keepsWholeFloor: true };
  const hasRowCells = design.cells.kind.filter((kind) => kind === CellKind.Movable).length > macros.length;
  if (hasRowCells && !isCrowded) return buildProblem(design, whole, given);
  const { x, y, width, height } = isCrowded ? box : core;
  // A die without rows has no sites, and finer ones than this would only cost time.
  const [pitch, step] = [
    Math.max(grid.x.step, width / MAX_PLAIN_SITES),
    Math.max(grid.y.step, height / MAX_PLAIN_SITES),
  ];
  const rows = Array.from({ length: Math.floor(height / step) }, (_, i) => ({
    x,
    y: y + i * step,
    height: step,
    pitch,
    sites: Math.floor(width / pitch),
  }));
  const cells = {
    ...design.cells,
    siteType: design.cells.siteType?.map(() => NONE),
    region: undefined,
    rail: undefined,
  };
  return {
    ...buildProblem(
      { ...design, cells, rows, overlayRows: undefined, regions: undefined },
      { ...whole, onWarning: undefined, flip: false },
      given,
    ),
    design,
  };
}

export class MixedProblem {
  readonly problem: Problem;

  /** `cells` has the row cells on a floor without the moving macros. These lie as `placement` turns them. */
  constructor(
    private readonly space: MacroSpace,
    cells: Problem,
    private readonly moving: Int32Array,
    private readonly placement: Placement,
  ) {
    const { pitch, linePitch } = cells.floor;
    const spacings = Array.from(moving, (cell) => space.footprints.of(cell, placement.orientation[cell]).spacing);
    const joined = <List extends Int32Array | Uint8Array>(list: List, more: ArrayLike<number>): List => {
      const all = new (list.constructor as new (length: number) => List)(list.length + moving.length);
      all.set(list);
      all.set(more, list.length);
      return all;
    };
    const columns = spacings.map(({ width }) => Math.ceil(width / pitch - TOLERANCE));
    const lines = spacings.map(({ height }) => Math.ceil(height / linePitch - TOLERANCE));
    this.problem = {
      ...cells,
      given: placement,
      cellCount: cells.cellCount + moving.length,
      designCell: joined(cells.designCell, moving),
      width: joined(cells.width, columns),
      height: joined(cells.height, lines),
      lead: joined(cells.lead, []),
      classOf: joined(cells.classOf, []),
      mirrorable: joined(cells.mirrorable, []),
    };
  }

  /** From the corner of a macro's outline to the point that the analytic stage takes for its corner. */
  private shiftOf(index: number): { x: number; y: number } {
    const cell = this.moving[index];
    const { spacing } = this.space.footprints.of(cell, this.placement.orientation[cell]);
    return { x: spacing.x + (spacing.width - this.space.design.cells.width[cell]) / 2, y: spacing.y };
  }

  private shifted(placement: Placement, sign: number): Placement {
    const result = copyPlacement(placement);
    this.moving.forEach((cell, index) => {
      const { x, y } = this.shiftOf(index);
      result.x[cell] += sign * x;
      result.y[cell] += sign * y;
      result.orientation[cell] = this.placement.orientation[cell];
    });
    return result;
  }

  /** The placement as the analytic stage is to read it. */
  get start(): Placement {
    return this.shifted(this.placement, 1);
  }

  placementFrom(spread: Placement): Placement {
    return this.shifted(spread, -1);
  }

  /** While orientations are open, a pin is expected at the mean of the places that it could take. */
  netlist(isOriented: boolean): Netlist {
    const { design, footprints } = this.space;
    const indexOf = new Int32Array(design.cells.count).fill(-1);
    this.moving.forEach((cell, index) => (indexOf[cell] = index));
    const { cell: owners } = design.pins;
    const [dx, dy] = [design.pins.dx.slice(), design.pins.dy.slice()];
    const liesOnSide = (orientation: number): boolean => orientation > (MIRROR_X | MIRROR_Y);
    for (let pin = 0; pin < owners.length; pin++) {
      const cell = owners[pin];
      if (indexOf[cell] < 0) continue;
      const present = this.placement.orientation[cell];
      const open = footprints.orientations(cell).filter((other) => liesOnSide(other) === liesOnSide(present));
      const point = { x: dx[pin], y: dy[pin], width: 0, height: 0 };
      const places = (isOriented ? [present] : open).map((each) => footprints.oriented(cell, each, point));
      const shift = this.shiftOf(indexOf[cell]);
      dx[pin] = places.reduce((total, { x }) => total + x, 0) / places.length - shift.x;
      dy[pin] = places.reduce((total, { y }) => total + y, 0) / places.length - shift.y;
    }
    const turned: Design = { ...design, pins: { cell: owners, dx, dy } };
    return buildNetlist({ ...this.problem, design: turned });
  }
}
