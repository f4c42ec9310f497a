import { grouped } from "../text/messages.js";

const NAMES_SHOWN = 3;

/** A name without its escapes, and with bus brackets in one style. */
function plainSpelling(name: string): string {
  return name.replaceAll("\\", "").replace(/[<({]/g, "[").replace(/[>)}]/g, "]");
}

/**
 * Things by name. Tools disagree about escapes, and a LEF and a DEF may each declare their own bus brackets, so a name
 * that is not found as it is written is looked up by its plain spelling, provided that only one name has it.
 */
export class NameIndex<T> {
  private readonly exact = new Map<string, T>();
  private plain?: Map<string, T | undefined>;

  /** Returns false if the name was taken; the new value then replaces the old. */
  add(name: string, value: T): boolean {
    const sizeBefore = this.exact.size;
    this.exact.set(name, value);
    this.plain = undefined;
    return this.exact.size > sizeBefore;
  }

  get(name: string): T | undefined {
    return this.exact.get(name) ?? this.byPlainSpelling().get(plainSpelling(name));
  }

  values(): T[] {
    return [...this.exact.values()];
  }

  private byPlainSpelling(): Map<string, T | undefined> {
    if (this.plain) return this.plain;
    const plain = new Map<string, T | undefined>();
    for (const [name, value] of this.exact) {
      const spelling = plainSpelling(name);
      plain.set(spelling, plain.has(spelling) ? undefined : value);
    }
    return (this.plain = plain);
  }
}

/** For messages: "a, b, c and 4 more". */
export function someOf(named: (string | { name: string })[]): string {
  const shown = named
    .slice(0, NAMES_SHOWN)
    .map((item) => (typeof item === "string" ? item : item.name))
    .join(", ");
  return named.length > NAMES_SHOWN ? `${shown} and ${grouped(named.length - NAMES_SHOWN)} more` : shown;
}
