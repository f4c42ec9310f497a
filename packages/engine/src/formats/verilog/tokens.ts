import type { InputError } from "../../errors.js";
import type { TextFile } from "../text/decode.js";
import { quote } from "../text/messages.js";
import { errorIn } from "./module.js";

const NAME = /[a-zA-Z_][\w$]*/y;
const ESCAPED_NAME = /\\\S+/y;
const NUMBER = /(?:\d[\d_]*\s*)?'s?[bodh]\s*[\da-fxz?_]+|\d[\d_]*/iy;
const STRING = /"(?:[^"\\\r\n]|\\.){0,4096}"/y;
const DIRECTIVE = /`(\w*)[ \t]*(\w*)/y;
const CONDITIONAL = /`(?:ifn?def|elsif|else|endif)\b/g;
/** A backslash at the end of a line continues a `define`. */
const LINE_END = /(?<![\\\r])[\r\n]|$/g;
const COMMENT_END = /[\r\n]|$/g;
/** Directives that change nothing in a netlist. */
const PASSED_OVER = /^(?:timescale|default_nettype|(?:end)?celldefine|resetall|(?:no)?unconnected_drive|line|pragma)$/;
const WIDE_BLANKS = "\u00A0\uFEFF";
const SPACE = 32;

export type TokenKind = "word" | "escaped" | "number" | "other" | "end";

/** A cursor over a Verilog file's tokens. It passes over comments and attributes, and follows `ifdef`. */
export class Tokens {
  kind: TokenKind = "end";
  /** An escaped name is given without its backslash. */
  token = "";
  start = 0;
  /** Whether a `(* top *)` attribute stands before the token. */
  isMarkedTop = false;
  private end = 0;
  private readonly text: string;
  private readonly defined = new Set<string>();

  constructor(readonly file: TextFile) {
    this.text = file.text;
    this.advance();
  }

  /** Makes the token that starts at this offset the current one. */
  seek(offset: number): void {
    this.end = offset;
    this.advance();
  }

  advance(): void {
    const { text } = this;
    this.isMarkedTop = false;
    const start = this.skipToToken(this.end);
    if (start >= text.length) {
      [this.kind, this.token] = ["end", ""];
      return;
    }
    this.start = start;
    if (this.matches(NAME)) this.kind = "word";
    else if (text[start] === "\\" && this.matches(ESCAPED_NAME)) this.kind = "escaped";
    else if (text[start] <= "9" && text[start] >= "'" && this.matches(NUMBER)) this.kind = "number";
    else {
      this.kind = "other";
      if (text[start] !== '"' || !this.matches(STRING))
        this.end = start + String.fromCodePoint(text.codePointAt(start)!).length;
    }
    this.token = text.slice(this.kind === "escaped" ? start + 1 : start, this.end);
  }

  /** Whether the token is this keyword or mark. */
  is(token: string): boolean {
    return this.token === token && this.kind !== "escaped";
  }

  isName(): boolean {
    return this.kind === "word" || this.kind === "escaped";
  }

  accept(token: string): boolean {
    if (!this.is(token)) return false;
    this.advance();
    return true;
  }

  expect(token: string, expected = `"${token}"`): void {
    if (!this.accept(token)) throw this.unexpected(expected);
  }

  takeName(expected: string): string {
    if (!this.isName()) throw this.unexpected(expected);
    const name = this.token;
    this.advance();
    return name;
  }

  skipPast(token: string): void {
    for (; !this.accept(token); this.advance()) if (this.kind === "end") throw this.unexpected(`"${token}"`);
  }

  /** Skips from an opening parenthesis past the one that closes it. */
  skipParentheses(): void {
    this.expect("(");
    for (let depth = 1; depth > 0; this.advance()) {
      if (this.kind === "end") throw this.unexpected('")"');
      depth += this.is("(") ? 1 : this.is(")") ? -1 : 0;
    }
  }

  unexpected(expected: string): InputError {
    const found = this.kind === "end" ? "the end of the file; is it cut short?" : quote(this.token);
    return this.error(`expected ${expected}, found ${found}`);
  }

  error(reason: string, at = this.start): InputError {
    return errorIn(this, at, reason);
  }

  private matches(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.text)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private skipToToken(from: number): number {
    const { text } = this;
    for (let at = from; ;) {
      const code = text.charCodeAt(at);
      const character = text[at];
      if (code <= SPACE || (code > 127 && WIDE_BLANKS.includes(character))) at++;
      else if (character === "/" && text[at + 1] === "/") at = this.after(COMMENT_END, at);
      else if (character === "/" && text[at + 1] === "*") at = this.afterClosing("*/", at, "comment");
      else if (character === "(" && text[at + 1] === "*" && text[at + 2] !== ")") at = this.afterAttribute(at);
      else if (character === "`") at = this.afterDirective(at);
      else return at;
    }
  }

  private after(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    pattern.test(this.text);
    return pattern.lastIndex;
  }

  private afterClosing(closing: string, opening: number, what: string): number {
    const at = this.text.indexOf(closing, opening + 2);
    if (at < 0) throw this.error(`the ${what} is never closed; is the file cut short?`, opening);
    return at + closing.length;
  }

  private afterAttribute(opening: number): number {
    const end = this.afterClosing("*)", opening, "attribute");
    this.isMarkedTop ||= /^\(\*\s*top\b/.test(this.text.slice(opening, end));
    return end;
  }

  private afterDirective(at: number): number {
    const { directive, name, end } = this.directiveAt(at);
    if (directive === "define") this.defined.add(name);
    if (directive === "undef") this.defined.delete(name);
    if (directive === "define" || directive === "undef" || PASSED_OVER.test(directive)) return this.after(LINE_END, at);
    if (directive === "endif") return end;
    // Reaching a later branch means that an earlier one was taken.
    if (directive === "else" || directive === "elsif") return this.afterBranch(at, false);
    if (directive === "ifdef" || directive === "ifndef")
      return this.defined.has(name) === (directive === "ifdef") ? end : this.afterBranch(at, true);
    const remedy =
      directive === "include" ? "join the files into one" : "have the synthesis tool write the netlist out";
    throw this.error(`${quote(`\`${directive}`)} is not expanded; ${remedy}`, at);
  }

  private directiveAt(at: number): { directive: string; name: string; end: number } {
    DIRECTIVE.lastIndex = at;
    const [whole, directive, name] = DIRECTIVE.exec(this.text)!;
    const takesName = directive !== "else" && directive !== "endif";
    return { directive, name, end: at + (takesName ? whole.length : 1 + directive.length) };
  }

  /** Skips to the `endif`, or to the first later branch that holds if `mayEnter`. */
  private afterBranch(opening: number, mayEnter: boolean): number {
    let depth = 0;
    CONDITIONAL.lastIndex = opening + 1;
    for (let match; (match = CONDITIONAL.exec(this.text));) {
      const { directive, name, end } = this.directiveAt(match.index);
      const holds = directive === "else" || (directive === "elsif" && this.defined.has(name));
      if (depth === 0 && (directive === "endif" || (mayEnter && holds))) return end;
      depth += directive.startsWith("if") ? 1 : directive === "endif" ? -1 : 0;
    }
    throw this.error("there is no `endif for this; is the file cut short?", opening);
  }
}
