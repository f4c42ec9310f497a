export type Warn = (message: string) => void;

const MAX_QUOTED_LENGTH = 60;
const NAMES_SHOWN = 3;

/** Text from a user's file, cut short enough for a one-line message. */
export function quote(text: string): string {
  return `"${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text}"`;
}

function firstFew<Item>(items: Item[], show: (item: Item) => string): string {
  const shown = items.slice(0, NAMES_SHOWN).map(show).join(", ");
  return items.length > NAMES_SHOWN ? `${shown} and ${grouped(items.length - NAMES_SHOWN)} more` : shown;
}

/** For messages: `"a", "b", "c" and 4 more`. */
export function someOf(names: string[]): string {
  return firstFew(names, quote);
}

/** Without the quotes, for LEF and DEF, whose names hold no blanks. */
export function someNames(named: (string | { name: string })[]): string {
  return firstFew(named, (item) => (typeof item === "string" ? item : item.name));
}

/** Groups the digits in threes. `toLocaleString` would load locale data, which takes longer than a small run. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Gathers the cases of one oddity in a file, so that thousands of them make a single warning. */
export class Oddity {
  private count = 0;
  private line = 0;
  private name = "";

  constructor(private readonly file: string) {}

  add(line: number, name: string): void {
    if (this.count++ > 0) return;
    this.line = line;
    this.name = name;
  }

  report(warn: Warn, describe: (quotedName: string) => string): void {
    if (this.count === 0) return;
    const others = this.count > 1 ? ` (and ${grouped(this.count - 1)} more like it)` : "";
    warn(`${this.file}:${this.line}: ${describe(quote(this.name))}${others}`);
  }
}
