import type { Point } from "../../design/geometry.js";
import type { InputError } from "../../errors.js";
import { codesOf } from "../text/codes.js";
import { errorAt, type TextFile } from "../text/decode.js";
import { MAX_MAGNITUDE } from "../text/limits.js";
import { quote } from "../text/messages.js";
import { codeAt, endsWord, isBlank, lineEnd, tokenEnd, tokenStart } from "./characters.js";

const OPEN = 40;
const CLOSE = 41;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const NINE = 57;
const SEMICOLON = 59;
const LOWER_A = 97;
const LOWER_Z = 122;
const CASE_BIT = 32;

/** The codes of the punctuation marks. */
export const Mark = { Open: OPEN, Close: CLOSE, Star: 42, Plus: PLUS, Minus: MINUS, Semicolon: SEMICOLON } as const;

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?=[\s();]|$)/iy;
/** So many digits make an exact whole number, and dividing that by a power of ten rounds as `Number` does. */
const EXACT_DIGITS = 15;
const STATEMENT_END = /\s;|;\s*(?:#|$)/;
const MAX_TITLE_LINES = 3;

/**
 * The words of a LEF or DEF file, with their offsets. Line ends mean nothing in either, except after a comment.
 * Only `next`, `keyword` and `name` make a string, so the statements that fill a large file avoid them.
 */
export class Tokens {
  /** Where the token that was read last starts and ends. */
  start = 0;
  end = 0;
  readonly text: string;
  readonly codes: Uint8Array;
  /** If so, different characters may have the same code. */
  readonly hasWideCharacters: boolean;

  constructor(readonly file: TextFile & { bytes?: Uint8Array }) {
    this.text = file.text;
    this.codes = codesOf(file.text, file.bytes);
    this.hasWideCharacters = this.codes.buffer !== file.bytes?.buffer;
  }

  error(reason: string): InputError {
    return errorAt(this.file, this.start, reason);
  }

  /** An error about the token that was read last. */
  unexpected(expected: string): InputError {
    return this.error(`expected ${expected}, found ${quote(this.word())}`);
  }

  word(): string {
    return this.text.slice(this.start, this.end);
  }

  isMark(mark: number): boolean {
    return this.end === this.start + 1 && this.codes[this.start] === mark;
  }

  /** Whether the token that was read last is the first on its line. */
  startsLine(): boolean {
    let at = this.start;
    while (isBlank(this.codes[at - 1])) at--;
    return /[\r\n]/.test(this.text.slice(at, this.start));
  }

  /** Where the next token starts, past blanks and comments. */
  nextStart(): number {
    return tokenStart(this.codes, this.end);
  }

  atEnd(): boolean {
    return this.nextStart() >= this.codes.length;
  }

  /** The code that the next token starts with. */
  peek(): number {
    return codeAt(this.codes, this.nextStart());
  }

  atNumber(): boolean {
    const start = this.nextStart();
    const first = codeAt(this.codes, start);
    const code = first === PLUS || first === MINUS ? codeAt(this.codes, start + 1) : first;
    return code === DOT || (code >= ZERO && code <= NINE);
  }

  skip(expected: string): void {
    const start = this.nextStart();
    if (start >= this.codes.length) throw this.error(`expected ${expected}, but the file ends here; is it truncated?`);
    this.start = start;
    this.end = tokenEnd(this.codes, start);
  }

  skipName(expected: string): void {
    this.skip(expected);
    if (this.isMark(SEMICOLON) || this.isMark(PLUS)) throw this.unexpected(expected);
  }

  next(expected: string): string {
    this.skip(expected);
    return this.word();
  }

  keyword(expected: string): string {
    return this.next(expected).toUpperCase();
  }

  name(expected: string): string {
    this.skipName(expected);
    return this.word();
  }

  /** Reads the next token if it is this upper-case ASCII word, in either case. */
  accept(keyword: string): boolean {
    const start = this.nextStart();
    for (let index = 0; index < keyword.length; index++) {
      const code = codeAt(this.codes, start + index);
      if ((code >= LOWER_A && code <= LOWER_Z ? code - CASE_BIT : code) !== keyword.charCodeAt(index)) return false;
    }
    const end = start + keyword.length;
    if (!endsWord(this.codes, end)) return false;
    this.start = start;
    this.end = end;
    return true;
  }

  expect(keyword: string, expected = keyword): void {
    if (!this.accept(keyword) && this.keyword(expected) !== keyword) throw this.unexpected(expected);
  }

  /** Reads one punctuation mark, whether or not a space follows it. */
  acceptMark(mark: number): boolean {
    const start = this.nextStart();
    if (codeAt(this.codes, start) !== mark) return false;
    this.start = start;
    this.end = start + 1;
    return true;
  }

  expectMark(mark: number, expected?: string): void {
    if (this.acceptMark(mark)) return;
    expected ??= `"${String.fromCharCode(mark)}"`;
    this.skip(expected);
    throw this.unexpected(expected);
  }

  number(expected: string): number {
    const start = this.nextStart();
    const isNegative = codeAt(this.codes, start) === MINUS;
    let at = isNegative ? start + 1 : start;
    let value = 0;
    let digits = 0;
    let divisor = 0;
    let code = codeAt(this.codes, at);
    for (; ; code = codeAt(this.codes, ++at)) {
      if (code >= ZERO && code <= NINE) {
        value = value * 10 + (code - ZERO);
        divisor *= 10;
        digits++;
      } else if (code === DOT && divisor === 0) divisor = 1;
      else break;
    }
    const isComplete = isBlank(code) || code === CLOSE || code === SEMICOLON;
    if (!isComplete || digits === 0 || digits > EXACT_DIGITS) return this.unusualNumber(start, expected);
    this.start = start;
    this.end = at;
    if (divisor > 1) value /= divisor;
    return isNegative ? 0 - value : value;
  }

  private unusualNumber(start: number, expected: string): number {
    NUMBER.lastIndex = start;
    const match = NUMBER.exec(this.text);
    this.skip(expected);
    if (!match) throw this.unexpected(expected);
    this.end = NUMBER.lastIndex;
    const value = Number(match[0]);
    if (Math.abs(value) > MAX_MAGNITUDE) throw this.unexpected(`${expected} of at most ${MAX_MAGNITUDE}`);
    return value;
  }

  count(expected: string): number {
    const value = this.number(expected);
    if (!Number.isInteger(value) || value < 0) throw this.unexpected(`${expected} (a whole number)`);
    return value;
  }

  /** DEF puts a point in parentheses, LEF may. A `*` repeats a coordinate of the previous point. */
  point(previous?: Point): Point {
    const isEnclosed = this.acceptMark(OPEN);
    const x = previous && this.acceptMark(Mark.Star) ? previous.x : this.number("an x coordinate");
    const y = previous && this.acceptMark(Mark.Star) ? previous.y : this.number("a y coordinate");
    if (isEnclosed) this.expectMark(CLOSE);
    return { x, y };
  }

  /** Reads points for as long as they come. */
  points(atLeast: number): Point[] {
    const points: Point[] = [];
    while (points.length < atLeast || this.peek() === OPEN || this.atNumber()) points.push(this.point(points.at(-1)));
    return points;
  }

  /** `DO columns BY rows [STEP x y]`, after the DO. A missing step is 0. */
  stepPattern(): { columns: number; rows: number; step: Point } {
    const columns = this.count("a count after DO");
    this.expect("BY");
    const rows = this.count("a count after BY");
    return { columns, rows, step: this.accept("STEP") ? this.point() : { x: 0, y: 0 } };
  }

  /** Skips everything up to `END name`. */
  skipBlock(name: string): void {
    const expected = `END ${name}`;
    for (;;) {
      if (!this.accept("END")) this.skip(expected);
      else if (this.acceptName(name)) return;
    }
  }

  /** Reads the next token if it is this name, in either case. */
  acceptName(name: string): boolean {
    const start = this.nextStart();
    const end = start + name.length;
    if (this.text.slice(start, end).toUpperCase() !== name.toUpperCase() || !endsWord(this.codes, end)) return false;
    this.skip(name);
    return true;
  }

  /** Skips text in which quotes and `#` mean nothing, up to the first match of `stop`. */
  skipFreeText(stop: RegExp): void {
    const length = this.text.slice(this.end).search(stop);
    this.end = length < 0 ? this.text.length : this.end + length;
  }

  skipExtension(): void {
    this.skipFreeText(/\bENDEXT\b/i);
    this.expect("ENDEXT");
  }

  /** Skips prose above the first statement, which is a line that has a closing semicolon or matches `firstLine`. */
  skipTitle(firstLine: RegExp): void {
    for (let skipped = 0; skipped < MAX_TITLE_LINES; skipped++) {
      const start = this.nextStart();
      const line = this.text.slice(start, lineEnd(this.codes, start));
      if (STATEMENT_END.test(line) || firstLine.test(line)) return;
      this.end = start + line.length;
    }
  }
}
