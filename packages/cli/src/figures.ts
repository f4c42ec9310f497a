import type { CongestionSummary, Design, TimingReport } from "@anneal/engine";
import { formatNumber } from "@anneal/engine/render";
import { plainText } from "./terminal.js";

export type Line = [label: string, value: string];

export function figure(value: number): string {
  return formatNumber(value, Number.isInteger(value) || Math.abs(value) < 0.1 ? undefined : 2);
}

function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function length(design: Design, value: number): string {
  return `${figure(value)} ${design.lengthUnit ?? ""}`.trimEnd();
}

export function percent(share: number, digits = 0): string {
  return `${formatNumber(100 * share, digits)}%`;
}

export function designLine({ name, cells, nets }: Design): Line {
  return ["Design", `${name}: ${count(cells.count, "cell")}, ${count(nets.count, "net")}`];
}

export function chipLine(design: Design, chip: { width: number; height: number; area: number }): Line {
  const area = `${length(design, chip.area)}${design.lengthUnit ? "²" : ""}`;
  return ["Chip", `width ${length(design, chip.width)}, height ${length(design, chip.height)}, area ${area}`];
}

export function congestionLines(congestion?: CongestionSummary): Line[] {
  if (!congestion) return [];
  const { peak, overflowArea } = congestion;
  const overflow = peak > 1 ? `; ${percent(overflowArea, 1)} of the die needs more than it has` : "";
  return [["Congestion", `the fullest place needs ${percent(peak)} of its tracks${overflow}`]];
}

export function timingLines(timing?: TimingReport): Line[] {
  if (!timing) return [];
  const { criticalPath: path, endpointSlacks, worstSlack, tns, timeUnit } = timing;
  if (path.length === 0) return [["Timing", "the constraints cover no path"]];
  const time = (value: number): string => `${formatNumber(value)} ${timeUnit}`;
  const failing = endpointSlacks.filter((slack) => slack < 0).length;
  const [start, end] = [path[0], path[path.length - 1]];
  const cells = new Set(path.filter(({ master }) => master).map(({ cell }) => cell)).size;
  return [
    ["Worst slack", time(worstSlack)],
    ["TNS", `${time(tns)} (${figure(failing)} of ${figure(endpointSlacks.length)} endpoints fail)`],
    ["Critical path", `${start.name} to ${end.name}, ${count(cells, "cell")}, arrives at ${time(end.arrival)}`],
  ];
}

/** Labels and values in two columns. */
export function listing(lines: Line[]): string {
  const width = Math.max(...lines.map(([label]) => label.length));
  return plainText(lines.map(([label, value]) => `${label.padEnd(width)}  ${value}\n`).join(""));
}
