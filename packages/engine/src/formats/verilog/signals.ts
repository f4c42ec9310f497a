// A module's signals, and the expressions over them that a netlist has: selects, concatenations and constants.
import type { InputError } from "../../errors.js";
import { LIMITS, VERILOG_LIMITS } from "../text/limits.js";
import { grouped, quote } from "../text/messages.js";
import { FLOATING, ONE, type Range, type Signal, widthOf, ZERO } from "./module.js";
import type { Tokens } from "./tokens.js";

const OPERATORS = "~!&|^+-*/%<>=?";
const BITS_PER_DIGIT: Record<string, number> = { b: 1, o: 3, h: 4 };
const MAX_DECIMAL_DIGITS = 1000;

/** The error for code that describes behaviour, which only synthesis can turn into cells. */
export function behaviour(tokens: Tokens, what = quote(tokens.token)): InputError {
  const remedy = "synthesise it to your library's cells first, for example with yosys";
  return tokens.error(`${what} has no place in a gate-level netlist; ${remedy}`);
}

export class Signals {
  readonly named = new Map<string, Signal>();
  /** In the order of their bits. */
  readonly list: Signal[] = [];
  bitCount = 0;

  /** `tally` counts the bits of all expressions in the file, since a few characters can stand for a wide bus. */
  constructor(
    private readonly tokens: Tokens,
    private readonly tally: { bits: number },
  ) {}

  /** A port is declared twice, once as a wire. */
  declare(name: string, range: Range | undefined, at: number): Signal {
    let signal = this.named.get(name);
    if (!signal) {
      this.named.set(name, (signal = { name, firstBit: this.bitCount, range, direction: undefined }));
      this.list.push(signal);
      if ((this.bitCount += widthOf(range)) > LIMITS.nets)
        throw this.tokens.error(`the module has more than the limit of ${grouped(LIMITS.nets)} wires`, at);
    } else if (range && (range.left !== signal.range?.left || range.right !== signal.range.right)) {
      throw this.tokens.error(`${quote(name)} was used or declared above with another width`, at);
    }
    return signal;
  }

  /** `[left:right]`, or `[index]` too if `mayBeIndex`. */
  takeRange(mayBeIndex = false): Range | undefined {
    const { tokens } = this;
    if (!tokens.accept("[")) return undefined;
    const left = this.takeIndex();
    if (!mayBeIndex && !tokens.is(":")) throw this.unexpected('":"');
    const range = { left, right: tokens.accept(":") ? this.takeIndex() : left };
    this.checkWidth(widthOf(range));
    this.expect("]");
    return range;
  }

  takeExpression(depth = 0): number[] {
    const { tokens } = this;
    if (depth > VERILOG_LIMITS.nesting)
      throw tokens.error(`the expression nests deeper than the limit of ${VERILOG_LIMITS.nesting}`);
    if (tokens.isName()) return this.takeSelect();
    if (tokens.kind === "number") return this.counted(this.takeConstant());
    if (tokens.accept("{")) return this.takeConcatenation(depth + 1);
    if (!tokens.accept("(")) throw this.unexpected("a signal, a constant or a concatenation");
    const bits = this.takeExpression(depth + 1);
    this.expect(")");
    return bits;
  }

  bitsOf({ firstBit, range }: Signal, from = 0, count = widthOf(range)): number[] {
    const bits: number[] = [];
    for (let offset = 0; offset < count; offset++) bits.push(firstBit + from + offset);
    return this.counted(bits);
  }

  /** Like that of the tokens, but knows an operator for a sign of behavioural code. */
  expect(mark: string, expected = `"${mark}"`): void {
    if (!this.tokens.accept(mark)) throw this.unexpected(expected);
  }

  private unexpected(expected: string): InputError {
    const { tokens } = this;
    const isOperator = tokens.kind === "other" && OPERATORS.includes(tokens.token);
    return isOperator ? behaviour(tokens, `the operator ${quote(tokens.token)}`) : tokens.unexpected(expected);
  }

  private takeIndex(): number {
    const { tokens } = this;
    const sign = tokens.accept("-") ? -1 : 1;
    if (tokens.isName() || tokens.is("$") || tokens.is("("))
      throw behaviour(tokens, `the computed index ${quote(tokens.token)}`);
    if (!/^\d{1,9}$/.test(tokens.token)) throw tokens.unexpected("an index of up to 9 digits");
    const index = sign * Number(tokens.token);
    tokens.advance();
    return index;
  }

  private takeSelect(): number[] {
    const { tokens } = this;
    const at = tokens.start;
    const name = tokens.takeName("a signal");
    if (tokens.is("(")) throw behaviour(tokens, `the call of ${quote(name)}`);
    const select = this.takeRange(true);
    // A name that was never declared is a single wire.
    if (!select) return this.bitsOf(this.named.get(name) ?? this.declare(name, undefined, at));
    const signal = this.named.get(name);
    if (!signal?.range) throw tokens.error(`${quote(name)} is not declared above as a bus`, at);
    const { left, right } = signal.range;
    const [from, to] = [select.left, select.right].map((index) => (left >= right ? left - index : index - left));
    if (from < 0 || to < from || to >= widthOf(signal.range)) {
      const selected = select.left === select.right ? select.left : `${select.left}:${select.right}`;
      throw tokens.error(`[${selected}] is outside or against the range of ${quote(name)}, [${left}:${right}]`, at);
    }
    return this.bitsOf(signal, from, to - from + 1);
  }

  private takeConcatenation(depth: number): number[] {
    const { tokens } = this;
    const bits: number[] = [];
    do {
      const repeats = tokens.kind === "number" ? Number(tokens.token) : NaN;
      let part = this.takeExpression(depth);
      if (repeats >= 0 && tokens.is("{")) {
        const unit = this.takeExpression(depth);
        this.checkWidth(repeats * unit.length);
        part = this.counted(Array.from({ length: repeats * unit.length }, (_, bit) => unit[bit % unit.length]));
      }
      this.checkWidth(bits.length + part.length);
      for (const bit of part) bits.push(bit);
    } while (tokens.accept(","));
    this.expect("}", '"," or "}"');
    return this.counted(bits);
  }

  /** A constant without a size is as wide as its digits. */
  private takeConstant(): number[] {
    const { tokens } = this;
    const spelling = tokens.token.replace(/[\s_]/g, "").toLowerCase();
    const [, size, base = "d", digits] = /^(?:(\d*)'s?(.))?(.*)$/.exec(spelling)!;
    this.checkWidth(Math.max(Number(size ?? 0), digits.length));
    const binary = toBinary(digits, base);
    if (!binary) throw tokens.unexpected("a constant whose digits suit its base");
    const width = Number(size) || binary.length;
    const padded = binary.padStart(width, binary[0] === "x" ? "x" : "0").slice(-width);
    tokens.advance();
    return Array.from(padded, (digit) => (digit === "x" ? FLOATING : digit === "1" ? ONE : ZERO));
  }

  private checkWidth(width: number): void {
    if (width > VERILOG_LIMITS.busWidth)
      throw this.tokens.error(`the bus is wider than the limit of ${grouped(VERILOG_LIMITS.busWidth)} bits`);
  }

  private counted(bits: number[]): number[] {
    if ((this.tally.bits += bits.length) <= LIMITS.pins) return bits;
    throw this.tokens.error(`the file connects more than the limit of ${grouped(LIMITS.pins)} bits`);
  }
}

/** In 0, 1, and x for any unknown digit. Nothing if a digit does not suit the base. */
function toBinary(digits: string, base: string): string | undefined {
  if (base === "d") {
    if (/^[xz?]$/.test(digits)) return "x";
    return /^\d+$/.test(digits) && digits.length <= MAX_DECIMAL_DIGITS ? BigInt(digits).toString(2) : undefined;
  }
  const width = BITS_PER_DIGIT[base];
  const binary = Array.from(digits, (digit) =>
    "xz?".includes(digit) ? "x".repeat(width) : parseInt(digit, 16).toString(2).padStart(width, "0"),
  );
  return binary.every((group) => group.length === width) ? binary.join("") : undefined;
}
