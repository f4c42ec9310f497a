import type { Congestion } from "../../congestion/estimate.js";
import type { Design, Placement } from "../../design/design.js";
import type { TimingReport } from "../../timing/api.js";
import { PAPER, type Point, type Surface } from "../picture/picture.js";
import { pinPoint } from "./chip.js";
import type { FloorplanLayer } from "./floorplan.js";
import type { View } from "./geometry.js";

export const CRITICAL_PATH_COLOUR = "#111111";

/** A fixed scale, so that two heat maps can be compared. Bins below its first level are left clear. */
const HEAT_LEVELS = [
  { above: 0.2, label: "Tracks 20-40% full", colour: "#8fb8de" },
  { above: 0.4, label: "40-60%", colour: "#7fcdbb" },
  { above: 0.6, label: "60-80%", colour: "#f7dd5e" },
  { above: 0.8, label: "80-100%", colour: "#f58a2e" },
  { above: 1, label: "Over 100%", colour: "#c8102e" },
];
const HEAT_OPACITY = 0.8;

// Sizes in pixels.
const PATH_WIDTH = 2;
const PATH_CASING = 1.25;
const PATH_END_RADIUS = 4;

/** The heat map, from cool to hot, to be drawn over the cells. A bin counts by its fuller direction. */
export function congestionLayers(map: Congestion): FloorplanLayer[] {
  const { x, y, columns, binWidth: width, binHeight: height, horizontal, vertical } = map;
  const layers = HEAT_LEVELS.map(({ label, colour }): FloorplanLayer => {
    return { label, paint: { colour, opacity: HEAT_OPACITY }, boxes: [] };
  });
  horizontal.forEach((use, bin) => {
    const level = HEAT_LEVELS.findLastIndex(({ above }) => Math.max(use, vertical[bin]) > above);
    const [column, row] = [bin % columns, Math.floor(bin / columns)];
    layers[level]?.boxes.push({ x: x + column * width, y: y + row * height, width, height });
  });
  return layers;
}

/** The critical path's pins in pixels, from its start to its end. */
export function criticalPathPoints(
  chip: { design: Design; placement: Placement; view: View },
  { criticalPath }: Pick<TimingReport, "criticalPath">,
): Point[] {
  return criticalPath.map(({ pin }) => pinPoint(chip, pin)).filter(([x, y]) => !Number.isNaN(x + y));
}

/** A white edge keeps the path visible on any cell. It starts at a ring and ends at a dot. */
export function drawPath(surface: Surface, points: Point[]): void {
  if (points.length < 2) return;
  const paint = { colour: CRITICAL_PATH_COLOUR };
  surface.line(points, PATH_WIDTH + 2 * PATH_CASING, PAPER);
  surface.line(points, PATH_WIDTH, paint);
  for (const end of [points[0], points[points.length - 1]]) {
    surface.dot(end, PATH_END_RADIUS + PATH_CASING, PAPER);
    surface.dot(end, PATH_END_RADIUS, paint);
  }
  surface.dot(points[0], PATH_END_RADIUS / 2, PAPER);
}
