import type { Design } from "@anneal/engine";
import { formatNumber } from "@anneal/engine/render";
import { plainText } from "./terminal.js";

export function figure(value: number): string {
  return formatNumber(value, Number.isInteger(value) ? 0 : 2);
}

export function unitOf({ format }: Design): string | undefined {
  return format === "def" ? "µm" : undefined;
}

export function length(design: Design, value: number): string {
  return `${figure(value)} ${unitOf(design) ?? ""}`.trimEnd();
}

export function designLine({ name, cells, nets }: Design): [string, string] {
  return ["Design", `${name}: ${figure(cells.count)} cells, ${figure(nets.count)} nets`];
}

export function chipLine(design: Design, chip: { width: number; height: number; area: number }): [string, string] {
  const area = `${length(design, chip.area)}${unitOf(design) ? "²" : ""}`;
  return ["Chip", `width ${length(design, chip.width)}, height ${length(design, chip.height)}, area ${area}`];
}

/** Labels and values in two columns. */
export function listing(lines: [string, string][]): string {
  const width = Math.max(...lines.map(([label]) => label.length));
  return plainText(lines.map(([label, value]) => `${label.padEnd(width)}  ${value}\n`).join(""));
}
