import type { Design } from "../../design/design.js";
import { isQuarterTurn, orientInOutline } from "../../design/orientation.js";

type Outlines = Pick<Design["cells"], "width" | "height">;

/** Turns outlines and pins in place. `turns` has an orientation for each cell, and 0 for one that stays as it is. */
export function turnCells({ width, height }: Outlines, pins: Design["pins"], turns: Uint8Array): void {
  if (!turns.some(Boolean)) return;
  pins.cell.forEach((cell, pin) => {
    if (turns[cell] === 0) return;
    const outline = { width: width[cell], height: height[cell] };
    const { x, y } = orientInOutline({ x: pins.dx[pin], y: pins.dy[pin] }, outline, turns[cell]);
    pins.dx[pin] = x;
    pins.dy[pin] = y;
  });
  turns.forEach((turn, cell) => {
    if (isQuarterTurn(turn)) [width[cell], height[cell]] = [height[cell], width[cell]];
  });
}
