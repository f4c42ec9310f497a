import type { PlaceResult, Summary } from "@anneal/engine";

export function summaryOf(result: PlaceResult): Summary {
  const summary: Summary & Partial<PlaceResult> = { ...result };
  delete summary.placement;
  delete summary.initialPlacement;
  delete summary.steps;
  return summary;
}

/** In percent of the initial HPWL. */
export function improvement({ initialHpwl, hpwl }: Summary): number {
  return initialHpwl > 0 ? 100 * (1 - hpwl / initialHpwl) : 0;
}
