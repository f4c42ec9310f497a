import { InputError } from "../../errors.js";
import type { FileKind } from "../kinds.js";
import { gunzip, isGzip } from "./gzip.js";
import { MAX_INPUT_BYTES } from "./limits.js";

export interface InputFile {
  /** Names the file in messages. Its format is told from `data`. */
  name: string;
  data: Uint8Array | string;
}

export interface TextFile {
  name: string;
  text: string;
}

export async function unpack({ name, data }: InputFile): Promise<InputFile> {
  if (data.length > MAX_INPUT_BYTES) {
    throw new InputError(name, 1, `the file is larger than the limit of ${MAX_INPUT_BYTES / 2 ** 20} MB`);
  }
  return { name, data: typeof data !== "string" && isGzip(data) ? await gunzip(name, data) : data };
}

/** Unpacks gzip, decodes UTF-8, UTF-16 or Windows-1252, and drops the byte-order mark. Line ends stay as they are. */
export async function decodeText(file: InputFile): Promise<TextFile> {
  const { name, data } = await unpack(file);
  const text = typeof data === "string" ? data.replace(/^\uFEFF/, "") : decode(data);
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    const reason =
      "found binary data; expected text in UTF-8 or UTF-16, plain or gzipped (unpack other archives first)";
    throw errorAt({ name, text }, zero, reason);
  }
  return { name, text };
}

/** Without a byte-order mark, UTF-16 shows in the zero half of its first character. */
function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0) return "utf-16le";
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0) return "utf-16be";
  return "utf-8";
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    // Only names and comments can hold such bytes, and one character for each byte keeps different names apart.
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function lineAt(text: string, offset: number): number {
  const lineEnd = /\r?\n|\r/g;
  let line = 1;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) line++;
  return line;
}

/** An error at a character offset. Lines are counted only here, so that reading does not pay for them. */
export function errorAt({ name, text }: TextFile, offset: number, reason: string, missing?: FileKind[]): InputError {
  return new InputError(name, lineAt(text, offset), reason, missing);
}
