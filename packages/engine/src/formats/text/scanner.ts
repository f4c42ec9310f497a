import { InputError } from "../../errors.js";
import { codesOf } from "./codes.js";
import { type Counted, LIMITS, MAX_MAGNITUDE } from "./limits.js";
import { grouped, quote } from "./messages.js";
import type { TextFile } from "./decode.js";

/** A file whose content begins at `firstLine`, below any title. */
export interface Source extends TextFile {
  firstLine: number;
  /** From `codesOf`, if they are at hand. */
  codes?: Uint8Array;
}

// Character classes. Those from BLANK on end a name as well as a word.
const WORD = 0;
const PUNCTUATION = 1;
const BLANK = 2;
const LINE_END = 3;
const COMMENT = 4;

const [LF, CR, SPACE, MINUS, POINT, SLASH, ZERO, NINE] = Array.from("\n\r -./09", (c) => c.charCodeAt(0));

/** With no more digits than this, a decimal's digits and its power of ten are exact, so their ratio rounds right. */
const EXACT_DIGITS = 15;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

const LOWEST_LIMIT = Math.min(...Object.values(LIMITS));

function characterClasses(punctuation: string): Uint8Array {
  const classes = new Uint8Array(2 ** 8).fill(BLANK, 0, SPACE + 1);
  const members = { [PUNCTUATION]: punctuation, [BLANK]: "\u00A0", [LINE_END]: "\n\r", [COMMENT]: "#" };
  for (const [kind, characters] of Object.entries(members)) {
    for (const character of characters) classes[character.charCodeAt(0)] = Number(kind);
  }
  return classes;
}

/**
 * A cursor over the tokens of a file, line by line. It passes over blanks and `#` or `//` comments, and allocates
 * nothing. The current token is `text[start..end)`, which is empty at the end of a line. Methods named `take...`,
 * `accept` and `expect` move past the token that they read.
 */
export class Scanner {
  readonly file: string;
  readonly text: string;
  /** At the end of the file, the last line that had content. */
  line = 1;
  start = 0;
  end = 0;
  readonly codes: Uint8Array;
  private readonly classes: Uint8Array;
  private readonly firstLine: number;
  private begun = false;
  /** Of the token, if it is a short and plain decimal. */
  private value = NaN;

  /** Each character of `punctuation` is a token of its own. */
  constructor({ name, text, firstLine, codes = codesOf(text) }: Source, punctuation = "") {
    this.file = name;
    this.text = text;
    this.codes = codes;
    this.firstLine = firstLine;
    this.classes = characterClasses(punctuation);
  }

  get atLineEnd(): boolean {
    return this.start === this.end;
  }

  /** Leaves the rest of this line, for the first token of the next line that has one. False at the end of the file. */
  nextLine(): boolean {
    const { codes, classes } = this;
    if (!this.begun) {
      this.begun = true;
      this.advance();
      if (!this.atLineEnd && this.firstLine === 1) return true;
    }
    let line = this.line;
    do {
      let at = this.end;
      while (at < codes.length && classes[codes[at]] !== LINE_END) at++;
      if (at + 1 >= codes.length) {
        this.start = this.end = codes.length;
        this.value = NaN;
        return false;
      }
      this.end = at + (codes[at] === CR && codes[at + 1] === LF ? 2 : 1);
      line++;
      this.advance();
    } while (this.atLineEnd || line < this.firstLine);
    this.line = line;
    return true;
  }

  /**
   * Moves to the next token of this line, and works out its value in the same pass. Being one large function also
   * keeps it from being inlined, so that it is optimised once and not again in every reader.
   */
  advance(): void {
    const { codes, classes } = this;
    const { length } = codes;
    let at = this.end;
    let kind = LINE_END;
    while (at < length && (kind = classes[codes[at]]) === BLANK) at++;
    this.start = this.end = at;
    this.value = NaN;
    if (kind > PUNCTUATION || (codes[at] === SLASH && at + 1 < length && codes[at + 1] === SLASH)) return;
    const first = codes[at++];
    if (kind === WORD && first > NINE) while (at < length && classes[codes[at]] === WORD) at++;
    else if (kind === WORD) {
      let isPlain = first >= ZERO || first === MINUS;
      let digits = first >= ZERO ? 1 : 0;
      let value = first >= ZERO ? first - ZERO : 0;
      let scale = 0;
      for (; at < length && classes[codes[at]] === WORD; at++) {
        const digit = codes[at] - ZERO;
        if (digit >= 0 && digit <= 9) {
          value = value * 10 + digit;
          scale *= 10;
          digits++;
        } else if (digit === POINT - ZERO && scale === 0) scale = 1;
        else isPlain = false;
      }
      value /= Math.max(scale, 1);
      if (isPlain && digits > 0 && digits <= EXACT_DIGITS) this.value = (first === MINUS ? -1 : 1) * value + 0;
    }
    this.end = at;
  }

  /** Stretches the token over any punctuation up to the next blank, for names that may hold it. */
  widenToName(): void {
    const { codes, classes } = this;
    for (; this.end < codes.length && classes[codes[this.end]] < BLANK; this.end++) this.value = NaN;
  }

  token(): string {
    return this.text.slice(this.start, this.end);
  }

  isWord(): boolean {
    return !this.atLineEnd && this.classes[this.codes[this.start]] === WORD;
  }

  /** Whether the token is `keyword`, which is given in lower case, in any letter case. */
  is(keyword: string): boolean {
    if (this.end - this.start !== keyword.length) return false;
    for (let i = 0; i < keyword.length; i++) {
      if (lowerCase(this.codes[this.start + i]) !== keyword.charCodeAt(i)) return false;
    }
    return true;
  }

  /** Whether the next token of the line is `keyword`. */
  isFollowedBy(keyword: string): boolean {
    const { start, end, value } = this;
    this.advance();
    const follows = this.is(keyword);
    this.start = start;
    this.end = end;
    this.value = value;
    return follows;
  }

  /** NaN if the token is not a decimal number. */
  number(): number {
    const isKnown = !Number.isNaN(this.value) || this.atLineEnd || this.codes[this.start] > NINE;
    return isKnown ? this.value : parseDecimal(this.token());
  }

  /** The rest of the line, up to about `maxLength` characters, with one space for each run of blanks. */
  takeRest(maxLength: number): string {
    let rest = "";
    while (!this.atLineEnd && rest.length < maxLength) {
      const end = this.end;
      rest += this.token().slice(0, maxLength);
      this.advance();
      if (!this.atLineEnd && this.start > end) rest += " ";
    }
    return rest;
  }

  accept(keyword: string): boolean {
    if (!this.is(keyword)) return false;
    this.advance();
    return true;
  }

  expect(keyword: string, what = `"${keyword}"`): void {
    if (!this.accept(keyword)) this.unexpected(what);
  }

  expectLineEnd(): void {
    if (!this.atLineEnd) this.unexpected("the end of the line");
  }

  takeNumber(what: string, min = -Infinity): number {
    const value = this.number();
    if (!(value >= min)) this.unexpected(`${what} (a number${min > -Infinity ? `, at least ${min}` : ""})`);
    if (Math.abs(value) > MAX_MAGNITUDE) this.unexpected(`${what} within ±${MAX_MAGNITUDE.toExponential()}`);
    this.advance();
    return value;
  }

  takeInteger(what: string, min = 0): number {
    const value = this.number();
    if (!(value >= min && Number.isInteger(value))) this.unexpected(`${what} (a whole number, at least ${min})`);
    this.advance();
    return value;
  }

  takeCount(things: Counted): number {
    const count = this.takeInteger(`the number of ${things}`);
    this.checkLimit(things, count);
    return count;
  }

  checkLimit(things: Counted, count: number): void {
    // The first test spares hot loops the look-up by name.
    if (count > LOWEST_LIMIT && count > LIMITS[things])
      this.fail(`${grouped(count)} ${things} is over the limit of ${grouped(LIMITS[things])}`);
  }

  /** How many items to make room for: what the file declares, but no more than it has the tokens for. */
  capacityFor(declared = 0): number {
    return Math.min(declared, Math.ceil(this.text.length / 2));
  }

  unexpected(expected: string): never {
    const end = this.end < this.text.length ? "the end of the line" : "the end of the file; is it cut short?";
    this.fail(`expected ${expected}, found ${this.atLineEnd ? end : quote(this.token())}`);
  }

  fail(reason: string, line = this.line): never {
    throw new InputError(this.file, line, reason);
  }
}

/** The slow way, for exponents and long numbers. `Number` alone would also take hexadecimal. */
function parseDecimal(token: string): number {
  return DECIMAL.test(token) ? Number(token) : NaN;
}

const [UPPER_A, UPPER_Z, LOWER_A] = Array.from("AZa", (c) => c.charCodeAt(0));

function lowerCase(code: number): number {
  return code >= UPPER_A && code <= UPPER_Z ? code - UPPER_A + LOWER_A : code;
}
