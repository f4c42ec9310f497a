import { InputError } from "../errors.js";
import { type Kind, KINDS } from "./kinds.js";
import { isHmetis, kindAfterComments, kindByLefDefStatement, kindByStatement, SIGNATURES } from "./signatures.js";
import { codesOf } from "./text/codes.js";
import { decodeText, type InputFile, unpack } from "./text/decode.js";
import { extensionOf } from "./text/file-names.js";
import { quote } from "./text/messages.js";
import { Scanner, type Source } from "./text/scanner.js";

export interface IdentifiedFile extends Source {
  kind: Kind;
  /** The file, unpacked and with its text, for the DEF reader, which keeps its bytes. */
  input: InputFile & { text: string; isUnpackedCopy: boolean };
}

const BOOKSHELF_PARTS = ["nodes", "nets", "wts", "pl", "scl", "shapes"] as const;
export type BookshelfPart = (typeof BOOKSHELF_PARTS)[number];

export function partByExtension(fileName: string): BookshelfPart | undefined {
  return BOOKSHELF_PARTS.find((part) => part === extensionOf(fileName));
}

export function isPart({ kind }: IdentifiedFile): boolean {
  return BOOKSHELF_PARTS.some((part) => part === kind);
}

const MAX_TITLE_LINES = 3;
/** Banners and other tools' comments, which may run to any length above the content. */
const BANNER = /^[*%;]/;
const HEAD_LINES = 100;
const HEAD_LINE_LENGTH = 200;
/** The most lines that a signature looks at. */
const SIGNATURE_LINES = 3;

/** A line where the content may begin, with the text from there on. */
interface Candidate {
  line: number;
  text: string;
}

/** Decodes a file and tells its kind by content. `presumed` is for files with no telling first line. */
export async function identify(packed: InputFile, presumed?: Kind): Promise<IdentifiedFile> {
  const input = await unpack(packed);
  const decoded = await decodeText(input);
  const file = { ...decoded, codes: codesOf(decoded.text, typeof input.data === "string" ? undefined : input.data) };
  const candidates = findCandidates({ ...file, firstLine: 1 });
  const as = (kind: Kind, candidate = candidates.at(0)): IdentifiedFile => ({
    ...file,
    input: { ...input, text: file.text, isUnpackedCopy: input.data !== packed.data },
    kind,
    firstLine: candidate?.line ?? 1,
  });
  if (candidates.length === 0) return as("empty");
  const commented = kindAfterComments(file.text);
  if (commented) return as(commented);
  if (!presumed && isHmetis(candidates[0].text, file.text)) return as("hmetis");

  for (const candidate of candidates) {
    const signature = SIGNATURES.find(({ opening }) => opening.test(candidate.text));
    if (!signature) continue;
    return as(
      signature.kind,
      candidates.find((earlier) => earlier === candidate || signature.damaged?.test(earlier.text)),
    );
  }
  const stated = kindByLefDefStatement(file.text) ?? presumed ?? kindByStatement(file.text);
  if (stated) return as(stated);
  const resembled = SIGNATURES.findLast(({ damaged }) => damaged?.test(candidates[0].text));
  return as(resembled && resembled.kind !== "pl" ? resembled.kind : "unknown");
}

function findCandidates(source: Source): Candidate[] {
  const scanner = new Scanner(source);
  const head: Candidate[] = [];
  for (let read = 0; head.length < MAX_TITLE_LINES + SIGNATURE_LINES && scanner.nextLine(); read++) {
    const text = `${scanner.takeRest(HEAD_LINE_LENGTH)}\n`;
    if (head.length > 0 || read >= HEAD_LINES || !BANNER.test(text)) head.push({ line: scanner.line, text });
  }
  const textFrom = (first: number): string =>
    head
      .slice(first, first + SIGNATURE_LINES)
      .map(({ text }) => text)
      .join("");
  return head.slice(0, MAX_TITLE_LINES + 1).map(({ line }, index) => ({ line, text: textFrom(index) }));
}

/** The error for a file of a kind that does not belong where it was given. */
export function wrongKind(file: IdentifiedFile, expected: string): InputError {
  const scanner = new Scanner(file);
  scanner.nextLine();
  const sample = file.kind === "unknown" ? `: ${quote(scanner.takeRest(HEAD_LINE_LENGTH))}` : "";
  return new InputError(file.name, file.firstLine, `expected ${expected}, found ${KINDS[file.kind]}${sample}`);
}
