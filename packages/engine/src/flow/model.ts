import { CellKind, type DensityLimit, type Design, type Placement } from "../design/design.js";
import { indicesWhere } from "../math/lists.js";
import { type Ceiling, buildCeiling } from "../problem/ceiling.js";
import { type Netlist, buildNetlist } from "../problem/netlist.js";
import { findMacros } from "../problem/obstacles.js";
import { type Problem, type ProblemSettings, buildProblem } from "../problem/problem.js";

function areAlike(cells: Int32Array, a: Placement, b: Placement): boolean {
  return cells.every(
    (cell) =>
      Object.is(a.x[cell], b.x[cell]) && Object.is(a.y[cell], b.y[cell]) && a.orientation[cell] === b.orientation[cell],
  );
}

/** The placer's view of a design. Its parts are kept until a stage moves a macro or an I/O pin. */
export class Model {
  readonly macros: Int32Array;
  /** The I/O pins that the design gives no position. */
  readonly loosePins: Int32Array;
  private problem?: Problem;
  private netlist?: { problem: Problem; value: Netlist };
  private ceiling?: { floor: Problem["floor"]; limits?: DensityLimit[]; value: Ceiling };

  constructor(
    readonly design: Design,
    readonly settings: ProblemSettings,
  ) {
    const { cells, given } = design;
    const isMacro = findMacros(design);
    this.macros = indicesWhere(cells.count, (cell) => isMacro[cell] === 1);
    this.loosePins = indicesWhere(
      cells.count,
      (cell) => cells.kind[cell] === CellKind.Terminal && Number.isNaN(given.x[cell]),
    );
  }

  /** The row cells, among the macros and pins of this placement. */
  problemAt(placement: Placement): Problem {
    if (!this.problem || !areAlike(this.macros, this.problem.given, placement)) {
      this.problem = buildProblem(this.design, this.settings, placement);
    } else if (!areAlike(this.loosePins, this.problem.given, placement)) {
      this.problem = { ...this.problem, given: placement };
    }
    return this.problem;
  }

  netlistOf(problem: Problem): Netlist {
    if (this.netlist?.problem !== problem) this.netlist = { problem, value: buildNetlist(problem) };
    return this.netlist.value;
  }

  ceilingOf(problem: Problem, limits: DensityLimit[] | undefined): Ceiling {
    const { floor } = problem;
    if (this.ceiling?.floor !== floor || this.ceiling.limits !== limits)
      this.ceiling = { floor, limits, value: buildCeiling(problem, limits) };
    return this.ceiling.value;
  }
}
