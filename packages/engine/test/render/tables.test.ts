import { formatNumber, tableCsv, tableMarkdown, tablePdf, tableText } from "@anneal/engine/render";
import { parse } from "csv-parse/sync";
import { marked } from "marked";
import { parseFragment } from "parse5";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { HOSTILE_NAME, htmlElements } from "./fixtures.js";

const columns = [{ heading: "Circuit" }, { heading: "HPWL", digits: 1 }];
const tableOf = (names) => ({ columns, rows: names.map((name) => [name, -1234.56]) });
const pdfPages = async (table) => (await extractText(await tablePdf(table))).text;

test.each([
  [0, undefined, "0"],
  [52128973.4, undefined, "52,128,973"],
  [12.3456, undefined, "12.35"],
  [0.00012345, undefined, "0.0001234"],
  [1.2e-5, undefined, "1.2e-5"],
  [1e21, 0, "1e21"],
  [-1234.5, 2, "-1,234.50"],
  [-0.01, 1, "0.0"],
  [NaN, 1, "n/a"],
])("%s with %s digits reads %s", (value, digits, text) => {
  expect(formatNumber(value, digits)).toBe(text);
});

test("terminal text is aligned, wide characters included", () => {
  const table = {
    title: "Results",
    columns,
    rows: [
      ["日本", 5],
      ["b", 1234.56],
      ["c", null],
    ],
    notes: ["Seed 1"],
  };
  expect(tableText(table).split("\n")).toEqual([
    "Results",
    "",
    "Circuit     HPWL",
    "-------  -------",
    "日本         5.0",
    "b        1,234.6",
    "c",
    "",
    "Seed 1",
    "",
  ]);
});

test("no name can steer the terminal", () => {
  const name = "a\x1b[2J\n\u202eb";
  const text = tableText({ ...tableOf([name]), title: name, notes: [name] });
  expect(text.split("a\\u{1b}[2J\\u{a}\\u{202e}b")).toHaveLength(4);
});

test("Markdown shows every name as it is", () => {
  const names = [HOSTILE_NAME, "a|b", "*a* _b_ `c` ~~d~~", "![a](b)", "a\\", "&amp;", "www.a.test", "http://a.test"];
  const notes = [...names, "# a", "- a", "1. a", "---"];
  const elements = htmlElements(
    parseFragment(marked.parse(tableMarkdown({ ...tableOf(names), title: names[2], notes }))),
  );
  const texts = (tag) => elements.filter((element) => element.tag === tag).map(({ text }) => text);
  expect(new Set(elements.map(({ tag }) => tag))).toEqual(
    new Set(["h2", "table", "thead", "tbody", "tr", "th", "td", "p"]),
  );
  expect(texts("td")).toEqual(names.flatMap((name) => [name, "-1,234.6"]));
  expect(texts("p")).toEqual(notes);
  expect(texts("h2")).toEqual([names[2]]);
});

test("CSV keeps names and whole numbers", () => {
  const names = ['a,"b"', " padded ", "é", "a-b"];
  expect(parse(tableCsv(tableOf(names)))).toEqual([["Circuit", "HPWL"], ...names.map((name) => [name, "-1234.56"])]);
});

test("CSV holds no formula", () => {
  const rows = parse(tableCsv(tableOf(["=1+1", "+1", "-1", "@A1", " =1", "\t=1", "a;=1"])), { from: 2 });
  expect(rows.map(([name]) => name)).toEqual(["'=1+1", "'+1", "'-1", "'@A1", "' =1", "\\u{9}=1", "a;'=1"]);
});

test("a PDF has every row, and the headings on each page", async () => {
  const names = Array.from({ length: 100 }, (_, row) => `circuit${row}`);
  const pages = await pdfPages({ ...tableOf(names), title: "Results", notes: ["Seed 1"] });
  expect(pages.length).toBeGreaterThan(1);
  for (const page of pages) expect(page).toContain("Circuit HPWL");
  expect(pages.join("\n").match(/circuit\d+(?= -1,234.6)/g)).toEqual(names);
  expect(pages[0]).toMatch(/^Results/);
  expect(pages.at(-1)).toMatch(/Seed 1$/);
});

test("a PDF keeps names as text, and spells out what its font lacks", async () => {
  const [page] = await pdfPages(tableOf([") Tj (\\", "café", "日"]));
  expect(page.split("\n").slice(1)).toEqual([") Tj (\\ -1,234.6", "café -1,234.6", "\\u{65e5} -1,234.6"]);
});

test("a long name wraps in a PDF, and no number does", async () => {
  const figures = Array(12).fill(12_345_678);
  const wide = [{ heading: "Circuit" }, ...figures.map(() => ({ heading: "Improvement" }))];
  const [page] = await pdfPages({ columns: wide, rows: [["x".repeat(200), ...figures]] });
  expect([/Improvement/g, /12,345,678/g, /x/g].map((part) => page.match(part).length)).toEqual([12, 12, 200]);
});

test("a table without rows is just its headings", async () => {
  expect(tableCsv(tableOf([]))).toBe("Circuit,HPWL\n");
  expect(await pdfPages(tableOf([]))).toEqual(["Circuit HPWL"]);
});
