import { InputError } from "../../errors.js";
import { baseName, extensionOf } from "../text/file-names.js";
import type { BookshelfPart, IdentifiedFile } from "../identify.js";
import { identify, isPart, partByExtension, wrongKind } from "../identify.js";
import { KINDS } from "../kinds.js";
import { quote, type Warn } from "../text/messages.js";
import { Scanner } from "../text/scanner.js";
import type { InputFile } from "../text/decode.js";

export type Open = (name: string, referrer: string) => Promise<InputFile | undefined>;

export type Parts = Record<Exclude<BookshelfPart, "wts">, IdentifiedFile> & { wts?: IdentifiedFile };

/** Parts that some contests add for routing. */
const UNUSED_EXTENSIONS = ["shapes", "route"];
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
  for (const name of takeNames(scanner)) {
    if (UNUSED_EXTENSIONS.includes(extensionOf(name))) {
      warn(`${where}: ignored ${quote(name)}, which placement does not use`);
      continue;
    }
    const expected = partByExtension(name);
    const part = findByName(name, given) ?? (await fetchPart(name, aux.name, open)) ?? onlyOfKind(expected, given);
    if (expected === "wts" && (!part || part.kind === "empty")) {
      warn(`${where}: ${quote(name)} is ${part ? "empty" : "missing"}, so every net has weight 1`);
    } else if (!part)
      scanner.fail(`cannot find ${quote(name)}, a part of this design; keep it with the .aux file`, aux.firstLine);
    else if (isPart(part)) parts.push(part);
    else throw wrongKind(part, expected ? KINDS[expected] : "a part of a Bookshelf design");
  }
  return sortParts(
    parts,
    (part) => new InputError(aux.name, aux.firstLine, `lists no file that holds the .${part} part`),
  );
}

/** Takes the given files as the parts of a design whose .aux is not among them. */
function looseParts(parts: IdentifiedFile[]): Parts {
  const [{ name, firstLine, kind }] = parts;
  const remedy = "give the design's .aux file, or all of .nodes, .nets, .pl and .scl";
  return sortParts(
    parts,
    (part) => new InputError(name, firstLine, `this is ${KINDS[kind]}, and the .${part} part is missing; ${remedy}`),
  );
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

function sortParts(files: IdentifiedFile[], missing: (part: BookshelfPart) => InputError): Parts {
  const optional = (part: BookshelfPart): IdentifiedFile | undefined => {
    const [first, second] = files.filter((file) => file.kind === part);
    if (!second) return first;
    throw new InputError(
      second.name,
      second.firstLine,
      `this is a second .${part} part, after ${first.name}; expected one`,
    );
  };
  const required = (part: BookshelfPart): IdentifiedFile => {
    const file = optional(part);
    if (!file) throw missing(part);
    return file;
  };
  return {
    nodes: required("nodes"),
    nets: required("nets"),
    pl: required("pl"),
    scl: required("scl"),
    wts: optional("wts"),
  };
}
