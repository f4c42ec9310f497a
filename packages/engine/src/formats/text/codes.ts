/** Spaces that come with text copied from a page, and the byte-order marks inside files that were joined. */
const UNICODE_BLANKS = "\u2002\u2003\u2009\u200B\u202F\u3000\uFEFF";
const SPACE = 32;
const LAST_BYTE = 0xff;

/**
 * One byte for each character, since bytes are quicker to scan. `bytes` are those that the text was decoded from.
 * Wider characters become a space if they are blank, and otherwise only ever occur inside words.
 */
export function codesOf(text: string, bytes: Uint8Array = new TextEncoder().encode(text)): Uint8Array {
  // A plain view, so that scanners meet one kind of array whether or not this is one of Node's buffers.
  if (bytes.length === text.length) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
  const codes = new Uint8Array(text.length);
  for (let at = 0; at < codes.length; at++) {
    const code = text.charCodeAt(at);
    codes[at] = code <= LAST_BYTE ? code : UNICODE_BLANKS.includes(text[at]) ? SPACE : LAST_BYTE;
  }
  return codes;
}
