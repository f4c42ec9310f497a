// Whether the cells can fit at all, and if not, by how much they do not.
import { NONE } from "../design/design.js";
import { UnplaceableError } from "../errors.js";
import { type CellGroup, groupCells } from "./groups.js";
import type { Problem } from "./problem.js";
import { lengthOf, siteCount } from "./runs.js";
import type { SiteClass } from "./site-classes.js";

function describeSites({ design }: Problem, { siteType, region }: Pick<SiteClass, "siteType" | "region">): string {
  const type = siteType === NONE ? "" : ` of type ${design.siteTypes?.[siteType] ?? siteType}`;
  if (region !== NONE) {
    const { isFence, name } = design.regions![region];
    return `${type} in ${isFence ? "fence" : "region"} ${name}`;
  }
  return design.regions?.some(({ isFence }) => isFence) ? `${type} outside the fences` : type;
}

function excess(needed: number, available: number): string {
  const share = available > 0 ? ` (${(100 * (needed / available - 1)).toPrecision(3)}%)` : "";
  return `${needed - available}${share}`;
}

function tooBig(needed: number, available: number): string {
  return `the cells need ${needed} sites and the rows have ${available}: the design is too big by ${excess(needed, available)}`;
}

function cellFault(problem: Problem): string | undefined {
  const { design, designCell, classes, classOf, width } = problem;
  const longest = classes.map(({ sites }) => sites.items.reduce((most, run) => Math.max(most, lengthOf(run)), 0));
  const cell = width.findIndex((columns, index) => columns > longest[classOf[index]]);
  if (cell < 0) return undefined;
  const [name, ownClass] = [design.cells.names[designCell[cell]], classes[classOf[cell]]];
  const { height, rail, stride } = ownClass;
  const where = describeSites(problem, ownClass);
  if (longest[classOf[cell]] === 0) {
    const stacked = height > 0 ? ` in rows that add up to its height${rail ? " and match its supply rails" : ""}` : "";
    return `${name} has nowhere to go: there are no free sites${where}${stacked}`;
  }
  const tooMany = (width[cell] - longest[classOf[cell]]) / stride;
  return `${name} needs ${width[cell] / stride} sites, ${tooMany} more than the longest free run${where} has`;
}

function groupFault(problem: Problem, groups: CellGroup[], maxFill: number): string | undefined {
  for (const group of groups) {
    const { stride } = problem.classes[problem.classOf[group.cells[0]]];
    const [needed, available] = [Math.ceil(group.area / stride), Math.floor(siteCount(group.sites) / stride)];
    if (needed <= maxFill * available || available === 0) continue;
    const where = groups.length > 1 || group.region !== NONE ? describeSites(problem, group) : "";
    return where
      ? `the cells need ${needed} sites${where}, and there are ${available}: that is too few by ${excess(needed, available)}`
      : tooBig(needed, available);
  }
  const needed = groups.reduce((total, { area }) => total + area, 0);
  const available = siteCount(problem.floor.segments);
  if (needed <= maxFill * available) return undefined;
  return cellFault(problem) ?? tooBig(needed, available);
}

function faultOf(problem: Problem, maxFill: number): string | undefined {
  return groupFault(problem, groupCells(problem), maxFill) ?? cellFault(problem);
}

export function hasRoom(problem: Problem, maxFill: number): boolean {
  return faultOf(problem, maxFill) === undefined;
}

export function requireRoom(problem: Problem): void {
  const fault = faultOf(problem, 1);
  if (fault) throw new UnplaceableError(fault);
}
