import type { jsPDF } from "jspdf";
import { INK } from "../picture/picture.js";
import { escapeCodePoint, printable } from "../text.js";
import { columnWidths, contextLine, numericColumns, shownRows, type Table } from "./table.js";

// Sizes in points.
const A4_WIDTH = 595;
const MARGIN = 42;
const FONT_SIZE = 9;
const TITLE_SIZE = 15;
const HEADING_SIZE = 11;
const LINE_SPACING = 1.4;
const PADDING = 4;
const BULLET_INDENT = 10;
/** Longer text wraps. */
const MAX_COLUMN_WIDTH = 220;

const FONT = "helvetica";
/** What PDF's built-in fonts lack: they hold Latin-1 and a few more. */
const NOT_IN_FONT = /[^ -~\xa0-\xffŒœŠšŸŽžƒ–—‘’‚“”„†‡•…‰‹›€™]/gu;

/** A4 pages, turned when the table is wide, with the headings on each. */
export async function tablePdf(table: Table): Promise<Uint8Array<ArrayBuffer>> {
  const [{ jsPDF }, { autoTable }] = await Promise.all([import("jspdf"), import("jspdf-autotable")]);
  const rows = shownRows(table).map((row) => row.map(encodable));
  const ruler = new jsPDF({ unit: "pt" }).setFont(FONT, "bold").setFontSize(FONT_SIZE);
  const widths = columnWidths(rows, (text) => Math.min(ruler.getTextWidth(text) + 1, MAX_COLUMN_WIDTH) + 2 * PADDING);
  const tableWidth = widths.reduce((sum, width) => sum + width, 0);
  const isWide = tableWidth > A4_WIDTH - 2 * MARGIN;
  const document = new jsPDF({ unit: "pt", orientation: isWide ? "landscape" : "portrait", putOnlyUsedFonts: true });
  document.setDocumentProperties({ title: encodable(table.title ?? "Results") });

  const text = new TextFlow(document);
  if (table.title) text.paragraph(table.title, TITLE_SIZE, "bold");
  if (table.context) text.paragraph(contextLine(table), FONT_SIZE, "normal");
  const numeric = numericColumns(table);
  // A table that is too wide gets smaller type, because left to itself the library would break numbers over lines.
  const stretch = (document.internal.pageSize.getWidth() - 2 * MARGIN) / tableWidth;
  const shrink = Math.min(stretch, 1);
  autoTable(document, {
    head: rows.slice(0, 1),
    body: rows.slice(1),
    startY: text.y + PADDING,
    margin: MARGIN,
    theme: "plain",
    rowPageBreak: "avoid",
    styles: { fontSize: FONT_SIZE * shrink, cellPadding: PADDING * shrink, textColor: INK.colour },
    columnStyles: Object.fromEntries(widths.map((width, column) => [column, { cellWidth: width * stretch }])),
    headStyles: { lineColor: INK.colour, lineWidth: { bottom: 0.9 } },
    bodyStyles: { lineColor: "#c8ccd2", lineWidth: { bottom: 0.3 } },
    didParseCell: ({ cell, column }) => void (cell.styles.halign = numeric[column.index] ? "right" : "left"),
    didDrawPage: ({ cursor }) => void (text.y = cursor!.y + PADDING),
  });
  for (const note of table.notes ?? []) text.paragraph(note, FONT_SIZE, "normal");
  if (table.method?.length) {
    text.y += HEADING_SIZE;
    text.paragraph("Method", HEADING_SIZE, "bold");
    for (const point of table.method) text.paragraph(point, FONT_SIZE, "normal", "•");
  }
  return new Uint8Array(document.output("arraybuffer"));
}

/** Paragraphs one under another, over as many pages as they need. */
class TextFlow {
  y = MARGIN;

  constructor(private readonly document: jsPDF) {}

  paragraph(text: string, size: number, style: "normal" | "bold", bullet?: string): void {
    const document = this.document.setFont(FONT, style).setFontSize(size).setTextColor(INK.colour);
    const { pageSize } = document.internal;
    const left = MARGIN + (bullet ? BULLET_INDENT : 0);
    const lines: string[] = document.splitTextToSize(encodable(text), pageSize.getWidth() - MARGIN - left);
    lines.forEach((line, index) => {
      this.y += size * LINE_SPACING;
      if (this.y > pageSize.getHeight() - MARGIN) {
        document.addPage();
        this.y = MARGIN + size;
      }
      if (bullet && index === 0) document.text(bullet, MARGIN, this.y);
      document.text(line, left, this.y);
    });
    this.y += PADDING;
  }
}

/** Spells out what the font cannot show, so that different names stay different. */
function encodable(text: string): string {
  return printable(text).normalize().replace(NOT_IN_FONT, escapeCodePoint);
}
