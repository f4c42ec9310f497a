import { analyseTiming, checkPlacement, type Design, estimateCongestion, type Placement } from "@anneal/engine";
import type { Settings, Timing } from "@anneal/engine";
import { chipLine, congestionLines, designLine, figure, length, listing, timingLines } from "./figures.js";
import type { Outputs } from "./files/outputs.js";
import type { LayoutFlags } from "./flags/layout.js";
import { raiseStatus, Status } from "./status.js";
import { timingFields } from "./summary.js";
import { jsonLine, print, showFailure } from "./terminal.js";

interface VerdictOptions {
  settings: Settings;
  constraints?: Timing;
  flags: LayoutFlags & { json?: boolean };
  outputs: Outputs;
  say(text: string): void;
}

/** For a result of our own. */
export function reportIllegal(design: Design, placement: Placement): void {
  const [fault] = checkPlacement(design, placement).faults;
  showFailure({ message: `the placement is not legal: ${fault}`, status: Status.Failed });
}

/** Measures a placement from scratch, says in words or as JSON whether it is legal, and draws it if asked. */
export async function giveVerdict(design: Design, placement: Placement, options: VerdictOptions): Promise<void> {
  const { settings, constraints, flags, outputs, say } = options;
  const check = checkPlacement(design, placement, settings);
  if (!check.legal) raiseStatus(Status.Failed);
  const isComplete = check.hpwl !== null;
  const timing = isComplete && constraints ? await analyseTiming(design, placement, constraints) : undefined;
  const map = isComplete ? estimateCongestion(design, placement) : undefined;
  const congestion = map && { peak: map.peak, overflowArea: map.overflowArea };

  const lines = [designLine(design)];
  if (check.hpwl !== null) lines.push(["HPWL", length(design, check.hpwl)], chipLine(design, check));
  lines.push(...congestionLines(congestion), ...timingLines(timing), ["Legal", check.legal ? "yes" : "no"]);
  for (const fault of check.faults) lines.push(["", fault]);
  const unlisted = check.faultCount - check.faults.length;
  if (unlisted > 0) lines.push(["", `and ${figure(unlisted)} more`]);
  const counts = { cells: design.cells.count, nets: design.nets.count };
  if (flags.json) print(jsonLine({ ...check, ...counts, congestion, ...timingFields(timing) }));
  else say(listing(lines));

  if (flags.layout === undefined) return;
  const caption = [check.hpwl !== null && `HPWL ${length(design, check.hpwl)}`, !check.legal && "not legal"]
    .filter(Boolean)
    .join(", ");
  await (await import("./files/picture.js")).writeLayout(outputs, flags, { design, placement, timing, caption });
}
