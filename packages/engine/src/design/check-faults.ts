// What the parts of the verifier share.
import type { Design, Placement } from "./design.js";

export interface Inspection {
  design: Design;
  placement: Placement;
  report(fault: string): void;
}

/** "u7 at (3, 40)" */
export function located({ design, placement }: Inspection, cell: number): string {
  return `${design.cells.names[cell]} at (${placement.x[cell]}, ${placement.y[cell]})`;
}
