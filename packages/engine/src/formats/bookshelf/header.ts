import type { DeclaredCount } from "../text/declared-count.js";
import type { Counted } from "../text/limits.js";
import type { Scanner } from "../text/scanner.js";

/**
 * Reads the optional `UCLA ...` line and the optional counts, such as `NumNodes : 12`, that open a part. `counts` maps
 * their keywords, in lower case, to what they count. The scanner stops on the first token of the body, if there is one.
 */
export function readHeader<Keyword extends string>(
  scanner: Scanner,
  counts: Record<Keyword, Counted>,
  heading = "ucla",
): Partial<Record<Keyword, DeclaredCount>> {
  const keywords = Object.keys(counts) as Keyword[];
  const declared: Partial<Record<Keyword, DeclaredCount>> = {};
  scanner.nextLine();
  if (scanner.is("ucla") || scanner.is(heading)) scanner.nextLine();
  for (let keyword; (keyword = keywords.find((candidate) => scanner.accept(candidate))); scanner.nextLine()) {
    scanner.accept(":");
    if (!scanner.atLineEnd) declared[keyword] = { count: scanner.takeCount(counts[keyword]), line: scanner.line };
    scanner.expectLineEnd();
  }
  return declared;
}
