import { NONE } from "../design/design.js";
import { groupBy } from "../math/lists.js";
import type { Segment } from "./floor.js";
import type { Problem } from "./problem.js";
import { type Runs, siteCount } from "./runs.js";
import { type SiteClass, overlaysOf, sitesOfType } from "./site-classes.js";

/** Cells that compete for the same sites, whatever their heights and rails. */
export interface CellGroup {
  siteType: number;
  region: number;
  cells: Int32Array;
  /** The sites that they cover. */
  area: number;
  sites: Runs<Segment>;
}

/** The type of the ordinary rows that a class's cells cover, if they all have one type. */
function coveredType({ design, floor }: Problem, { siteType }: SiteClass): number {
  if (siteType !== NONE && overlaysOf(design, siteType).length === 0) return siteType;
  const [{ row }] = floor.segments.items.length > 0 ? floor.segments.items : [{ row: undefined }];
  const isUniform = floor.segments.items.every((segment) => segment.row.siteType === row?.siteType);
  return isUniform && typeof row?.siteType === "number" ? row.siteType : NONE;
}

/** Those with the fewest sites first. */
export function groupCells(problem: Problem): CellGroup[] {
  const { design, floor, classes, classOf, width, height, isConstrained } = problem;
  const kinds: Pick<CellGroup, "siteType" | "region">[] = [];
  const groupOfClass = classes.map((each) => {
    const kind = isConstrained
      ? { siteType: coveredType(problem, each), region: each.region }
      : { siteType: NONE, region: NONE };
    const index = kinds.findIndex(({ siteType, region }) => siteType === kind.siteType && region === kind.region);
    return index >= 0 ? index : kinds.push(kind) - 1;
  });
  const { first, items } = groupBy(
    kinds.length > 1 ? classOf.map((index) => groupOfClass[index]) : new Int32Array(classOf.length),
    kinds.length,
  );
  const groups = kinds.map((kind, index): CellGroup => {
    const cells = items.subarray(first[index], first[index + 1]);
    let area = 0;
    for (let i = 0; i < cells.length; i++) area += width[cells[i]] * height[cells[i]];
    return {
      ...kind,
      cells,
      area,
      sites: isConstrained ? sitesOfType(design, floor, kind.siteType, kind.region) : floor.segments,
    };
  });
  return groups.sort((a, b) => siteCount(a.sites) - siteCount(b.sites));
}
