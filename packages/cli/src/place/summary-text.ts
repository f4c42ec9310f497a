import type { Design, PlaceResult, TimingReport } from "@anneal/engine";
import {
  chipLine,
  congestionLines,
  designLine,
  figure,
  length,
  type Line,
  listing,
  percent,
  timingLines,
} from "../figures.js";
import { improvement } from "../summary.js";

export function summaryText(design: Design, result: PlaceResult, timing?: TimingReport): string {
  const { backend, threads, moves, seconds, stages, density, interrupted } = result;
  const lines: Line[] = [
    designLine(design),
    ["Initial HPWL", length(design, result.initialHpwl)],
    // The first and the last stage have lines of their own.
    ...stages.slice(1, -1).map(({ stage, hpwl }): Line => [`After ${stage}`, length(design, hpwl)]),
    ["Final HPWL", length(design, result.hpwl)],
    ["Improvement", `${improvement(result).toFixed(1)}%`],
    chipLine(design, result),
    ["Density", `${percent(density.mean)} in the mean, ${percent(density.peak)} in the fullest places`],
    ...congestionLines(result.congestion),
    ...timingLines(timing),
    ["Legal", result.legal ? "yes" : "no"],
    ["Final temperature", String(Number(result.finalTemperature.toPrecision(3)))],
    ["Moves", `${figure(moves)} (${result.schedule} schedule, seed ${result.seed})`],
    ["Run time", `${seconds.toFixed(2)} s (${backend}, ${threads} thread${threads === 1 ? "" : "s"})`],
  ];
  if (interrupted) lines.push(["Interrupted", "yes: this is the best placement so far, not a finished one"]);
  return listing(lines);
}
