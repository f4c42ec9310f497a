import { type Design, place, type Placement, type PlaceOptions } from "@anneal/engine";

/** Above this no run ends within the wait, so none is tried. */
const MAX_CELLS = 2000;
const LONGEST_WAIT_MS = 2000;

/**
 * Colouring by final position needs the end of a run before its start. Runs are deterministic, so a small design
 * gets it from an unseen run at full speed.
 */
export class Rehearsal {
  private known?: { settings: string; final?: Placement };

  constructor(private readonly design: Design) {}

  /** Resolves to nothing if the answer would keep the user waiting. */
  async finalPlacement({ signal, ...options }: PlaceOptions & { signal: AbortSignal }): Promise<Placement | undefined> {
    if (this.design.cells.count > MAX_CELLS || signal.aborted) return undefined;
    // The timing comes with the design, and is large.
    const settings = JSON.stringify({ ...options, timing: undefined });
    if (this.known?.settings === settings) return this.known.final;
    const patience = AbortSignal.any([signal, AbortSignal.timeout(LONGEST_WAIT_MS)]);
    const result = await place(this.design, { ...options, signal: patience, onWarning: undefined });
    const final = result.interrupted ? undefined : result.placement;
    if (!signal.aborted) this.known = { settings, final };
    return final;
  }
}
