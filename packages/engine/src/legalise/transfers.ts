// The cheapest ways to trade cells between two segments, for each net number of sites that changes sides: a knapsack
// over a few cells of each.
import { clamp } from "../math/lists.js";
import type { RowCells } from "./assignment.js";

export interface Transfer {
  from: number;
  to: number;
  leaving: number[];
  returning: number[];
}

/** A subset of the cells on offer is a bit set, and this many on each side keep it within 31 bits. */
export const MAX_OFFERED = 10;
/** Wider trades are left to the packer. */
const MAX_SITES = 1024;

export class TransferTable {
  /** The largest net number of sites that the table has a cost for. */
  maxSites = 0;
  private readonly costs = new Float32Array(2 * MAX_SITES + 1);
  private readonly subsets = new Int32Array(2 * MAX_SITES + 1);
  private offer: Transfer = { from: 0, to: 0, leaving: [], returning: [] };

  constructor(
    private readonly rowCells: RowCells,
    private readonly centre: Float64Array,
  ) {}

  /** How far the cell must go. */
  private distance(cell: number, from: number, to: number): number {
    const { floor, segments, width } = this.rowCells;
    const here = segments.items[from];
    const there = segments.items[to];
    const half = width[cell] / 2;
    if (width[cell] > there.to - there.from) return Infinity;
    const across = Math.abs(clamp(this.centre[cell], there.from + half, there.to - half) - this.centre[cell]);
    return across * floor.pitch + Math.abs(floor.lineY[there.line] - floor.lineY[here.line]);
  }

  /** Prices every subset of the cells that the offer lists. At least `leastSites` are to leave. */
  fill(offer: Transfer, leastSites: number): void {
    const { costs, subsets } = this;
    const { width, stride } = this.rowCells;
    const { from, to, leaving, returning } = (this.offer = offer);
    const widest = leaving.reduce((most, cell) => Math.max(most, width[cell]), 0) / stride;
    const top = Math.min(Math.max(2 * widest, widest + leastSites / stride), MAX_SITES);
    this.maxSites = top * stride;
    costs.fill(Infinity, 0, top + 1);
    costs[0] = subsets[0] = 0;
    for (let i = 0; i < leaving.length; i++) {
      const sites = width[leaving[i]] / stride;
      const cost = this.distance(leaving[i], from, to);
      for (let net = top; net >= sites; net--) this.relax(net, net - sites, cost, i);
    }
    for (let i = 0; i < returning.length; i++) {
      const sites = width[returning[i]] / stride;
      const cost = this.distance(returning[i], to, from);
      for (let net = 1; net + sites <= top; net++) this.relax(net, net + sites, cost, MAX_OFFERED + i);
    }
  }

  private relax(net: number, without: number, cost: number, item: number): void {
    if (this.costs[without] + cost >= this.costs[net]) return;
    this.costs[net] = this.costs[without] + cost;
    this.subsets[net] = this.subsets[without] | (1 << item);
  }

  costOf(sites: number): number {
    return this.costs[sites / this.rowCells.stride];
  }

  transferOf(sites: number): Transfer {
    const subset = this.subsets[sites / this.rowCells.stride];
    const { from, to, leaving, returning } = this.offer;
    return {
      from,
      to,
      leaving: leaving.filter((_, i) => subset & (1 << i)),
      returning: returning.filter((_, i) => subset & (1 << (MAX_OFFERED + i))),
    };
  }
}
