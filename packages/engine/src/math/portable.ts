// Math.exp, Math.log and Math.pow differ in the last digit between JavaScript engines, which would be enough to send
// a seed to another placement. These use only operations that IEEE 754 fixes.

const SERIES_TERMS = 18;

export function exp(x: number): number {
  const doublings = Math.round(Math.max(-1100, Math.min(x / Math.LN2, 1100)));
  const rest = Math.max(-1, Math.min(x - doublings * Math.LN2, 1));
  let result = 1;
  for (let term = SERIES_TERMS; term > 0; term--) result = 1 + (result * rest) / term;
  for (let i = 0; i < Math.abs(doublings); i++) result *= doublings > 0 ? 2 : 0.5;
  return result;
}

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return Math.log(x);
  let doublings = 0;
  for (; x > Math.SQRT2; doublings++) x /= 2;
  for (; x < Math.SQRT1_2; doublings--) x *= 2;
  const ratio = (x - 1) / (x + 1);
  let series = 0;
  for (let term = SERIES_TERMS; term >= 0; term--) series = 1 / (2 * term + 1) + series * ratio * ratio;
  return doublings * Math.LN2 + 2 * ratio * series;
}

export function pow(base: number, exponent: number): number {
  return exponent === 0 ? 1 : exp(exponent * log(base));
}
