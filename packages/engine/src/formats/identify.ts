import { InputError } from "../errors.js";
import { type Kind, KINDS } from "./kinds.js";
import { extensionOf } from "./text/file-names.js";
import { quote } from "./text/messages.js";
import { Scanner, type Source } from "./text/scanner.js";
import { decodeText, type InputFile } from "./text/decode.js";

export interface IdentifiedFile extends Source {
  kind: Kind;
  /** The file as it came, for the DEF reader, which keeps its bytes. */
  input: InputFile;
}

const BOOKSHELF_PARTS = ["nodes", "nets", "wts", "pl", "scl"] as const;
export type BookshelfPart = (typeof BOOKSHELF_PARTS)[number];

export function partByExtension(fileName: string): BookshelfPart | undefined {
  return BOOKSHELF_PARTS.find((part) => part === extensionOf(fileName));
}

export function isPart({ kind }: IdentifiedFile): boolean {
  return BOOKSHELF_PARTS.some((part) => part === kind);
}

interface Signature {
  kind: Kind;
  /** Matches the file from its first line of content. Tokens are one space apart and each line ends in "\n". */
  opening: RegExp;
  /** Matches a faulty first line. Such a line is no title: it goes to the reader, which says what is wrong. */
  damaged?: RegExp;
}

/** In these patterns, `N` stands for a number. */
function pattern(source: string): RegExp {
  return new RegExp(`^(?:${source.replaceAll("N", String.raw`[-+]?[\d.][-+\d.e]*`)})`, "i");
}

const SIGNATURES: Signature[] = [
  { kind: "html", opening: pattern(String.raw`<(!doctype|!--|\?xml|html|head|body|meta|script|div|pre)`) },
  { kind: "lfsPointer", opening: pattern(String.raw`version https://git-lfs`) },
  { kind: "aux", opening: pattern(String.raw`rowbasedplacement\b|\w+ ?:.*\.nodes\b.*\.scl\b`) },
  { kind: "nodes", opening: pattern(String.raw`ucla nodes\b|num(nodes|terminals)\b`) },
  { kind: "nets", opening: pattern(String.raw`ucla nets\b|num(nets|pins)\b|netdegree\b`) },
  { kind: "wts", opening: pattern(String.raw`ucla wts\b`) },
  { kind: "scl", opening: pattern(String.raw`ucla scl\b|numrows\b|corerow\b`) },
  { kind: "pl", opening: pattern(String.raw`ucla pl\b`) },
  { kind: "pl", opening: pattern(String.raw`\S+ N N ?[:/] ?f?[nsew]\b`), damaged: pattern(String.raw`\S+ N\s`) },
  { kind: "oldIscas", opening: pattern(String.raw`\d+ \S+ inpt \d`) },
  {
    kind: "bench",
    opening: pattern(String.raw`(input|output) ?\(|[^\s=]+ ?= ?\w+ ?\(`),
    damaged: pattern(String.raw`(input|output)( \S+)?\n|[^\s=]+ ?=|(\S+ )?\w+\(`),
  },
  { kind: "coordinates", opening: pattern(String.raw`N\nN N N\n(N N\n|$)`) },
  { kind: "ispd98", opening: pattern(String.raw`N\nN\n`), damaged: pattern(String.raw`0\n`) },
  {
    kind: "grid",
    opening: pattern(String.raw`N N N N( N)?\n`),
    damaged: pattern(String.raw`N[ ,;]+N[\s,;]|\S+ N N N\n|N \S+ N N\n`),
  },
];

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
export async function identify(input: InputFile, presumed?: Kind): Promise<IdentifiedFile> {
  const file = await decodeText(input);
  const candidates = findCandidates({ ...file, firstLine: 1 });
  const as = (kind: Kind, candidate = candidates.at(0)): IdentifiedFile => ({
    ...file,
    input,
    kind,
    firstLine: candidate?.line ?? 1,
  });
  if (candidates.length === 0) return as("empty");

  for (const candidate of candidates) {
    const signature = SIGNATURES.find(({ opening }) => opening.test(candidate.text));
    if (!signature) continue;
    return as(
      signature.kind,
      candidates.find((earlier) => earlier === candidate || signature.damaged?.test(earlier.text)),
    );
  }
  const { looksLikeDef, looksLikeLef } = await import("./lefdef/index.js");
  if (looksLikeDef(file.text)) return as("def");
  if (looksLikeLef(file.text)) return as("lef");
  if (presumed) return as(presumed);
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
