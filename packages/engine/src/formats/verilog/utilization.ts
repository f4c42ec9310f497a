// A Verilog design's floorplan follows from its utilization, so a placement of it holds only at the same one.
import type { Design } from "../../design/design.js";
import { OptionError } from "../../errors.js";
import type { TextFile } from "../text/decode.js";

export const DEFAULT_UTILIZATION = 0.6;
export const LEAST_UTILIZATION = 0.01;

export interface VerilogDesign extends Design {
  utilization: number;
}

const COMMENT = "# Floorplan made by Anneal for a utilization of ";

export function utilizationComment(utilization: number): string {
  return COMMENT + utilization;
}

export function checkSameUtilization(design: Design, def: TextFile): void {
  const { utilization } = design as Partial<VerilogDesign>;
  if (utilization === undefined || !def.text.startsWith(COMMENT)) return;
  const stated = parseFloat(def.text.slice(COMMENT.length));
  if (stated > 0 && stated !== utilization)
    throw new OptionError("utilization", `must be ${stated}, as it was for ${def.name}, not ${utilization}`);
}
