import type { Design, Placement } from "../../design/design.js";
import { type Chart, chartPicture } from "../charts/chart.js";
import { type LayoutOptions, layoutPicture } from "../layout/layout.js";
import { toPng } from "../picture/png.js";
import { toSvg } from "../picture/svg.js";
import { escapeMarkup } from "../text.js";

/** Larger layouts go in as pixels: a shape for each cell would make the page huge and slow. */
const MAX_VECTOR_CELLS = 5000;
/** Pictures are drawn at about the size at which they are shown, so that their text matches the page's. */
const LAYOUT_SIZE = 440;
const CHART_SIZE = { width: 520, height: 320 };

/** Two to a line, or one on a narrow screen. */
export function pairs(parts: string[]): string {
  return `<div class="pair">${parts.join("")}</div>`;
}

export function chartHtml(chart: Chart): string {
  return toSvg(chartPicture(chart, CHART_SIZE));
}

export async function layoutHtml(design: Design, placement: Placement, options: LayoutOptions): Promise<string> {
  const picture = layoutPicture(design, placement, { size: LAYOUT_SIZE, ...options });
  if (design.cells.count <= MAX_VECTOR_CELLS && design.rows.length <= MAX_VECTOR_CELLS) return toSvg(picture);
  const bytes = Array.from(await toPng(picture), (byte) => String.fromCharCode(byte)).join("");
  return `<img alt="${escapeMarkup(picture.title)}" src="data:image/png;base64,${btoa(bytes)}">`;
}

export function tableHtml(rows: string[][], headings?: string[]): string {
  const line = (row: string[], tag: string): string =>
    `<tr>${row.map((text) => `<${tag}>${escapeMarkup(text)}</${tag}>`).join("")}</tr>`;
  return `<table>${headings ? line(headings, "th") : ""}${rows.map((row) => line(row, "td")).join("\n")}</table>`;
}
