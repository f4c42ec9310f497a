import type { Design, Placement } from "../design/design.js";
import { sum } from "../math/lists.js";
import type { Settings } from "../settings.js";
import { type Congestion, type CongestionSummary, estimateCongestion } from "./estimate.js";
import { blur } from "./filters.js";
import { binRect } from "./grid.js";
import { filledShare, freeShare } from "./occupancy.js";

/** The estimate is not exact, and routers often finish just above 1. */
const ALARMING_PEAK = 1.05;
/** Where cells fill less of the area than this, the wires are not theirs. */
const FEW_CELLS = 0.15;

/** What decides whether the cells were spread for routing. `start` is the one that the run used. */
type Options = Pick<Settings, "routability" | "timeLimit"> & { start: string };

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function advice(design: Design, placement: Placement, map: Congestion, bin: number, options: Options): string {
  const filled = filledShare(design, placement, map);
  if (blur(map, filled)[bin] < FEW_CELLS) {
    return "few cells lie there, so widen the gaps between macros, spread the I/O pins, or free tracks of power wiring and blockages";
  }
  if (options.routability === false) return "leave routability on, so that the cells there are spread";
  if (options.timeLimit !== undefined)
    return "first try without a time limit, which can cut the spreading of cells short";
  if (options.start !== "analytic") return "use the analytic start, so that the cells there are spread";
  const fill = sum(filled) / sum(freeShare(design, placement, map));
  return `cells fill ${percent(fill)} of the rows; enlarge the core, lower the density, or free tracks of power wiring and blockages`;
}

function describePeak(design: Design, placement: Placement, map: Congestion, options: Options): string {
  const isHorizontal = map.horizontal.includes(map.peak);
  const bin = (isHorizontal ? map.horizontal : map.vertical).indexOf(map.peak);
  const { x, y, width, height } = binRect(map, bin);
  const centre = [x + width / 2, y + height / 2].map((at) => (at / design.unitsPerLength).toFixed(1)).join(", ");
  return (
    `the router is likely to overflow: around (${centre}), wires need ${percent(map.peak)} of the ` +
    `${isHorizontal ? "horizontal" : "vertical"} tracks; ${advice(design, placement, map, bin, options)}`
  );
}

/** A result's field for congestion, if the design has routing layers. Warns if it is unlikely to route. */
export function reportCongestion(
  design: Design,
  placement: Placement,
  options: Options,
  warn?: (message: string) => void,
): { congestion?: CongestionSummary } {
  const map = estimateCongestion(design, placement);
  if (!map) return {};
  if (map.peak > ALARMING_PEAK) warn?.(describePeak(design, placement, map, options));
  return { congestion: { peak: map.peak, overflowArea: map.overflowArea } };
}
