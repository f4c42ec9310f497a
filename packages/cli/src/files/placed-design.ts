import { CellKind, type Design, type Placement } from "@anneal/engine";
import { refuseSwapped } from "../arguments/mistakes.js";
import type { DesignFlags, Inputs } from "./inputs.js";

export function placesAllCells({ cells }: Design, { x }: Placement): boolean {
  return cells.kind.every((kind, cell) => kind !== CellKind.Movable || !Number.isNaN(x[cell]));
}

/** Reads the arguments DESIGN and PLACEMENT. Without the second, the placement is the design's own. */
export async function readPlacedDesign(
  inputs: Inputs,
  command: string,
  [designPath, placementPath]: [string, string?],
  flags: DesignFlags & { names?: string },
): Promise<{ design: Design; placement: Placement }> {
  try {
    const design = await inputs.design(designPath, flags);
    return {
      design,
      placement:
        placementPath === undefined ? design.given : await inputs.placement(design, placementPath, flags.names),
    };
  } catch (error) {
    if (placementPath !== undefined) await refuseSwapped(command, designPath, placementPath);
    throw error;
  }
}
