// How many sites of cells a rectangle of the floor can take.
import type { Ceiling } from "../problem/ceiling.js";
import { type Bounds, runEndingAfter } from "../problem/runs.js";

function sumOver(spans: Ceiling, { left, right, bottom, top }: Bounds): number {
  const { items, first } = spans;
  let total = 0;
  for (let line = bottom; line < top; line++) {
    for (let i = runEndingAfter(spans, line, left); i < first[line + 1] && items[i].from < right; i++) {
      const { from, to, share } = items[i];
      total += share * (Math.min(to, right) - Math.max(from, left));
    }
  }
  return total;
}

export class Capacity {
  constructor(
    /** What can be filled at all. */
    private readonly free: Ceiling,
    /** What should be, in rectangles of at least `leastArea` sites. */
    private readonly ceiling?: Ceiling,
    private readonly leastArea = 0,
  ) {}

  sites(bounds: Bounds): number {
    return sumOver(this.free, bounds);
  }

  /** Under the ceiling as far as the two can hold the load. */
  ofHalves(low: Bounds, high: Bounds, load: number): { low: number; high: number } {
    const lowSites = this.sites(low);
    const highSites = this.sites(high);
    if (!this.ceiling || lowSites + highSites < this.leastArea) return { low: lowSites, high: highSites };
    const lowLimit = Math.min(sumOver(this.ceiling, low), lowSites);
    const highLimit = Math.min(sumOver(this.ceiling, high), highSites);
    const lacking = Math.max(load - lowLimit - highLimit, 0);
    const part = lacking > 0 ? Math.min(lacking / (lowSites + highSites - lowLimit - highLimit), 1) : 0;
    return { low: lowLimit + part * (lowSites - lowLimit), high: highLimit + part * (highSites - highLimit) };
  }
}
