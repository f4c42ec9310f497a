import type { PDFDocument } from "pdfkit";
import { INK } from "../picture/picture.js";
import { escapeCodePoint, printable } from "../text.js";
import { columnWidths, numericColumns, shownRows, type Table } from "./table.js";

// Sizes in points.
const A4 = { short: 595, long: 842 };
const MARGIN = 42;
const FONT_SIZE = 9;
const TITLE_SIZE = 14;
const PADDING = 5;
/** Longer text wraps. */
const MAX_COLUMN_WIDTH = 220;

type Rule = { width: number; colour: string };
const HEADING_RULE: Rule = { width: 0.9, colour: INK.colour };
const ROW_RULE: Rule = { width: 0.3, colour: "#c8ccd2" };

const REGULAR = "Helvetica";
const BOLD = "Helvetica-Bold";
/** What PDF's built-in fonts lack: they hold Latin-1 and a few more. */
const NOT_IN_FONT = /[^ -~\xa0-\xffŒœŠšŸŽžƒ–—‘’‚“”„†‡•…‰‹›€™]/gu;

/** A4 pages, turned when the table is wide, with the headings on each. */
export async function tablePdf(table: Table): Promise<Uint8Array<ArrayBuffer>> {
  const [pdfkit, { toBytes }, regular, bold] = await Promise.all([
    import("pdfkit"),
    import("pdfkit/output"),
    import("pdfkit/standard-fonts/Helvetica"),
    import("pdfkit/standard-fonts/HelveticaBold"),
  ]);
  pdfkit.registerStdFonts(regular.default, bold.default);
  const document = new pdfkit.PDFDocument({
    autoFirstPage: false,
    info: { Title: printable(table.title ?? "Results") },
  });
  const bytes = toBytes(document);
  drawTable(document, table);
  document.end();
  return bytes;
}

/** PDFKit's own tables cut some texts short, so the rows are laid out here. */
function drawTable(document: PDFDocument, table: Table): void {
  const [headings, ...rows] = shownRows(table).map((row) => row.map(encodable));
  const numeric = numericColumns(table);
  document.font(BOLD, FONT_SIZE);
  const widthOf = (text: string): number => Math.min(document.widthOfString(text) + 1, MAX_COLUMN_WIDTH) + 2 * PADDING;
  const natural = columnWidths([headings, ...rows], widthOf);
  const tableWidth = natural.reduce((sum, width) => sum + width, 0);
  const [pageWidth, pageHeight] = tableWidth > A4.short - 2 * MARGIN ? [A4.long, A4.short] : [A4.short, A4.long];
  const stretch = (pageWidth - 2 * MARGIN) / tableWidth;
  const fontSize = FONT_SIZE * Math.min(stretch, 1);
  const padding = PADDING * Math.min(stretch, 1);
  const boxes = natural.map((width, column) => ({
    width: width * stretch - 2 * padding,
    align: numeric[column] ? "right" : "left",
  }));
  const addPage = (): unknown => document.addPage({ size: [pageWidth, pageHeight], margin: MARGIN });

  function heightOf(row: string[], font: string): number {
    document.font(font, fontSize);
    return Math.max(...row.map((text, column) => document.heightOfString(text, boxes[column]))) + 1.5 * PADDING;
  }

  function drawRow(row: string[], font: string, rule: Rule): void {
    const top = document.y;
    const bottom = top + heightOf(row, font);
    let x = MARGIN + padding;
    row.forEach((text, column) => {
      document.text(text, x, top + PADDING, boxes[column]);
      x += boxes[column].width + 2 * padding;
    });
    document
      .lineWidth(rule.width)
      .moveTo(MARGIN, bottom)
      .lineTo(pageWidth - MARGIN, bottom)
      .stroke(rule.colour);
    document.y = bottom;
  }

  function drawParagraph(text: string, font: string, size: number): void {
    document.font(font, size).text(encodable(printable(text)), MARGIN, document.y + PADDING);
  }

  addPage();
  if (table.title) drawParagraph(table.title, BOLD, TITLE_SIZE);
  document.y += PADDING;
  drawRow(headings, BOLD, HEADING_RULE);
  for (const row of rows) {
    if (document.y + heightOf(row, REGULAR) > pageHeight - MARGIN) {
      addPage();
      drawRow(headings, BOLD, HEADING_RULE);
    }
    drawRow(row, REGULAR, ROW_RULE);
  }
  document.y += PADDING;
  for (const note of table.notes ?? []) drawParagraph(note, REGULAR, FONT_SIZE);
}

/** Spells out what the font cannot show, so that different names stay different. */
function encodable(text: string): string {
  return text.normalize().replace(NOT_IN_FONT, escapeCodePoint);
}
