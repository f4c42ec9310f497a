import { InputError } from "../../errors.js";
import { type Counted, LIMITS, MAX_MAGNITUDE } from "./limits.js";
import { grouped, quote } from "./messages.js";
import type { TextFile } from "./decode.js";

/** A file whose content begins at `firstLine`, below any title. */
export interface Source extends TextFile {
  firstLine: number;
}

// Character classes. Those from BLANK on end a name as well as a word.
const WORD = 0;
const PUNCTUATION = 1;
const BLANK = 2;
const LINE_END = 3;
const COMMENT = 4;

const [LF, CR, SPACE, PLUS, MINUS, POINT, SLASH, ZERO] = Array.from("\n\r +-./0", (c) => c.charCodeAt(0));
/** Spaces that come with text copied from a page, and the byte-order marks inside files that were joined. */
const UNICODE_BLANKS = "\u00A0\u2002\u2003\u2009\u200B\u202F\u3000\uFEFF";

/** With no more digits than this, a decimal's digits and its power of ten are exact, so their ratio rounds right. */
const EXACT_DIGITS = 15;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

const LOWEST_LIMIT = Math.min(...Object.values(LIMITS));

function characterClasses(punctuation: string): Uint8Array {
  const classes = new Uint8Array(2 ** 16).fill(BLANK, 0, SPACE + 1);
  const members = { [PUNCTUATION]: punctuation, [BLANK]: UNICODE_BLANKS, [LINE_END]: "\n\r", [COMMENT]: "#" };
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
  private readonly classes: Uint8Array;
  private readonly firstLine: number;
  private begun = false;

  /** Each character of `punctuation` is a token of its own. */
  constructor({ name, text, firstLine }: Source, punctuation = "") {
    this.file = name;
    this.text = text;
    this.firstLine = firstLine;
    this.classes = characterClasses(punctuation);
  }

  get atLineEnd(): boolean {
    return this.start === this.end;
  }

  /** Leaves the rest of this line, for the first token of the next line that has one. False at the end of the file. */
  nextLine(): boolean {
    const { text, classes } = this;
    if (!this.begun) {
      this.begun = true;
      this.advance();
      if (!this.atLineEnd && this.firstLine === 1) return true;
    }
    let line = this.line;
    do {
      let at = this.end;
      while (at < text.length && classes[text.charCodeAt(at)] !== LINE_END) at++;
      if (at + 1 >= text.length) {
        this.start = this.end = text.length;
        return false;
      }
      this.end = at + (text.charCodeAt(at) === CR && text.charCodeAt(at + 1) === LF ? 2 : 1);
      line++;
      this.advance();
    } while (this.atLineEnd || line < this.firstLine);
    this.line = line;
    return true;
  }

  /** Moves to the next token of this line. */
  advance(): void {
    const { text, classes } = this;
    let at = this.end;
    let kind = LINE_END;
    while (at < text.length && (kind = classes[text.charCodeAt(at)]) === BLANK) at++;
    this.start = at;
    if (kind <= PUNCTUATION && !(text.charCodeAt(at) === SLASH && text.startsWith("//", at))) {
      at++;
      if (kind === WORD) while (at < text.length && classes[text.charCodeAt(at)] === WORD) at++;
    }
    this.end = at;
  }

  /** Stretches the token over any punctuation up to the next blank, for names that may hold it. */
  widenToName(): void {
    const { text, classes } = this;
    while (this.end < text.length && classes[text.charCodeAt(this.end)] < BLANK) this.end++;
  }

  token(): string {
    return this.text.slice(this.start, this.end);
  }

  isWord(): boolean {
    return !this.atLineEnd && this.classes[this.text.charCodeAt(this.start)] === WORD;
  }

  /** Whether the token is `keyword`, which is given in lower case, in any letter case. */
  is(keyword: string): boolean {
    if (this.end - this.start !== keyword.length) return false;
    for (let i = 0; i < keyword.length; i++) {
      if (lowerCase(this.text.charCodeAt(this.start + i)) !== keyword.charCodeAt(i)) return false;
    }
    return true;
  }

  /** Whether the next token of the line is `keyword`. */
  isFollowedBy(keyword: string): boolean {
    const { start, end } = this;
    this.advance();
    const follows = this.is(keyword);
    this.start = start;
    this.end = end;
    return follows;
  }

  /** The token's value after its first `skipped` characters, or NaN if that is not a decimal number. */
  number(skipped = 0): number {
    const { text, end } = this;
    const start = this.start + skipped;
    if (start >= end) return NaN;
    const sign = text.charCodeAt(start);
    let value = 0;
    let digits = 0;
    let scale = 0;
    for (let at = sign === MINUS || sign === PLUS ? start + 1 : start; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
        scale *= 10;
        digits++;
      } else if (digit === POINT - ZERO && scale === 0) scale = 1;
      else return digits === 0 ? NaN : parseDecimal(text.slice(start, end));
    }
    if (digits === 0) return NaN;
    if (digits > EXACT_DIGITS) return parseDecimal(text.slice(start, end));
    if (scale > 1) value /= scale;
    return sign === MINUS ? 0 - value : value;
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
