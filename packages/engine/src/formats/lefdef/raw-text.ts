import { decodeText, type InputFile, type TextFile, unpack } from "../text/decode.js";

/** A file, with its text if it was decoded already to tell its kind. */
export interface LefDefInput extends InputFile {
  text?: string;
  /** Set if the bytes came out of a gzip file, so that nobody else holds them. */
  isUnpackedCopy?: boolean;
}

export interface DecodedFile extends TextFile {
  bytes: Uint8Array;
}

/** A file's own bytes, which are edited without decoding them so that no encoding or line end is changed. */
export interface RawText {
  bytes: Uint8Array;
  /** The bytes of an ASCII character: how many there are, and which of them is not zero. */
  unit: { size: number; lowByte: number };
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const UTF16_MARK_BYTES = 2;

export async function decode(input: LefDefInput): Promise<DecodedFile> {
  const { name, data } = await unpack(input);
  const text = input.text ?? (await decodeText({ name, data })).text;
  return { name, text, bytes: typeof data === "string" ? new TextEncoder().encode(data) : data };
}

export function rawTextOf({ bytes, text }: DecodedFile, { data, isUnpackedCopy }: LefDefInput): RawText {
  // Text has zero bytes only in UTF-16.
  const size = bytes.length !== text.length && bytes.includes(0) ? 2 : 1;
  const bigEndian = size === 2 && (bytes[0] === 0 || bytes[0] === 0xfe);
  // The caller may reuse its own buffer.
  const isShared = bytes === data && !isUnpackedCopy;
  return { bytes: isShared ? new Uint8Array(bytes) : bytes, unit: { size, lowByte: Number(bigEndian) } };
}

/** Gives a function from offsets in the decoded text to offsets in the bytes. It is quick if they mostly rise. */
export function byteOffsets({ bytes, unit }: RawText, text: string): (offset: number) => number {
  if (unit.size === 2) {
    const mark = bytes[unit.lowByte] === 0xff ? UTF16_MARK_BYTES : 0;
    return (offset) => mark + 2 * offset;
  }
  if (bytes.length === text.length) return (offset) => offset;
  let character = 0;
  let position = UTF8_MARK.every((byte, index) => bytes[index] === byte) ? UTF8_MARK.length : 0;
  return (offset) => {
    while (character < offset) position += utf8Length(text.charCodeAt(character++));
    while (character > offset) position -= utf8Length(text.charCodeAt(--character));
    return position;
  };
}

/** Each half of a surrogate pair stands for two of its four bytes. */
function utf8Length(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 || (code >= 0xd800 && code < 0xe000) ? 2 : 3;
}
