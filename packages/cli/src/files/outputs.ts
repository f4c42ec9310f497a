import { accessSync, constants, existsSync, mkdirSync, realpathSync, renameSync, rmSync } from "node:fs";
import { chmodSync, fstatSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { causeOf, UsageError } from "../failure.js";
import { print, showError } from "../terminal.js";

type Content = string | Uint8Array;

const STDIN = 0;

/** The same for every name of one regular file, links included; undefined for anything else. */
function identityOf(path: string): string | undefined {
  if (path !== "-" && !existsSync(path)) return undefined;
  const stats = path === "-" ? fstatSync(STDIN, { bigint: true }) : statSync(path, { bigint: true });
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Devices, pipes and open descriptors, such as /dev/null, are written to; renaming would replace them. */
function isSpecial(path: string): boolean {
  if (/^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path)) return true;
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Follows links, so that a link stays one and its target gets the content. */
function targetOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
}

/** Writes a temporary file in `folder`, hands it to `use`, and leaves none behind. */
function withTemporaryFile(folder: string, content: Content, use?: (temporary: string) => void): void {
  const temporary = join(folder, `.anneal-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    writeFileSync(temporary, content, { flag: "wx" });
    use?.(temporary);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function replaceFile(target: string, content: Content): void {
  withTemporaryFile(dirname(target), content, (temporary) => {
    if (existsSync(target)) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  });
}

function probe(path: string): void {
  if (path === "") throw new Error("the name is empty");
  if (/[\\/]$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error("it is a folder");
  }
  if (existsSync(path)) accessSync(path, constants.W_OK);
  // Permission bits do not tell the whole story, so try it.
  if (!isSpecial(path)) withTemporaryFile(dirname(targetOf(path)), "");
}

function explaining<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** Also refuses a folder that cannot be written to. */
export function makeFolder(path: string): void {
  explaining(path, () => {
    mkdirSync(path, { recursive: true });
    withTemporaryFile(path, "");
  });
}

/** The files that one command writes. Each appears whole or not at all, and never in place of an input. */
export class Outputs {
  private readonly reserved = new Set<string>();
  private readonly inputs = new Set<string | undefined>();

  constructor(inputPaths: string[]) {
    this.protect(inputPaths);
  }

  /** Refuses now what could not be written after the run. The path "-" is standard output. */
  reserve(...paths: (string | undefined)[]): void {
    for (const path of paths.filter((each) => each !== undefined)) {
      explaining(path, () => {
        if (path !== "-") probe(path);
        this.refuseInput(path);
        if (isSpecial(path)) return;
        const target = path === "-" ? path : targetOf(path);
        if (this.reserved.has(target)) throw new Error("two outputs would go there");
        this.reserved.add(target);
      });
    }
  }

  /** From now on these files are refused as outputs. */
  protect(inputPaths: string[]): void {
    for (const path of inputPaths) this.inputs.add(identityOf(path));
    this.inputs.delete(undefined);
  }

  /** Says whether it wrote. A failure is reported, not thrown, so that the other outputs are still written. */
  async write(path: string | undefined, produce: () => Content | Promise<Content>): Promise<boolean> {
    if (path === undefined) return false;
    try {
      const plain = await produce();
      const content = path.endsWith(".gz") ? (await import("node:zlib")).gzipSync(plain) : plain;
      explaining(path, () => {
        this.refuseInput(path);
        if (path === "-") print(content);
        else if (isSpecial(path)) writeFileSync(path, content, { flag: "a" });
        else replaceFile(targetOf(path), content);
      });
      return true;
    } catch (error) {
      showError(error);
      return false;
    }
  }

  private refuseInput(path: string): void {
    if (path !== "-" && this.inputs.has(identityOf(path))) throw new Error("it is an input; choose another name");
  }
}
