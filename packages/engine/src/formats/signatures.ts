// How each kind of file is known by its content.
import type { Kind } from "./kinds.js";

export interface Signature {
  kind: Kind;
  /** Matches the file from its first line of content. Tokens are one space apart and each line ends in "\n". */
  opening: RegExp;
  /** Matches a faulty first line. Such a line is no title: it goes to the reader, which says what is wrong. */
  damaged?: RegExp;
}

/** In these patterns, `N` stands for a number. */
function pattern(source: string): RegExp {
  return new RegExp(`^(?:${source.replaceAll("N", String.raw`[-+]?[\d.][-+\d.e]*`)})`, "i");
}

export const SIGNATURES: Signature[] = [
  { kind: "html", opening: pattern(String.raw`<(!doctype|!--|\?xml|html|head|body|meta|script|div|pre)`) },
  { kind: "lfsPointer", opening: pattern(String.raw`version https://git-lfs`) },
  { kind: "aux", opening: pattern(String.raw`rowbasedplacement\b|\w+ ?:.*\.nodes\b.*\.scl\b`) },
  { kind: "nodes", opening: pattern(String.raw`ucla nodes\b|num(nodes|terminals)\b`) },
  { kind: "nets", opening: pattern(String.raw`ucla nets\b|num(nets|pins)\b|netdegree\b`) },
  { kind: "wts", opening: pattern(String.raw`ucla wts\b`) },
  { kind: "scl", opening: pattern(String.raw`ucla scl\b|numrows\b|corerow\b`) },
  { kind: "shapes", opening: pattern(String.raw`(ucla )?shapes N\n|numnonrectangularnodes\b`) },
  { kind: "pl", opening: pattern(String.raw`ucla pl\b`) },
  { kind: "pl", opening: pattern(String.raw`\S+ N N ?[:/] ?f?[nsew]\b`), damaged: pattern(String.raw`\S+ N\s`) },
  { kind: "blif", opening: pattern(String.raw`\.(model|inputs|outputs|names)\s`) },
  { kind: "oldIscas", opening: pattern(String.raw`\d+ \S+ inpt \d`) },
  {
    kind: "bench",
    opening: pattern(String.raw`(input|output) ?\(|[^\s=]+ ?= ?(\w+( 0x\w+)? ?\(|(vdd|gnd)\n)`),
    damaged: pattern(String.raw`(input|output)( \S+)?\n|[^\s=]+ ?=|(\S+ )?\w+\(`),
  },
  { kind: "coordinates", opening: pattern(String.raw`N\nN N N\n(N N\n|$)`) },
  { kind: "ispd98", opening: pattern(String.raw`N\nN\n`), damaged: pattern(String.raw`0\n`) },
  {
    kind: "grid",
    opening: pattern(String.raw`N N N N( N)?\n`),
    damaged: pattern(String.raw`N[ ,;]+N[\s,;]|\S+ N N N\n|N \S+ N N\n`),
  },
];

/** Blanks, comments, attributes and compiler directives. */
const PREAMBLE = /\s+|\/\/.*|`.*|\/\*[^]*?\*\/|\(\*[^]*?\*\)/y;
const MODULE = /(?:macro)?module\s+(?:\\\S+\s|[\w$]+)\s*[(;#/]/y;
const LIBRARY = /library\s*\(/y;

/** Verilog and Liberty open with block comments, whose lines may look like anything. */
export function kindAfterComments(text: string): Kind | undefined {
  let start = 0;
  for (PREAMBLE.lastIndex = 0; PREAMBLE.test(text);) start = PREAMBLE.lastIndex;
  MODULE.lastIndex = LIBRARY.lastIndex = start;
  if (MODULE.test(text)) return "verilog";
  return LIBRARY.test(text) ? "liberty" : undefined;
}

const DEF_STATEMENT = /(?:^|;)[ \t]*(?:DESIGN\s+\S+?\s*;|UNITS\s+DISTANCE\s|DIEAREA\s*\(|COMPONENTS\s+\d+\s*;)/im;
const LEF_STATEMENT =
  /^[ \t]*(?:(?:MACRO|SITE|LAYER)\s+[^\s=(]+\s+(?:#.*[\r\n]\s*)*(?:CLASS|FOREIGN|ORIGIN|SIZE|SYMMETRY|SITE|SOURCE|PIN|TYPE|PROPERTY|FIXEDMASK)\s|(?:UNITS\s+)?DATABASE\s+MICRONS\s|END\s+(?:LIBRARY|PROPERTYDEFINITIONS)\b|(?:VIARULE|NONDEFAULTRULE|MANUFACTURINGGRID)\s+[^\s=(]|VIA\s+\S+\s+(?:DEFAULT|LAYER)\s)/im;

/** LEF and DEF may open with almost any statement, so the whole file is searched. */
export function kindByLefDefStatement(text: string): Kind | undefined {
  if (DEF_STATEMENT.test(text)) return "def";
  return LEF_STATEMENT.test(text) ? "lef" : undefined;
}

/** For files with no telling first line. */
export function kindByStatement(text: string): Kind | undefined {
  if (/^[ \t]*(?:endmodule\b|module[ \t]+[\w$]+[ \t]*[(;])/m.test(text)) return "verilog";
  return /^[ \t]*(?:create_clock|set_(?:in|out)put_delay|set_load|set_units)[ \t]/m.test(text) ? "sdc" : undefined;
}

const HMETIS_HEADER = /^(\d+) (\d+)(?: (0|1|10|11))?\n\d/;

/** Its first line could be a grid netlist's with a number left out, so the count of lines decides. */
export function isHmetis(opening: string, text: string): boolean {
  const [, nets, nodes, weights] = HMETIS_HEADER.exec(opening)?.map(Number) ?? [];
  if (nets === undefined) return false;
  let lines = 0;
  for (const line = /^[ \t]*\d/gm; line.test(text);) lines++;
  return lines === 1 + nets + (weights >= 10 ? nodes : 0);
}
