import { SETTINGS, type Settings } from "../settings.js";
import { splitWords, UNPRINTABLE } from "./text.js";

/** Paths as the user would type them. */
export interface CommandFiles {
  design: string;
  lefs?: string[];
  gateWidths?: string;
  liberty?: string[];
  sdc?: string;
  /** The name map through which `start` is read. */
  names?: string;
  output?: string;
  /** A placement to refine. It takes the place of the setting `start`. */
  start?: string;
}

/** The flags that say how to read a design and its timing. */
const READING_VALUES = ["maxWidth", "utilization", "top", "clockPeriod", "wireRes", "wireCap"] as const;

export type CommandSettings = Settings & { [name in (typeof READING_VALUES)[number]]?: number | string };

/** The `anneal place` line, quoted for a POSIX shell, that repeats a run. */
export function placeCommand(files: CommandFiles, settings: CommandSettings): string {
  const words = ["anneal", "place", asPath(files.design)];
  const addFiles = (flag: string, paths: string | string[] = []): void => {
    for (const path of [paths].flat()) words.push(flag, asPath(path));
  };
  addFiles("--lef", files.lefs);
  addFiles("--gate-widths", files.gateWidths);
  addFiles("--liberty", files.liberty);
  addFiles("--sdc", files.sdc);
  addFiles("--names", files.names);
  const values: Record<string, unknown> = { ...settings };
  if (files.start !== undefined) values.start = isStartName(files.start) ? `./${files.start}` : asPath(files.start);
  for (const name of [...READING_VALUES, ...Object.keys(SETTINGS)]) {
    const value = values[name];
    const flag = splitWords(name, "-");
    if (typeof value === "boolean") words.push(value ? `--${flag}` : `--no-${flag}`);
    else if (value !== undefined) words.push(`--${flag}`, String(value));
  }
  addFiles("-o", files.output);
  return words.map(quote).join(" ");
}

function isStartName(word: string): boolean {
  return SETTINGS.start.type === "choice" && SETTINGS.start.choices.includes(word);
}

/** Keeps a file's name from being read as a flag. A lone dash is standard input. */
function asPath(path: string): string {
  return /^-./s.test(path) ? `./${path}` : path;
}

function quote(word: string): string {
  if (/^[\w@%+:,./-]+$/.test(word)) return word;
  // Unprintable characters go in $'...' as bytes, so that the line survives being shown and copied.
  return `'${word.replaceAll("'", "'\\''").replace(UNPRINTABLE, (character) => `'$'${hexBytes(character)}''`)}'`;
}

function hexBytes(text: string): string {
  return Array.from(new TextEncoder().encode(text), (byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
}
