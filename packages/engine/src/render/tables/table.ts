import { formatNumber, printable } from "../text.js";

/** Plain data for every kind of table. Strings are never read as markup; null leaves a cell blank. */
export interface Table {
  title?: string;
  /** What all rows share, by label. It is a line under the title, and in CSV, which has none, more columns. */
  context?: Record<string, string>;
  /** `digits` is how many decimals a column's numbers show. */
  columns: { heading: string; digits?: number }[];
  rows: (string | number | null)[][];
  /** Lines under the table. */
  notes?: string[];
  /** How the figures were made. Only a PDF shows these, as bullets. */
  method?: string[];
}

/** A table as people read it: the headings, then the rows, all as printable text. */
export function shownRows({ columns, rows }: Table): string[][] {
  const body = rows.map((row) =>
    columns.map(({ digits }, column) => {
      const value = row[column] ?? "";
      return typeof value === "number" ? formatNumber(value, digits) : printable(value);
    }),
  );
  return [columns.map(({ heading }) => printable(heading)), ...body];
}

export function contextLine({ context = {} }: Pick<Table, "context">): string {
  return Object.entries(context)
    .map(([label, value]) => `${label}: ${value}`)
    .join(", ");
}

/** Columns of numbers are aligned to the right. */
export function numericColumns({ columns, rows }: Table): boolean[] {
  return columns.map(
    ({ digits }, column) => digits !== undefined || rows.some((row) => typeof row[column] === "number"),
  );
}

/** The largest width in each column. */
export function columnWidths(rows: string[][], widthOf: (text: string) => number): number[] {
  return rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, widthOf(row[column])), 0));
}
