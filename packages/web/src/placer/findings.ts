import { analyseTiming, type Design, estimateCongestion, type Placement, type Timing } from "@anneal/engine";
import { slackChart } from "@anneal/engine/render";
import type { Findings } from "../painter/messages.js";
import type { ChipFigures } from "./messages.js";

export async function findingsOf(design: Design, placement: Placement, timing?: Timing): Promise<Findings> {
  return {
    timing: timing && (await analyseTiming(design, placement, timing)),
    congestion: estimateCongestion(design, placement),
  };
}

/** Leaves out what grows with the design. */
export function figuresOf({ timing, congestion }: Findings): ChipFigures {
  return {
    timing: timing && {
      worstSlack: timing.worstSlack,
      tns: timing.tns,
      timeUnit: timing.timeUnit,
      criticalPath: timing.criticalPath,
      histogram: slackChart(timing),
    },
    congestion: congestion && { peak: congestion.peak, overflowArea: congestion.overflowArea },
  };
}
