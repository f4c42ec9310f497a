// Where the words of a LEF or DEF file start and end. `codes` has a byte for each character of the text.

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const SEMICOLON = 59;
const BACKSLASH = 92;
const NO_BREAK_SPACE = 0xa0;

export function isBlank(code: number): boolean {
  return code <= SPACE || code === NO_BREAK_SPACE;
}

/** Past the end of the file there are blanks. */
export function codeAt(codes: Uint8Array, at: number): number {
  return at < codes.length ? codes[at] : SPACE;
}

export function lineEnd(codes: Uint8Array, at: number): number {
  while (at < codes.length && codes[at] !== LINE_FEED && codes[at] !== CARRIAGE_RETURN) at++;
  return at;
}

/** Passes over blanks and comments. */
export function tokenStart(codes: Uint8Array, at: number): number {
  while (at < codes.length) {
    const code = codes[at];
    if (code <= SPACE || code === NO_BREAK_SPACE) at++;
    else if (code === HASH) at = lineEnd(codes, at);
    else break;
  }
  return at;
}

export function tokenEnd(codes: Uint8Array, start: number): number {
  let at = start + 1;
  if (codes[start] === SEMICOLON) return at;
  if (codes[start] === QUOTE) {
    while (at < codes.length && codes[at] !== QUOTE) at += codes[at] === BACKSLASH ? 2 : 1;
    return Math.min(at + 1, codes.length);
  }
  for (; at < codes.length; at++) {
    const code = codes[at];
    if (code <= SPACE || code === NO_BREAK_SPACE || (code === SEMICOLON && endsWord(codes, at))) break;
  }
  return at;
}

/** A name may contain a semicolon, but one that ends a word ends the statement. */
export function endsWord(codes: Uint8Array, at: number): boolean {
  const code = codeAt(codes, at);
  if (code !== SEMICOLON) return isBlank(code);
  const after = codeAt(codes, at + 1);
  return isBlank(after) || after === HASH;
}
