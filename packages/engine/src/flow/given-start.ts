// A placement that the user gives to start from.
import { verifyPlacement } from "../design/check.js";
import { CellKind, type Design, type Placement, copyPlacement } from "../design/design.js";
import { OptionError } from "../errors.js";
import { toArrangement } from "../problem/arrangement.js";
import { densityBins, overflowOf } from "../problem/density-bins.js";
import type { Model } from "./model.js";
import type { RunContext } from "./stage.js";

/** A start meets a density if no more than this share of its cells' area is over the limits. */
const MAX_OVERFLOW = 0.02;

/** The start with every fixed cell where the design has it. */
export function completeStart({ cells, given }: Design, start: Placement): Placement {
  if (start.x.length !== cells.count)
    throw new OptionError("start", `has ${start.x.length} cells, but the design has ${cells.count}`);
  const complete = copyPlacement(start);
  for (let cell = 0; cell < cells.count; cell++) {
    if (cells.kind[cell] === CellKind.Movable) {
      if (!Number.isFinite(start.x[cell] + start.y[cell]))
        throw new OptionError(
          "start",
          `has no position for ${cells.names[cell]}; legalise it first, which gives new cells one`,
        );
    } else if (!Number.isNaN(given.x[cell])) {
      complete.x[cell] = given.x[cell];
      complete.y[cell] = given.y[cell];
      complete.orientation[cell] = given.orientation[cell];
    }
  }
  return complete;
}

export interface StartVerdict {
  /** Whether it is legal, and has the padding and density that the user asks for, so that it may be the result. */
  meetsRequest: boolean;
  isTooDense: boolean;
}

/** `legalised` is the start on the sites that the placer uses. A density that is only a default is not held against it. */
export function judgeStart(
  start: Placement,
  legalised: Placement,
  model: Model,
  { design, options, warn }: RunContext,
): StartVerdict {
  const { legal, faults, faultCount } = verifyPlacement(design, start);
  if (!legal)
    warn(
      `the start is not legal, so it is legalised first: ${faults[0]}${faultCount > 1 ? `, and ${faultCount - 1} more` : ""}`,
    );
  const problem = model.problemAt(legalised);
  const arrangement = toArrangement(problem, start);
  if (!arrangement) {
    const isTooDense = Boolean(options.padding) || options.density !== undefined;
    return { meetsRequest: legal && !isTooDense, isTooDense };
  }
  const isTooDense =
    options.density !== undefined &&
    overflowOf(problem, densityBins(problem, model.ceilingOf(problem, undefined)), arrangement) > MAX_OVERFLOW;
  return { meetsRequest: legal && !isTooDense, isTooDense };
}
