// The lattice that the macros' corners lie on: the sites and the edges of the rows, continued beyond the rows.
import type { Row } from "../design/design.js";
import { TOLERANCE } from "../design/geometry.js";
import { firstWhere } from "../math/lists.js";

export class Axis {
  /** `marks` are in order. Before and after them, there is one at every `step`. */
  constructor(
    private readonly marks: number[],
    readonly step: number,
  ) {}

  down(at: number): number {
    const { marks, step } = this;
    const past = firstWhere(marks.length, (i) => marks[i] > at + TOLERANCE);
    if (past > 0 && past < marks.length) return marks[past - 1];
    const from = marks[Math.max(past - 1, 0)];
    return from + step * Math.floor((at + TOLERANCE - from) / step);
  }

  up(at: number): number {
    const { marks, step } = this;
    const next = firstWhere(marks.length, (i) => marks[i] >= at - TOLERANCE);
    if (next > 0 && next < marks.length) return marks[next];
    const from = marks[Math.max(next - 1, 0)];
    return from + step * Math.ceil((at - TOLERANCE - from) / step);
  }

  nearest(at: number): number {
    const [below, above] = [this.down(at), this.up(at)];
    return at - below <= above - at ? below : above;
  }
}

export interface SiteGrid {
  x: Axis;
  y: Axis;
  /** The rows whose sites are all on it, from the bottom up. */
  rows: Row[];
}

/** Where rows disagree about their sites, those with the most length between them decide. */
export function siteGrid(allRows: Row[]): SiteGrid {
  if (allRows.length === 0) return { x: new Axis([0], 1), y: new Axis([0], 1), rows: [] };
  const families: { rows: Row[]; length: number }[] = [];
  for (const row of allRows) {
    let family = families.find(({ rows: [{ x, pitch }] }) => {
      const sites = (row.x - x) / pitch;
      return row.pitch === pitch && Math.abs(sites - Math.round(sites)) < TOLERANCE;
    });
    if (!family) families.push((family = { rows: [], length: 0 }));
    family.rows.push(row);
    family.length += row.sites * row.pitch;
  }
  const rows = families.sort((a, b) => b.length - a.length)[0].rows.sort((a, b) => a.y - b.y);
  const edges = [...new Set(rows.flatMap(({ y, height }) => [y, y + height]))].sort((a, b) => a - b);
  return { x: new Axis([rows[0].x], rows[0].pitch), y: new Axis(edges, rows[0].height || 1), rows };
}
