import { gunzip, isGzip } from "../text/gzip.js";
import type { InputFile } from "../text/decode.js";

/** A file's own bytes, which are edited without decoding them so that no encoding or line end is changed. */
export interface RawText {
  bytes: Uint8Array;
  /** The bytes of an ASCII character: how many there are, and which of them is not zero. */
  unit: { size: number; lowByte: number };
}

/** Replaces the bytes from `start` up to `end` with ASCII text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

const UTF8_MARK = [0xef, 0xbb, 0xbf];
const UTF16_MARK_BYTES = 2;

export async function readRaw({ name, data }: InputFile): Promise<RawText> {
  let bytes: Uint8Array;
  if (typeof data === "string") bytes = new TextEncoder().encode(data);
  // A copy, since the caller may reuse its buffer.
  else bytes = isGzip(data) ? await gunzip(name, data) : new Uint8Array(data);
  // Text has zero bytes only in UTF-16.
  const size = bytes.includes(0) ? 2 : 1;
  const bigEndian = size === 2 && (bytes[0] === 0 || bytes[0] === 0xfe);
  return { bytes, unit: { size, lowByte: Number(bigEndian) } };
}

/** Gives a function from offsets in the decoded text, taken in rising order, to offsets in the bytes. */
export function byteOffsets({ bytes, unit }: RawText, text: string): (offset: number) => number {
  if (unit.size === 2) {
    const mark = bytes[unit.lowByte] === 0xff ? UTF16_MARK_BYTES : 0;
    return (offset) => mark + 2 * offset;
  }
  if (bytes.length === text.length) return (offset) => offset;
  const encoder = new TextEncoder();
  let characters = 0;
  let position = UTF8_MARK.every((byte, index) => bytes[index] === byte) ? UTF8_MARK.length : 0;
  return (offset) => {
    position += encoder.encode(text.slice(characters, offset)).length;
    characters = offset;
    return position;
  };
}

export function applyEdits({ bytes, unit }: RawText, edits: Edit[]): Uint8Array {
  const growth = edits.reduce((sum, { start, end, text }) => sum + text.length * unit.size - (end - start), 0);
  const result = new Uint8Array(bytes.length + growth);
  let read = 0;
  let written = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    result.set(bytes.subarray(read, start), written);
    written += start - read;
    for (let index = 0; index < text.length; index++, written += unit.size) {
      result[written + unit.lowByte] = text.charCodeAt(index);
    }
    read = end;
  }
  result.set(bytes.subarray(read), written);
  return result;
}
