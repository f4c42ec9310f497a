import type { Design } from "../design/design.js";
import type { Stage, Step } from "../flow/run.js";

export const STAGE_NAMES: Record<Stage | "final", string> = {
  random: "Start",
  search: "Search",
  floorplan: "Macros and pins",
  analytic: "Analytic start",
  legalise: "Legalisation",
  anneal: "Annealing",
  finish: "Finishing",
  final: "Final",
};

/** What the annealer minimises. */
export function costOf({ hpwl, area }: Pick<Step, "hpwl" | "area">, areaWeight = 0): number {
  return areaWeight * area + (1 - areaWeight) * hpwl;
}

/** A design that was built by hand may name its format and not its unit. */
export function unitOf(design: Design): string | undefined {
  return design.lengthUnit ?? (design.format === "def" ? "µm" : undefined);
}

export function withUnit(label: string, unit: string | undefined): string {
  return unit ? `${label} (${unit})` : label;
}
