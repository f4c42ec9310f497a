import { type DensityLimit, type Design, type Placement } from "../design/design.js";
import { findSlivers } from "../macros/slivers.js";
import { MacroSpace } from "../macros/space.js";
import { indicesWhere } from "../math/lists.js";
import { findLoosePins } from "../pins/slots.js";
import { type Ceiling, buildCeiling } from "../problem/ceiling.js";
import { type Netlist, buildNetlist } from "../problem/netlist.js";
import { findMacros } from "../problem/obstacles.js";
import { type Problem, type ProblemSettings, buildProblem } from "../problem/problem.js";
import type { Settings } from "../settings.js";

function areAlike(cells: Int32Array, a: Placement, b: Placement): boolean {
  return cells.every(
    (cell) =>
      Object.is(a.x[cell], b.x[cell]) && Object.is(a.y[cell], b.y[cell]) && a.orientation[cell] === b.orientation[cell],
  );
}

/** The placer's view of a design. Its parts are kept until a stage moves a macro or an I/O pin. */
export class Model {
  readonly macros: Int32Array;
  /** Those that this run places. A block that has a position is among them only if the user asks. */
  readonly movingMacros: Int32Array;
  /** The I/O pins that the design gives no position. */
  readonly loosePins: Int32Array;
  private space?: MacroSpace;
  private problem?: Problem;
  private netlist?: { problem: Problem; value: Netlist };
  private ceiling?: { floor: Problem["floor"]; limits?: DensityLimit[]; value: Ceiling };

  constructor(
    readonly design: Design,
    readonly settings: ProblemSettings & Pick<Settings, "moveMacros">,
  ) {
    const { cells, given } = design;
    const isMacro = findMacros(design);
    this.macros = indicesWhere(cells.count, (cell) => isMacro[cell] === 1);
    this.movingMacros = this.macros.filter(
      (cell) => settings.moveMacros || !cells.blocks?.has(cell) || Number.isNaN(given.x[cell]),
    );
    this.loosePins = findLoosePins(design);
  }

  get needsFloorplan(): boolean {
    return this.movingMacros.length + this.loosePins.length > 0;
  }

  get macroSpace(): MacroSpace {
    const { design, macros, settings } = this;
    const flips = settings.flip ?? design.defaults?.flip;
    return (this.space ??= new MacroSpace(design, macros, { flips, keepsChannels: true }));
  }

  /** The row cells, among the macros and pins of this placement. */
  problemAt(placement: Placement): Problem {
    if (!this.problem || !areAlike(this.macros, this.problem.given, placement)) {
      const { movingMacros } = this;
      const slivers = movingMacros.length > 0 ? findSlivers(this.macroSpace, placement, movingMacros) : [];
      this.problem = buildProblem(this.design, this.settings, placement, slivers);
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
