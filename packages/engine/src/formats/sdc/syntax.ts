import { InputError } from "../../errors.js";
import type { TextFile } from "../text/decode.js";
import { MAX_NESTING } from "../text/limits.js";

/** A word is pieces of text, variables and bracketed commands, side by side. */
export type Piece = string | { variable: string } | Command;

export interface Command {
  line: number;
  words: Piece[][];
}

const BLANKS = /(?:[^\S\n]|\\[^\S\n]*\n){1,4096}/y;
const VARIABLE = /\$(?:\{([^}\n]{0,256})\}|((?:\w|::){1,256}(?:\([^)\n]{0,256}\))?))/y;
/** Tools let `data[3]` and `data[*]` stand without braces. */
const BUS_INDEX = /\[[\d*?:]+\]/y;
const PLAIN_TEXT = /[^\s$[\]\\";]+/y;
const COMMENT = /#[^\n]*/y;

/** Splits SDC into commands and words by Tcl's rules. It runs nothing. */
export class SdcParser {
  private at = 0;
  private readonly text: string;

  constructor(
    private readonly file: TextFile,
    private line = 1,
  ) {
    this.text = file.text.replace(/\r\n?/g, "\n").replaceAll("\x1A", " ");
  }

  *commands(): Generator<Command> {
    while (this.at < this.text.length) {
      const command = this.command(0);
      this.advanceTo(this.at + 1);
      if (command.words.length > 0) yield command;
    }
  }

  /** All the text as one word, as in the braces of an `expr`. */
  wholeWord(): Piece[] {
    return this.pieces(0, () => false);
  }

  /** Stops at the line end, semicolon or, within brackets, the closing bracket. */
  private command(depth: number): Command {
    if (depth > MAX_NESTING) throw this.error(this.line, `brackets are nested deeper than the limit of ${MAX_NESTING}`);
    const command: Command = { line: this.line, words: [] };
    const ends = depth > 0 ? "]" : "\n;";
    for (;;) {
      while (this.skip(BLANKS));
      const next = this.text[this.at];
      if (next === undefined && depth > 0) throw this.error(command.line, 'this "[" is never closed');
      if (next === undefined || ends.includes(next)) return command;
      if (next === "\n") this.advanceTo(this.at + 1);
      else if (depth > 0 || !this.skip(COMMENT)) command.words.push(this.word(depth, ends));
    }
  }

  private word(depth: number, ends: string): Piece[] {
    const { line } = this;
    if (this.text[this.at] === "{") return [this.braced()];
    if (this.text[this.at] !== '"') return this.pieces(depth, (next) => ends.includes(next) || this.isAtBlank());
    this.at++;
    const pieces = this.pieces(depth, (next) => next === '"');
    if (this.text[this.at++] !== '"') throw this.error(line, "this quotation mark is never closed");
    return pieces;
  }

  private isAtBlank(): boolean {
    BLANKS.lastIndex = this.at;
    return this.text[this.at] === "\n" || BLANKS.test(this.text);
  }

  private pieces(depth: number, isEnd: (next: string) => boolean): Piece[] {
    const pieces: Piece[] = [];
    while (this.at < this.text.length && !isEnd(this.text[this.at])) {
      const text = this.skip(PLAIN_TEXT) ?? this.skip(BUS_INDEX);
      const variable = text ? undefined : this.skip(VARIABLE);
      if (text) pieces.push(text[0]);
      else if (variable) pieces.push({ variable: variable[1] ?? variable[2] });
      else if (this.text[this.at] === "[") {
        this.at++;
        pieces.push(this.command(depth + 1));
        this.at++;
      } else {
        if (this.text[this.at] === "\\") this.at++;
        pieces.push(this.text[this.at] ?? "");
        this.advanceTo(this.at + 1);
      }
    }
    return pieces;
  }

  private braced(): string {
    const { text, at: start } = this;
    let depth = 0;
    for (let at = start; at < text.length; at++) {
      if (text[at] === "\\") at++;
      else if (text[at] === "{") depth++;
      else if (text[at] === "}" && --depth === 0) {
        this.advanceTo(at + 1);
        return text.slice(start + 1, at).replaceAll("\\\n", " ");
      }
    }
    throw this.error(this.line, 'this "{" is never closed');
  }

  private skip(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.advanceTo(pattern.lastIndex);
    return match ?? undefined;
  }

  private advanceTo(end: number): void {
    for (; this.at < end; this.at++) if (this.text[this.at] === "\n") this.line++;
  }

  private error(line: number, reason: string): InputError {
    return new InputError(this.file.name, line, reason);
  }
}
