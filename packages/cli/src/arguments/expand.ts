import { existsSync } from "node:fs";
import type { Command } from "commander";
import { UsageError } from "../failure.js";

/** These flags take all the files of their kind that follow them, as in `--lef *.lef`. */
const LIBRARY_NAMES: Record<string, RegExp> = { "--lef": /\.t?lef(\.gz)?$/i, "--liberty": /\.lib(erty)?(\.gz)?$/i };

/** The word itself, unless it is a pattern that the shell did not expand, as those of Windows never do. */
async function filesFor(word: string): Promise<string[]> {
  if (!/[*?]|\[.+\]/.test(word) || existsSync(word)) return [word];
  const { globSync } = await import("tinyglobby");
  const pattern = process.platform === "win32" ? word.replaceAll("\\", "/") : word;
  const options = { onlyFiles: false, expandDirectories: false, absolute: /^(\/|[a-z]:)/i.test(pattern) };
  // Brackets that group are ordinary characters to a shell, and common in the names of folders.
  const matches = globSync(pattern.replace(/[()]/g, "\\$&"), options).sort();
  if (matches.length === 0) throw new UsageError(`no file matches ${word}`);
  return matches.map((path) => (path.startsWith("-") ? `./${path}` : path));
}

/** Expands the wildcards among a command's input files, and repeats a library's flag before each of its files. */
export async function expandArguments(command: Command, words: string[]): Promise<string[]> {
  const takesValue = (word: string): boolean =>
    command.options.some(({ short, long, required }) => required && (word === long || word === short));
  const expanded: string[] = [];
  let library: string | undefined;
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (takesValue(word) && at + 1 < words.length) {
      library = Object.hasOwn(LIBRARY_NAMES, word) ? word : undefined;
      const value = words[++at];
      for (const each of library ? await filesFor(value) : [value]) expanded.push(word, each);
    } else if (word.startsWith("-")) {
      library = undefined;
      expanded.push(word);
    } else {
      for (const file of await filesFor(word)) {
        if (library && LIBRARY_NAMES[library].test(file)) expanded.push(library);
        expanded.push(file);
      }
    }
  }
  return expanded;
}
