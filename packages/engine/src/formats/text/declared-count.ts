import { grouped, plural } from "./messages.js";
import type { Scanner } from "./scanner.js";

/** A count that a file states about itself, and the line that states it. */
export interface DeclaredCount {
  count: number;
  line: number;
}

/** Call at the end of the file. A count that was never declared passes. */
export function checkCount(scanner: Scanner, declared: DeclaredCount | undefined, found: number, noun: string): void {
  if (!declared || declared.count === found) return;
  const hint = found < declared.count ? "; is it cut short?" : "";
  scanner.fail(`declares ${plural(declared.count, noun)}, but the file has ${grouped(found)}${hint}`, declared.line);
}
