import type { Design, Placement } from "../design/design.js";
import { validatePlacement } from "../design/validate.js";
import { plainName, RISE } from "../formats/liberty/library.js";
import { Analysis } from "./analysis.js";
import type { PathPoint, TimingReport } from "./api.js";
import type { Timing } from "./model.js";

export function timingReport(design: Design, placement: Placement, timing: Timing): TimingReport {
  validatePlacement(design, placement);
  const analysis = new Analysis(design, timing);
  analysis.run(placement);
  const endpointSlacks = Float64Array.from(analysis.worstCheck, (check) => analysis.slack[check]).sort();
  const check = analysis.criticalCheck();
  const clock = check === undefined ? undefined : timing.clocks[timing.checks.clock[check]];
  return {
    timeUnit: timing.timeUnit,
    worstSlack: endpointSlacks[0] ?? Infinity,
    tns: endpointSlacks.reduce((sum, slack) => sum + Math.min(slack, 0), 0),
    endpointSlacks,
    criticalPath: check === undefined ? [] : pathPoints(analysis, check),
    required: check === undefined ? Infinity : analysis.arrivalAtCheck(check) + analysis.slack[check],
    clock: clock?.name ?? "",
    period: clock?.period ?? 0,
  };
}

function pathPoints(analysis: Analysis, check: number): PathPoint[] {
  const { design, timing, arrival, delays } = analysis;
  const { gates, paths, checks } = timing;
  const points: PathPoint[] = [];
  for (const step of analysis.pathTo(check)) {
    const arc = paths.arc[step];
    const atInput = arrival[paths.from[step]] + paths.offset[step] + delays.wireDelay[gates.input[arc]];
    if (gates.from[arc] !== gates.to[arc]) points.push(pointAt(design, gates.from[arc], atInput));
    points.push(pointAt(design, gates.to[arc], arrival[paths.to[step]]));
  }
  return [...points, pointAt(design, checks.pinEdge[check], analysis.arrivalAtCheck(check))];
}

function pointAt({ cells, pins, ports }: Design, pinEdge: number, arrival: number): PathPoint {
  const pin = pinEdge >> 1;
  const cell = pins.cell[pin];
  const master = cells.masters![cell];
  const name = master ? `${cells.names[cell]}/${pins.names![pin]}` : ports!.find((port) => port.cell === cell)!.name;
  return { pin, cell, name: plainName(name), master, isRise: (pinEdge & 1) === RISE, arrival };
}
