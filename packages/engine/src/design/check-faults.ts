// What the parts of the verifier share.
import type { Design, Placement, Rect } from "./design.js";
import { TOLERANCE } from "./rows.js";

export interface Inspection {
  design: Design;
  placement: Placement;
  report(fault: string): void;
}

export function overlap(a: Rect, b: Rect): boolean {
  return (
    Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > TOLERANCE &&
    Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > TOLERANCE
  );
}

/** "u7 at (3, 40)" */
export function located({ design, placement }: Inspection, cell: number): string {
  return `${design.cells.names[cell]} at (${placement.x[cell]}, ${placement.y[cell]})`;
}
