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

const REGULAR = "Helvetica";
const BOLD = "Helvetica-Bold";
/** What PDF's built-in fonts lack: they hold Latin-1 and a few more. */
const NOT_IN_FONT = /[^ -~\xa0-\xffŒœŠšŸŽžƒ–—‘’‚“”„†‡•…‰‹›€™]/gu;

/** A4 pages, turned when the table is wide, with the headings on each. */
export async function tablePdf(table: Table): Promise<Uint8Array<ArrayBuffer>> {
  const [{ PDFDocument, registerStdFonts }, { toBytes }, regular, bold] = await Promise.all([
    import("pdfkit"),
    import("pdfkit/output"),
    import("pdfkit/standard-fonts/Helvetica"),
    import("pdfkit/standard-fonts/HelveticaBold"),
  ]);
  registerStdFonts(regular.default, bold.default);
  const document = new PDFDocument({ autoFirstPage: false, info: { Title: printable(table.title ?? "Results") } });
  const bytes = toBytes(document);

  const rows = shownRows(table).map((row) => row.map(encodable));
  const numeric = numericColumns(table);
  document.font(BOLD, FONT_SIZE);
  const natural = columnWidths(
    rows,
    (text) => Math.min(document.widthOfString(text), MAX_COLUMN_WIDTH) + 2 * PADDING + 1,
  );
  const tableWidth = natural.reduce((sum, width) => sum + width, 0);
  const turned = tableWidth > A4.short - 2 * MARGIN;
  const stretch = ((turned ? A4.long : A4.short) - 2 * MARGIN) / tableWidth;
  const shrink = Math.min(stretch, 1);

  document.addPage({ size: "A4", layout: turned ? "landscape" : "portrait", margin: MARGIN });
  if (table.title)
    document
      .font(BOLD, TITLE_SIZE)
      .text(encodable(printable(table.title)))
      .moveDown(0.6);
  document.font(REGULAR, FONT_SIZE * shrink).table({
    headerRows: 1,
    columnStyles: natural.map((width) => width * stretch),
    data: rows.map((row, index) =>
      row.map((text, column) => ({
        text,
        font: { src: index === 0 ? BOLD : REGULAR },
        align: { x: numeric[column] ? "right" : "left", y: "top" },
        padding: { top: PADDING, bottom: PADDING / 2, left: PADDING * shrink, right: PADDING * shrink },
        border: { top: 0, left: 0, right: 0, bottom: index === 0 ? 0.9 : 0.3 },
        borderColor: index === 0 ? INK.colour : "#c8ccd2",
      })),
    ),
  });
  document.font(REGULAR, FONT_SIZE).moveDown(1);
  for (const note of table.notes ?? []) document.text(encodable(printable(note))).moveDown(0.3);
  document.end();
  return bytes;
}

/** Spells out what the font cannot show, so that different names stay different. */
function encodable(text: string): string {
  return text.normalize().replace(NOT_IN_FONT, escapeCodePoint);
}
