import { checkPlacement, type Design, type Placement, type Settings } from "@anneal/engine";
import { chipLine, designLine, figure, length, listing } from "./figures.js";
import { raiseStatus, Status } from "./status.js";
import { jsonLine } from "./terminal.js";

/** Measures a placement from scratch and says whether it is legal, in words or as JSON. */
export function verdict(design: Design, placement: Placement, settings: Settings, json?: boolean): string {
  const check = checkPlacement(design, placement, settings);
  if (!check.legal) raiseStatus(Status.Failed);
  if (json) return jsonLine({ ...check, cells: design.cells.count, nets: design.nets.count });

  const lines = [designLine(design)];
  if (check.hpwl !== null) lines.push(["HPWL", length(design, check.hpwl)], chipLine(design, check));
  lines.push(["Legal", check.legal ? "yes" : "no"]);
  for (const fault of check.faults) lines.push(["", fault]);
  const unlisted = check.faultCount - check.faults.length;
  if (unlisted > 0) lines.push(["", `and ${figure(unlisted)} more`]);
  return listing(lines);
}
