import { InputError } from "../../errors.js";
import { baseName, extensionOf } from "../text/file-names.js";
import type { BookshelfPart, IdentifiedFile } from "../identify.js";
import { identify, isPart, partByExtension, wrongKind } from "../identify.js";
import { KINDS } from "../kinds.js";
import { quote, type Warn } from "../text/messages.js";
import { Scanner } from "../text/scanner.js";
import type { InputFile } from "../text/decode.js";

export type Open = (name: string, referrer: string) => Promise<InputFile | undefined>;

export type Parts = Record<(typeof REQUIRED)[number], IdentifiedFile> & Partial<Record<BookshelfPart, IdentifiedFile>>;

const REQUIRED = ["nodes", "nets", "pl", "scl"] as const;
/** Parts that placement does not use, for routing and for logic. They may be large, so they are not even opened. */
const UNUSED_EXTENSIONS = ["route", "lgt"];
/** The optional parts, and what follows if one is not there. */
const WITHOUT: Partial<Record<BookshelfPart, string>> = {
  wts: "every net has weight 1",
  shapes: "every terminal blocks its whole outline",
};
const MAX_LIST_LENGTH = 10_000;
const MAX_PARTS = 10;
/** Words with no dot are the start of a name with spaces, if an extension follows. */
const FILE_NAME = /[^\s.][^.]*\.\S+|\S+/g;

/** `main` is the design's .aux, or else one of its parts. */
export async function findParts(
  main: IdentifiedFile,
  others: IdentifiedFile[],
  warn: Warn,
  open?: Open,
): Promise<Parts> {
  return main.kind === "aux" ? listedParts(main, others, warn, open) : looseParts([main, ...others]);
}

/** Finds the files that an .aux lists, among those given or else through `open`. */
async function listedParts(aux: IdentifiedFile, given: IdentifiedFile[], warn: Warn, open?: Open): Promise<Parts> {
  const scanner = new Scanner(aux, ":");
  scanner.nextLine();
  scanner.advance();
  scanner.accept(":");
  const where = `${aux.name}:${scanner.line}`;
  const parts: IdentifiedFile[] = [];
  const lost: string[] = [];
  const unused: string[] = [];
  for (const name of takeNames(scanner)) {
    const expected = partByExtension(name);
    const part = UNUSED_EXTENSIONS.includes(extensionOf(name))
      ? undefined
      : (findByName(name, given) ?? (await fetchPart(name, aux.name, open)) ?? onlyOfKind(expected, given));
    if (part && isPart(part)) parts.push(part);
    else if (!expected) unused.push(name);
    else if (expected in WITHOUT && (!part || part.kind === "empty"))
      warn(`${where}: ${quote(name)} is ${part ? "empty" : "missing"}, so ${WITHOUT[expected]}`);
    else if (part) throw wrongKind(part, KINDS[expected]);
    else lost.push(name);
  }
  const found = sortParts(parts, (missing) => {
    const reason =
      lost.length > 0
        ? `cannot find ${lost.map(quote).join(", ")}; keep the parts of a design with its .aux file`
        : `lists no file that holds the .${missing[0]} part${unused.length > 0 ? `, unless it is ${quote(unused[0])}, which is missing or in no such format` : ""}`;
    return new InputError(aux.name, aux.firstLine, reason, missing);
  });
  for (const name of unused) warn(`${where}: ignored ${quote(name)}, which placement does not use`);
  return found;
}

/** Takes the given files as the parts of a design whose .aux is not among them. */
function looseParts(parts: IdentifiedFile[]): Parts {
  const [{ name, firstLine, kind }] = parts;
  const remedy = "give the design's .aux file, or all of .nodes, .nets, .pl and .scl";
  return sortParts(parts, (missing) => {
    const reason = `this is ${KINDS[kind]}, and the .${missing[0]} part is missing; ${remedy}`;
    return new InputError(name, firstLine, reason, missing);
  });
}

function takeNames(scanner: Scanner): string[] {
  let list = "";
  do {
    for (; !scanner.atLineEnd; scanner.advance()) {
      scanner.widenToName();
      list += ` ${scanner.token()}`;
      if (list.length > MAX_LIST_LENGTH) scanner.fail("expected a short list of file names");
    }
  } while (scanner.nextLine());
  const names = list.match(FILE_NAME) ?? [];
  return names.length > MAX_PARTS ? scanner.fail(`lists ${names.length} files; expected at most ${MAX_PARTS}`) : names;
}

function findByName(name: string, given: IdentifiedFile[]): IdentifiedFile | undefined {
  return given.find((file) => baseName(file.name) === baseName(name));
}

async function fetchPart(name: string, referrer: string, open?: Open): Promise<IdentifiedFile | undefined> {
  const otherName = /\.gz$/i.test(name) ? name.slice(0, -".gz".length) : `${name}.gz`;
  const file = (await open?.(name, referrer)) ?? (await open?.(otherName, referrer));
  return file && identify(file, partByExtension(name));
}

/** Browsers and mail programs rename files, so one of the right kind will do. */
function onlyOfKind(kind: BookshelfPart | undefined, given: IdentifiedFile[]): IdentifiedFile | undefined {
  const matches = given.filter((file) => file.kind === kind);
  return matches.length === 1 ? matches[0] : undefined;
}

function sortParts(files: IdentifiedFile[], incomplete: (missing: BookshelfPart[]) => InputError): Parts {
  const parts: Partial<Parts> = {};
  for (const file of files.filter(isPart)) {
    const kind = file.kind as BookshelfPart;
    const first = parts[kind];
    if (first)
      throw new InputError(
        file.name,
        file.firstLine,
        `this is a second .${kind} part, after ${first.name}; expected one`,
      );
    parts[kind] = file;
  }
  const missing = REQUIRED.filter((kind) => !parts[kind]);
  if (missing.length > 0) throw incomplete(missing);
  return parts as Parts;
}
