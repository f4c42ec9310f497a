import type { Design, Placement, TimingReport } from "@anneal/engine";
import { CRITICAL_PATH_COLOUR, criticalPathPoints } from "@anneal/engine/render";
import type { Surface } from "./surface.js";

/** As in the pictures. It keeps the path clear on any cell, and in either theme. */
const CASING_COLOUR = "#ffffff";

// Sizes in CSS pixels.
const PATH_WIDTH = 2;
const CASING_WIDTH = 5;
const END_RADIUS = 4;

/** From a ring at its start point to a dot at its endpoint. */
export function drawCriticalPath(surface: Surface, design: Design, placement: Placement, timing: TimingReport): void {
  const { context, pixelRatio, view } = surface;
  const points = criticalPathPoints({ design, placement, view }, timing);
  if (points.length < 2) return;
  const dot = ([x, y]: number[], radius: number, colour: string): void => {
    context.fillStyle = colour;
    context.beginPath();
    context.arc(x, y, radius * pixelRatio, 0, 2 * Math.PI);
    context.fill();
  };
  context.save();
  context.lineJoin = "round";
  for (const [colour, width] of [
    [CASING_COLOUR, CASING_WIDTH],
    [CRITICAL_PATH_COLOUR, PATH_WIDTH],
  ] as const) {
    context.strokeStyle = colour;
    context.lineWidth = width * pixelRatio;
    context.beginPath();
    for (const point of points) context.lineTo(...point);
    context.stroke();
    for (const end of [points[0], points.at(-1)!]) dot(end, END_RADIUS + (width - PATH_WIDTH) / 2, colour);
  }
  dot(points[0], END_RADIUS / 2, CASING_COLOUR);
  context.restore();
}
