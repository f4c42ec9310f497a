// Pushes overlapping macros apart, so that a crowd of them makes room together and no one of them has to go far.
import { type Placement, type Rect, copyPlacement } from "../design/design.js";
import { TOLERANCE, shifted } from "../design/geometry.js";
import { clamp } from "../math/lists.js";
import type { MacroSpace } from "./space.js";

/** A crowd that is wedged between two walls never comes apart; the search for free spots deals with it. */
const MAX_SWEEPS = 300;
/** Pushing by more than the overlap settles long chains sooner. */
const OVERSHOOT = 1.3;

interface Body extends Rect {
  cell: number;
  /** The inverse of its area; 0 for what stays. */
  mobility: number;
  /** Where its corner may be. */
  range: Rect;
}

function push(a: Body, b: Body, axis: "x" | "y", distance: number): void {
  const share = (OVERSHOOT * distance) / (a.mobility + b.mobility);
  const size = axis === "x" ? "width" : "height";
  const move = (body: Body, by: number): void => {
    if (by !== 0) body[axis] = clamp(body[axis] + by, body.range[axis], body.range[axis] + body.range[size]);
  };
  move(a, -share * a.mobility);
  move(b, share * b.mobility);
}

/** Along the axis that takes the shorter way. Returns whether they overlapped. */
function pushApart(a: Body, b: Body): boolean {
  const [right, left] = [a.x + a.width - b.x, b.x + b.width - a.x];
  const [up, down] = [a.y + a.height - b.y, b.y + b.height - a.y];
  const least = Math.min(right, left, up, down);
  if (least <= TOLERANCE || a.mobility + b.mobility === 0) return false;
  push(a, b, least === right || least === left ? "x" : "y", least === right || least === up ? least : -least);
  return true;
}

export function separateMacros(space: MacroSpace, placement: Placement, moving: Int32Array): Placement {
  const { footprints, grid, core, macros } = space;
  const isMoving = new Set(moving);
  const bodies = Array.from(macros, (cell): Body => {
    const { spacing, outline } = footprints.of(cell, placement.orientation[cell]);
    const { x, y } = shifted(spacing, { x: placement.x[cell], y: placement.y[cell] });
    // Whole steps of the grid, so that rounding to it brings no overlap back.
    const width = grid.x.step * Math.ceil(spacing.width / grid.x.step - TOLERANCE);
    const height = grid.y.step * Math.ceil(spacing.height / grid.y.step - TOLERANCE);
    const range = shifted(
      { ...core, width: core.width - outline.width, height: core.height - outline.height },
      spacing,
    );
    return { x, y, width, height, cell, mobility: isMoving.has(cell) ? 1 / (width * height) : 0, range };
  });
  for (const { x, y, width, height, isWall, appliesTo } of space.obstacles.overlapping(core))
    if (isWall && !appliesTo) bodies.push({ x, y, width, height, cell: -1, mobility: 0, range: core });
  for (let sweep = 0, isOverlapping = true; isOverlapping && sweep < MAX_SWEEPS; sweep++) {
    isOverlapping = false;
    bodies.sort((a, b) => a.x - b.x);
    for (let i = 0; i < bodies.length; i++) {
      const body = bodies[i];
      for (let j = i + 1; j < bodies.length && bodies[j].x < body.x + body.width; j++) {
        const other = bodies[j];
        if (other.y < body.y + body.height && body.y < other.y + other.height && pushApart(body, other))
          isOverlapping = true;
      }
    }
  }
  const separated = copyPlacement(placement);
  for (const { cell, x, y, mobility } of bodies) {
    if (mobility === 0) continue;
    const { spacing } = footprints.of(cell, placement.orientation[cell]);
    [separated.x[cell], separated.y[cell]] = [x - spacing.x, y - spacing.y];
  }
  return separated;
}
