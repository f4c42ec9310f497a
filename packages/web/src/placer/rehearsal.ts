import { type Design, place, type Placement, type PlaceOptions } from "@anneal/engine";

/** Above this no run ends within the wait, so none is tried. */
const MAX_CELLS = 2000;
const LONGEST_WAIT_MS = 1500;

/**
 * ColourBy by final position needs the end of the run before its start. Runs are deterministic, so a small design
 * gets it from an unseen run at full speed. Returns nothing if that would keep the user waiting.
 */
export async function rehearse(design: Design, options: PlaceOptions): Promise<Placement | undefined> {
  if (design.cells.count > MAX_CELLS || options.signal?.aborted) return undefined;
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const timer = setTimeout(stop, LONGEST_WAIT_MS);
  options.signal?.addEventListener("abort", stop);
  const result = await place(design, { ...options, signal: controller.signal }).finally(() => clearTimeout(timer));
  return result.interrupted ? undefined : result.placement;
}
