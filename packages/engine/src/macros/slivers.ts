// Channels beside placed macros that are too narrow to be of use: cells in them could only be reached the long way round.
import { type Placement, type Rect } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { keepOuts } from "../problem/obstacles.js";
import { CHANNEL_ROWS } from "./footprints.js";
import { RectIndex, grown } from "./rects.js";
import type { MacroSpace } from "./space.js";

/** A short neck between two corners traps nothing, so a sliver is at least this many times as long as it is wide. */
const LEAST_ELONGATION = 2;

function channelBetween(a: Rect, b: Rect): Rect | undefined {
  const [left, right] = [Math.max(a.x, b.x), Math.min(a.x + a.width, b.x + b.width)];
  const [bottom, top] = [Math.max(a.y, b.y), Math.min(a.y + a.height, b.y + b.height)];
  if (right > left && bottom > top) return { x: left, y: top, width: right - left, height: bottom - top };
  if (left > right && top > bottom) return { x: right, y: bottom, width: left - right, height: top - bottom };
  return undefined;
}

/** Those between one of the `moving` macros and another macro, fixed or not, or the edge of the core. */
export function findSlivers(space: MacroSpace, placement: Placement, moving: Int32Array): Rect[] {
  const { design, macros, grid, obstacles, box } = space;
  // Without routing layers, all that matters is that a cell fits.
  const limit = (design.routing ? CHANNEL_ROWS : 1) * grid.y.step - TOLERANCE;
  const index = new RectIndex<Rect>(box, macros.length);
  for (const cell of macros) for (const rect of keepOuts(design, placement, cell)) index.add(rect);
  return Array.from(moving).flatMap((cell) =>
    keepOuts(design, placement, cell).flatMap((own) => {
      const around = grown(own, limit);
      const walls = obstacles.overlapping(around).filter(({ isWall }) => isWall);
      return [...index.overlapping(around), ...walls].flatMap((other) => {
        const channel = channelBetween(own, other);
        if (!channel) return [];
        const across = channel.x >= own.x + own.width - TOLERANCE || channel.x + channel.width <= own.x + TOLERANCE;
        const [gap, length] = across ? [channel.width, channel.height] : [channel.height, channel.width];
        return length >= LEAST_ELONGATION * gap ? [channel] : [];
      });
    }),
  );
}
