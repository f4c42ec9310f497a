import { printable } from "../text.js";
import { columnWidths, contextLine, numericColumns, shownRows, type Table } from "./table.js";

const DOUBLE_WIDTH = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uff01-\uff60]/gu;
/** Enough for any figure, and too few for the noise of binary fractions. */
const CSV_PRECISION = 14;

/** Aligned columns for a terminal. */
export function tableText(table: Table): string {
  const [headings, ...rows] = aligned(shownRows(table), numericColumns(table));
  const rule = headings.map((heading) => "-".repeat(terminalWidth(heading)));
  const lines = [headings, rule, ...rows].map((row) => row.join("  ").trimEnd());
  const head = [table.title ?? "", contextLine(table)].filter(Boolean).map(printable).join("\n");
  return paragraphs([head, lines.join("\n"), (table.notes ?? []).map(printable).join("\n")]);
}

export function tableMarkdown(table: Table): string {
  const numeric = numericColumns(table);
  const escaped = shownRows(table).map((row) => row.map(escapeMarkdown));
  const [headings, ...rows] = aligned(escaped, numeric);
  const rule = headings.map((heading, column) => (numeric[column] ? "-:" : "--").padStart(terminalWidth(heading), "-"));
  const lines = [headings, rule, ...rows].map((row) => `| ${row.join(" | ")} |`);
  const title = table.title ? `## ${markdownLine(table.title)}` : "";
  return paragraphs([
    title,
    markdownLine(contextLine(table)),
    lines.join("\n"),
    ...(table.notes ?? []).map(markdownLine),
  ]);
}

/** Headings and rows only, with numbers unrounded. */
export function tableCsv({ columns, rows, context = {} }: Table): string {
  const lines = [
    [...columns.map(({ heading }) => heading), ...Object.keys(context)],
    ...rows.map((row) => [...columns.map((_, column) => row[column] ?? ""), ...Object.values(context)]),
  ];
  return lines.map((line) => `${line.map(csvField).join(",")}\n`).join("");
}

function csvField(value: string | number): string {
  if (typeof value === "number") return Number.isFinite(value) ? String(Number(value.toPrecision(CSV_PRECISION))) : "";
  // An apostrophe keeps a spreadsheet from running a name as a formula, also where it splits lines at semicolons.
  const text = printable(value).replace(/(^|;)(?=[\s"]*[=+\-@])/g, "$1'");
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~$#@]|:(?=\/\/)|(?<=www)\./gi, "\\$&");
}

/** At the start of a line, more characters have a meaning than inside one. */
function markdownLine(text: string): string {
  return escapeMarkdown(printable(text).trim()).replace(/^[-+=]|(?<=^\d+)[.)]/, "\\$&");
}

function aligned(rows: string[][], numeric: boolean[]): string[][] {
  const widths = columnWidths(rows, terminalWidth);
  return rows.map((row) =>
    row.map((text, column) => {
      const padding = " ".repeat(widths[column] - terminalWidth(text));
      return numeric[column] ? padding + text : text + padding;
    }),
  );
}

function terminalWidth(text: string): number {
  return [...text.normalize().replace(/\p{M}/gu, "").replace(DOUBLE_WIDTH, "  ")].length;
}

function paragraphs(parts: string[]): string {
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
