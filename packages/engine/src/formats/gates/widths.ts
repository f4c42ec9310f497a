import { OptionError } from "../../errors.js";
import { MAX_GATE_WIDTH } from "../text/limits.js";
import { grouped, quote } from "../text/messages.js";
import { Scanner } from "../text/scanner.js";
import { decodeText, type InputFile } from "../text/decode.js";

export interface GateType {
  /** In sites. */
  width: number;
  /** The width is for two inputs, and grows in proportion. */
  scales: boolean;
}

const FIXED_WIDTHS = { INPUT: 1, OUTPUT: 1, NOT: 1, INV: 1, BUFF: 2, BUF: 2, DFF: 9 };
/** The types that ABC adds: constants, look-up tables, and its flip-flop with reset, set and enable. */
const ABC_WIDTHS = { VDD: 1, GND: 1, LUT: 4, DFFRSE: 9 };
const TWO_INPUT_WIDTHS = { NAND: 2, NOR: 3, AND: 3, OR: 4, XOR: 5, XNOR: 6 };
/** A width given for a name on the left also holds for those on the right, unless they have their own. */
const SYNONYMS = new Map([
  ["I/O", ["INPUT", "OUTPUT"]],
  ["IO", ["INPUT", "OUTPUT"]],
  ["NOT", ["INV"]],
  ["INV", ["NOT"]],
  ["BUFF", ["BUF"]],
  ["BUF", ["BUFF"]],
]);

const VALID_WIDTH = `a whole number from 1 to ${grouped(MAX_GATE_WIDTH)}`;
/** Passing over these makes CSV, `TYPE = width` and a JSON object all read as pairs of a type and a width. */
const SEPARATORS = ",;:={}\"'";

function isValidWidth(width: number): boolean {
  return Number.isInteger(width) && width >= 1 && width <= MAX_GATE_WIDTH;
}

/** The standard types with the user's widths on top, by name in upper case. */
export function gateTypes(userWidths: Record<string, number> = {}): Map<string, GateType> {
  const given = Object.entries(userWidths).map(([type, width]): [string, number] => {
    if (isValidWidth(width)) return [type.toUpperCase(), width];
    throw new OptionError("gateWidths", `must give ${quote(type)} ${VALID_WIDTH}, not ${String(width)}`);
  });
  const implied = given.flatMap(([type, width]) => (SYNONYMS.get(type) ?? []).map((other) => [other, width] as const));
  const widths = [...Object.entries({ ...FIXED_WIDTHS, ...ABC_WIDTHS, ...TWO_INPUT_WIDTHS }), ...implied, ...given];
  return new Map(widths.map(([type, width]) => [type, { width, scales: type in TWO_INPUT_WIDTHS }]));
}

/** The entries of a user's table that set the width of none of the types in use, which are in upper case. */
export function unusedEntries(userWidths: Record<string, number>, typesInUse: string[]): string[] {
  const reach = (type: string): string[] => [type, ...(SYNONYMS.get(type) ?? [])];
  return Object.keys(userWidths).filter(
    (entry) => !reach(entry.toUpperCase()).some((type) => typesInUse.includes(type)),
  );
}

/** Reads a table of `TYPE width` pairs, for the `gateWidths` option of `readDesign`. */
export async function readGateWidths(file: InputFile): Promise<Record<string, number>> {
  const scanner = new Scanner({ ...(await decodeText(file)), firstLine: 1 }, SEPARATORS);
  const standard = gateTypes();
  const widths = new Map<string, number>();
  while (scanner.nextLine()) {
    while (skipSeparators(scanner)) {
      const type = scanner.token().toUpperCase();
      if (!Number.isNaN(scanner.number())) scanner.unexpected("a gate type, then its width");
      scanner.advance();
      const hasValue = skipSeparators(scanner);
      const isHeading = widths.size === 0 && !standard.has(type) && !SYNONYMS.has(type) && !/\d/.test(scanner.token());
      if (isHeading) break;
      if (!hasValue || !isValidWidth(scanner.number()))
        scanner.unexpected(`the width of ${quote(type)} (${VALID_WIDTH})`);
      if (widths.has(type)) scanner.fail(`${quote(type)} is given a width twice`);
      widths.set(type, scanner.number());
      scanner.advance();
    }
  }
  if (widths.size === 0) scanner.fail('found no gate widths; expected lines such as "NAND 2"');
  return Object.fromEntries(widths);
}

/** Returns whether a word follows on this line. */
function skipSeparators(scanner: Scanner): boolean {
  while (!scanner.atLineEnd && !scanner.isWord()) scanner.advance();
  return !scanner.atLineEnd;
}
