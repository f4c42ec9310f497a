import type { InputError } from "../../errors.js";
import { errorAt, lineAt, type TextFile } from "../text/decode.js";
import { MAX_MAGNITUDE, MAX_NESTING } from "../text/limits.js";
import { quote } from "../text/messages.js";

/** `type : value;`, `type (values);` or `type (values) { children }`. */
export interface Statement {
  type: string;
  values: string[];
  /** Where it starts in the text. */
  offset: number;
  /** Empty for an attribute, and for a group that was skipped. */
  children: Statement[];
}

const [LINE_FEED, RETURN, SPACE, QUOTE, HASH, STAR, SLASH, BACKSLASH, OPEN_BRACE, CLOSE_BRACE, NO_BREAK_SPACE] = [
  ...'\n\r "#*/\\{}\u00A0',
].map((character) => character.charCodeAt(0));
const NAME = /[^\s(){}:;,"\\]+/y;
/** A bus range holds a colon. */
const ARGUMENT = /(?:[^\s(){};,"\\/]|\/(?![*/])|\\(?=\S)){1,4096}/y;
const VALUE = /(?:[^\r\n{};"\\/]|\/(?![*/])){1,4096}/y;
const LINE_END = /[\r\n]|$/g;
const NO_CHILDREN: Statement[] = [];

/** Parses Liberty's statements. Most of a library is of no use for timing, so groups can be skipped unparsed. */
export class LibertyParser {
  private at = 0;
  private readonly text: string;

  constructor(private readonly file: TextFile) {
    this.text = file.text;
  }

  where(offset: number): string {
    return `${this.file.name}:${lineAt(this.text, offset)}`;
  }

  error(offset: number, reason: string): InputError {
    return errorAt(this.file, offset, reason);
  }

  /** The file's `library` groups, with the children of only the `wanted` kinds of group. */
  libraries(wanted: Set<string>): Statement[] {
    const libraries: Statement[] = [];
    for (this.skipBlanks(); this.at < this.text.length || libraries.length === 0; this.skipBlanks()) {
      if (!/^library\b/i.test(this.text.slice(this.at, this.at + 8))) {
        throw this.unexpected('a Liberty file\'s "library (name) {"');
      }
      libraries.push(this.statement(wanted, 0));
    }
    return libraries;
  }

  /** Parses a group that was skipped. */
  reread({ offset }: Statement, wanted: Set<string>): Statement {
    this.at = offset;
    return this.statement(wanted, 1);
  }

  number({ type, values, offset }: Statement, text = values[0] ?? ""): number {
    const value = text.trim() === "" ? NaN : Number(text);
    if (Math.abs(value) <= MAX_MAGNITUDE) return value;
    throw this.error(offset, `expected a number in ${type}, but found ${quote(text)}`);
  }

  /** All the numbers in values such as `("1, 2", "3, 4")`. */
  numbers(statement: Statement): number[] {
    const numbers: number[] = [];
    for (const value of statement.values) {
      for (const word of value.split(/[\s,\\]+/)) if (word !== "") numbers.push(this.number(statement, word));
    }
    return numbers;
  }

  private statement(wanted: Set<string>, depth: number): Statement {
    const offset = this.at;
    const type = this.match(NAME, "an attribute or a group").toLowerCase();
    const statement: Statement = { type, values: [], offset, children: NO_CHILDREN };
    if (this.accept(":")) {
      this.skipBlanks();
      statement.values.push(this.string() ?? this.match(VALUE, `a value for ${type}`).trim());
    } else if (this.accept("(")) {
      while (!this.accept(")")) {
        if (!this.accept(",")) statement.values.push(this.string() ?? this.match(ARGUMENT, `")" to close ${type}`));
      }
      if (this.accept("{")) {
        if (wanted.has(type)) statement.children = this.children(statement, wanted, depth + 1);
        else this.skipGroup(statement);
      }
    } else throw this.unexpected(`":" or "(" after ${quote(type)}`);
    while (this.accept(";"));
    return statement;
  }

  private children(group: Statement, wanted: Set<string>, depth: number): Statement[] {
    if (depth > MAX_NESTING) throw this.tooDeep();
    const children: Statement[] = [];
    while (!this.accept("}")) {
      if (this.at >= this.text.length) throw this.unclosed(group);
      children.push(this.statement(wanted, depth));
    }
    return children;
  }

  private skipGroup(group: Statement): void {
    const { text } = this;
    let depth = 1;
    for (let at = this.at; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === SPACE) continue;
      if (code === QUOTE) at = this.stringEnd(at);
      else if (code === SLASH) at = Math.max(at, this.commentEnd(at) - 1);
      else if (code === OPEN_BRACE && ++depth > MAX_NESTING) throw this.tooDeep(at);
      else if (code === CLOSE_BRACE && --depth === 0) {
        this.at = at + 1;
        return;
      }
    }
    throw this.unclosed(group);
  }

  private string(): string | undefined {
    if (this.text.charCodeAt(this.at) !== QUOTE) return undefined;
    const start = this.at + 1;
    this.at = this.stringEnd(this.at) + 1;
    return this.text.slice(start, this.at - 1);
  }

  private stringEnd(start: number): number {
    let end = start;
    do end = this.text.indexOf('"', end + 1);
    while (end > 0 && this.text.charCodeAt(end - 1) === BACKSLASH);
    if (end < 0) throw this.error(start, "this quotation mark is never closed");
    return end;
  }

  /** The place after the comment that starts at this slash; the same place if none does. */
  private commentEnd(start: number): number {
    const next = this.text.charCodeAt(start + 1);
    if (next === SLASH) return this.lineEnd(start);
    if (next !== STAR) return start;
    const end = this.text.indexOf("*/", start + 2);
    if (end < 0) throw this.error(start, "this comment is never closed");
    return end + 2;
  }

  private lineEnd(start: number): number {
    LINE_END.lastIndex = start;
    return LINE_END.exec(this.text)!.index;
  }

  private skipBlanks(): void {
    const { text } = this;
    let { at } = this;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code <= SPACE || code === NO_BREAK_SPACE) at++;
      else if (code === BACKSLASH && text.charCodeAt(at + 1) <= SPACE) at++;
      else if (code === HASH && [LINE_FEED, RETURN, NaN].includes(text.charCodeAt(at - 1))) at = this.lineEnd(at);
      else if (code === SLASH && this.commentEnd(at) > at) at = this.commentEnd(at);
      else break;
    }
    this.at = at;
  }

  private accept(mark: string): boolean {
    this.skipBlanks();
    if (this.text[this.at] !== mark) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp, expected: string): string {
    const start = (pattern.lastIndex = this.at);
    if (!pattern.test(this.text)) throw this.unexpected(expected);
    return this.text.slice(start, (this.at = pattern.lastIndex));
  }

  private unexpected(expected: string): InputError {
    const [word] = this.text.slice(this.at, this.at + 80).split(/\s/);
    return this.error(this.at, `expected ${expected}, but found ${word ? quote(word) : "the end of the file"}`);
  }

  private unclosed({ type, offset }: Statement): InputError {
    return this.error(offset, `this ${type} group is never closed; is the file cut short?`);
  }

  private tooDeep(offset = this.at): InputError {
    return this.error(offset, `groups are nested deeper than the limit of ${MAX_NESTING}`);
  }
}

/** The last child of this type, as later statements override earlier ones. */
export function child(group: Statement | undefined, type: string): Statement | undefined {
  return group?.children.findLast((statement) => statement.type === type);
}

export function childrenOf(group: Statement, type: string): Statement[] {
  return group.children.filter((statement) => statement.type === type);
}

export function attribute(group: Statement | undefined, type: string): string | undefined {
  return child(group, type)?.values[0];
}

/** An attribute whose value is one of Liberty's own words. */
export function keyword(group: Statement | undefined, type: string): string | undefined {
  return attribute(group, type)?.trim().toLowerCase();
}
