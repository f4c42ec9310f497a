import type { Netlist } from "./design/netlist.js";
import type { Problem } from "./design/problem.js";
import type { PlaceOptions, Summary } from "./run.js";

const tune = (globalThis as any).tune ?? {};
export interface Budget {
  start: Summary["start"];
  movesPerCell: number;
  startHeat: number;
  isTiled: boolean;
}

export function budgetFor({ cellCount }: Problem, netlist: Netlist, options: PlaceOptions, _seconds: number): Budget {
  const { schedule = "adaptive", start: asked = "auto", effort = 6 } = options;
  const wantsAnalytic = asked === "analytic" || (asked === "auto" && schedule === "adaptive" && cellCount > 100);
  const start = typeof asked === "object" ? "given" : wantsAnalytic && netlist.netCount > 0 ? "analytic" : "random";
  return {
    start,
    movesPerCell: tune.moves ?? Math.min(500 + 1e7 / cellCount, 20000) * (effort / 6) ** 2,
    startHeat: start === "random" ? (tune.rheat ?? 0.35) * Math.sqrt(cellCount) : (tune.heat ?? 1),
    isTiled: schedule === "adaptive" && cellCount > (tune.tiled ?? 2500),
  };
}
