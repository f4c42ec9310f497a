// Loaded on demand, which keeps the readers and writers of placements out of the worker's first download.
import { type Design, type Placement, readPlacement } from "@anneal/engine";
import { load } from "./input.js";

export async function readStartFile(
  design: Design,
  file: File,
  onWarning: (message: string) => void,
): Promise<Placement> {
  return readPlacement(design, await load(file), { onWarning });
}
