import { ORIENTATIONS, type Row } from "../../design/design.js";
import { isQuarterTurn } from "../../design/orientation.js";
import { findRowOverlap } from "../../design/validate-rows.js";
import { checkCount } from "../text/declared-count.js";
import { Scanner, type Source } from "../text/scanner.js";
import { readHeader } from "./header.js";

const FIELDS = "Coordinate, Height, Sitewidth, Sitespacing, Siteorient, Sitesymmetry, SubrowOrigin, NumSites or End";

interface ListedRow {
  row: Row;
  line: number;
}

/** Reads `CoreRow` ... `End` blocks. Each subrow becomes a row; they come back bottom to top, then left to right. */
export function readRows(source: Source): Row[] {
  const scanner = new Scanner(source, ":");
  const { numrows } = readHeader(scanner, { numrows: "rows" });
  const listed: ListedRow[] = [];
  let coreRows = 0;
  for (; !scanner.atLineEnd; scanner.nextLine(), coreRows++) {
    const line = scanner.line;
    for (const row of readCoreRow(scanner)) if (row.sites > 0) listed.push({ row, line });
    scanner.checkLimit("rows", listed.length);
  }
  checkCount(scanner, numrows, coreRows, "row");
  listed.sort((a, b) => a.row.y - b.row.y || a.row.x - b.row.x);
  const rows = listed.map(({ row }) => row);
  const lines = findRowOverlap(rows)?.map((row) => listed[row].line);
  return lines ? scanner.fail(`the row overlaps the one on line ${lines[0]}`, lines[1]) : rows;
}

function readCoreRow(scanner: Scanner): Row[] {
  const line = scanner.line;
  scanner.expect("corerow", '"CoreRow"');
  if (scanner.is("vertical")) scanner.fail('vertical rows are not supported; expected "CoreRow Horizontal"');
  scanner.accept("horizontal");
  const field = (keyword: string): boolean => {
    if (!scanner.accept(keyword)) return false;
    scanner.accept(":");
    return true;
  };
  let y: number | undefined;
  let height: number | undefined;
  let siteWidth: number | undefined;
  let spacing: number | undefined;
  let siteOrientation = 0;
  const origins: number[] = [];
  const siteCounts: number[] = [];
  while (!scanner.accept("end")) {
    if (scanner.atLineEnd) {
      if (!scanner.nextLine()) scanner.unexpected(`"End" for the row on line ${line}`);
    } else if (field("coordinate")) y = scanner.takeNumber("the row's y coordinate");
    else if (field("height")) height = takeLength(scanner, "the row's height");
    else if (field("sitewidth")) siteWidth = takeLength(scanner, "the site width");
    else if (field("sitespacing")) spacing = takeLength(scanner, "the site spacing");
    else if (field("siteorient")) siteOrientation = takeSiteOrientation(scanner);
    else if (field("sitesymmetry")) scanner.takeRest(Infinity);
    else if (field("subroworigin"))
      scanner.checkLimit("rows", origins.push(scanner.takeNumber("the row's x coordinate")));
    else if (field("numsites")) scanner.checkLimit("rows", siteCounts.push(scanner.takeCount("sites in a row")));
    else scanner.unexpected(FIELDS);
  }
  scanner.expectLineEnd();

  const lacks = (name: string): never => scanner.fail(`the row has no ${name}`, line);
  if (origins.length === 0 || origins.length < siteCounts.length) lacks("SubrowOrigin");
  return origins.map((x, subrow) => ({
    x,
    y: y ?? lacks("Coordinate"),
    height: height ?? lacks("Height"),
    pitch: spacing ?? siteWidth ?? lacks("Sitespacing"),
    sites: siteCounts.at(subrow) ?? lacks("NumSites"),
    ...(siteOrientation > 0 && { siteOrientation }),
  }));
}

/** Contest files have a 1 here, which stands for N. No cell in a row can take a quarter turn. */
function takeSiteOrientation(scanner: Scanner): number {
  const orientation = ORIENTATIONS.indexOf(scanner.takeRest(Infinity).toUpperCase());
  return orientation < 0 || isQuarterTurn(orientation) ? 0 : orientation;
}

function takeLength(scanner: Scanner, what: string): number {
  if (!(scanner.number() > 0)) scanner.unexpected(`${what} (a number above 0)`);
  return scanner.takeNumber(what);
}
