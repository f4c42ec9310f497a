import { tableCsv, tableMarkdown, tablePdf, tableText } from "@anneal/engine/render";

export const TABLE_WRITERS = { text: tableText, markdown: tableMarkdown, csv: tableCsv, pdf: tablePdf };
