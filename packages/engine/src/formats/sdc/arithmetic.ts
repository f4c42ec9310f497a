import { MAX_NESTING } from "../text/limits.js";

/** Tcl divides whole numbers to a whole number, so each number remembers how it was written. */
interface Operand {
  value: number;
  isWhole: boolean;
}

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|double|\S/gi;
const INVALID: Operand = { value: NaN, isWhole: false };

/** Works out numbers joined by `+ - * /`, parentheses and `double()`. Nothing for any other text. */
export function calculate(expression: string): string | undefined {
  const tokens = expression.match(TOKEN) ?? [];
  let next = 0;
  const operand = (depth: number): Operand => {
    const token = tokens[next++] ?? "?";
    if (depth > MAX_NESTING) return INVALID;
    if (token === "double") return { ...operand(depth + 1), isWhole: false };
    if (token === "-" || token === "+") return apply({ value: 0, isWhole: true }, token, operand(depth + 1));
    if (token !== "(") return { value: Number(token), isWhole: /^\d+$/.test(token) };
    const inner = chain("+-", depth + 1);
    return tokens[next++] === ")" ? inner : INVALID;
  };
  const chain = (operators: string, depth: number): Operand => {
    const part = (): Operand => (operators === "+-" ? chain("*/", depth) : operand(depth));
    let result = part();
    while (next < tokens.length && operators.includes(tokens[next])) result = apply(result, tokens[next++], part());
    return result;
  };
  const { value, isWhole } = chain("+-", 0);
  if (next < tokens.length || !Number.isFinite(value)) return undefined;
  return isWhole || !Number.isInteger(value) ? String(value) : value.toFixed(1);
}

function apply(
  { value: a, isWhole: isWholeA }: Operand,
  operator: string,
  { value: b, isWhole: isWholeB }: Operand,
): Operand {
  const isWhole = isWholeA && isWholeB;
  if (operator === "/") return { value: isWhole ? Math.floor(a / b) : a / b, isWhole };
  return { value: operator === "*" ? a * b : operator === "+" ? a + b : a - b, isWhole };
}
