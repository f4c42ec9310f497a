import { InputError } from "../../errors.js";
import { MAX_MAGNITUDE } from "../text/limits.js";
import { quote } from "../text/messages.js";
import { lineAt, type TextFile } from "../text/decode.js";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const SEMICOLON = 59;
const BACKSLASH = 92;
const NO_BREAK_SPACE = 0xa0;
const BYTE_ORDER_MARK = 0xfeff;

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?=[\s();]|$)/iy;
const STATEMENT_END = /\s;|;\s*(?:#|$)/;
const MAX_TITLE_LINES = 3;
const CLAUSE_START = /^\+(?![\d.])/;

export interface Point {
  x: number;
  y: number;
}

function isBlank(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK;
}

/** An error at a character offset. Lines are counted only here, so that reading does not pay for them. */
export function errorAt({ name, text }: TextFile, offset: number, reason: string): InputError {
  return new InputError(name, lineAt(text, offset), reason);
}

/** The words of a LEF or DEF file, with their offsets. Line ends mean nothing in either, except after a comment. */
export class Tokens {
  /** Where the token that was read last starts and ends. */
  start = 0;
  end = 0;
  private readonly text: string;

  constructor(readonly file: TextFile) {
    this.text = file.text;
  }

  error(reason: string): InputError {
    return errorAt(this.file, this.start, reason);
  }

  /** An error about the token that was read last. */
  unexpected(expected: string): InputError {
    return this.error(`expected ${expected}, found ${quote(this.text.slice(this.start, this.end))}`);
  }

  atEnd(): boolean {
    return this.nextStart() >= this.text.length;
  }

  /** Whether the token that was read last is the first on its line. */
  startsLine(): boolean {
    let at = this.start;
    while (isBlank(this.text.charCodeAt(at - 1))) at--;
    return /[\r\n]/.test(this.text.slice(at, this.start));
  }

  next(expected: string): string {
    const start = this.nextStart();
    if (start >= this.text.length) throw this.error(`expected ${expected}, but the file ends here; is it truncated?`);
    this.start = start;
    this.end = this.tokenEnd(start);
    return this.text.slice(start, this.end);
  }

  /** The next token in upper case, without reading it; empty at the end of the file. */
  peek(): string {
    const start = this.nextStart();
    return this.text.slice(start, this.tokenEnd(start)).toUpperCase();
  }

  keyword(expected: string): string {
    return this.next(expected).toUpperCase();
  }

  name(expected: string): string {
    const name = this.next(expected);
    if (name === ";" || name === "+") throw this.unexpected(expected);
    return name;
  }

  accept(keyword: string): boolean {
    if (this.peek() !== keyword) return false;
    this.next(keyword);
    return true;
  }

  expect(keyword: string, expected = keyword): void {
    if (this.keyword(expected) !== keyword) throw this.unexpected(expected);
  }

  /** Reads one punctuation mark, whether or not a space follows it. */
  acceptMark(mark: string): boolean {
    const start = this.nextStart();
    if (this.text[start] !== mark) return false;
    this.start = start;
    this.end = start + 1;
    return true;
  }

  expectMark(mark: string, expected = `"${mark}"`): void {
    if (this.acceptMark(mark)) return;
    this.next(expected);
    throw this.unexpected(expected);
  }

  number(expected: string): number {
    const start = this.nextStart();
    NUMBER.lastIndex = start;
    const match = NUMBER.exec(this.text);
    if (!match) {
      this.next(expected);
      throw this.unexpected(expected);
    }
    this.start = start;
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

  /** DEF puts a point in parentheses, LEF may. */
  point(): Point {
    const enclosed = this.acceptMark("(");
    const point = { x: this.number("an x coordinate"), y: this.number("a y coordinate") };
    if (enclosed) this.expectMark(")");
    return point;
  }

  /** Reads points for as long as they come. */
  points(atLeast: number): Point[] {
    const points: Point[] = [];
    while (points.length < atLeast || /^(?:[(\d.]|-[\d.])/.test(this.peek())) points.push(this.point());
    return points;
  }

  /** `DO columns BY rows [STEP x y]`; a missing step is 0. */
  stepPattern(): { columns: number; rows: number; step: Point } {
    this.expect("DO");
    const columns = this.count("a count after DO");
    this.expect("BY");
    const rows = this.count("a count after BY");
    return { columns, rows, step: this.accept("STEP") ? this.point() : { x: 0, y: 0 } };
  }

  /** The keyword of a DEF statement's next `+` clause, or nothing once its `;` is read. */
  clause(): string | undefined {
    if (this.acceptMark(";")) return undefined;
    this.expectMark("+", '"+" or ";"');
    return this.keyword('a keyword after "+"');
  }

  skipClause(): void {
    for (let token = this.peek(); token !== ";" && !CLAUSE_START.test(token); token = this.peek()) {
      this.next('";"');
      // Without this, a lost semicolon would swallow the statement after it.
      if (token === "-") throw this.unexpected('";" before the next statement');
    }
  }

  skipPast(keyword: string): void {
    while (this.keyword(`"${keyword}"`) !== keyword);
  }

  /** Skips everything up to `END name`. */
  skipBlock(name: string): void {
    const closing = name.toUpperCase();
    while (this.keyword(`END ${name}`) !== "END" || !this.accept(closing));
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
      const line = this.text.slice(start, this.lineEnd(start));
      if (STATEMENT_END.test(line) || firstLine.test(line)) return;
      this.end = start + line.length;
    }
  }

  private nextStart(): number {
    let at = this.end;
    for (;;) {
      const code = this.text.charCodeAt(at);
      if (code === HASH) at = this.lineEnd(at);
      else if (isBlank(code)) at++;
      else return at;
    }
  }

  private lineEnd(from: number): number {
    let at = from;
    for (; at < this.text.length; at++) {
      const code = this.text.charCodeAt(at);
      if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
    }
    return at;
  }

  private tokenEnd(start: number): number {
    const { text } = this;
    const first = text.charCodeAt(start);
    let at = start + 1;
    if (first === SEMICOLON) return at;
    if (first === QUOTE) {
      while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
      return at + 1;
    }
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isBlank(code) || (code === SEMICOLON && this.endsStatement(at))) break;
    }
    return at;
  }

  /** A name may contain a semicolon, but one that ends a word ends the statement. */
  private endsStatement(semicolon: number): boolean {
    const after = this.text.charCodeAt(semicolon + 1);
    return Number.isNaN(after) || isBlank(after) || after === HASH;
  }
}
