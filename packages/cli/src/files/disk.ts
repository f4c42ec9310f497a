import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync } from "node:fs";
import { chmodSync, copyFileSync, fstatSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { unusedName } from "./names.js";

export type Content = string | Uint8Array;

const STDIN = 0;

/** The same for every name of one regular file, links included; undefined for anything else. */
export function identityOf(path: string): string | undefined {
  if (path !== "-" && !existsSync(path)) return undefined;
  const stats = path === "-" ? fstatSync(STDIN, { bigint: true }) : statSync(path, { bigint: true });
  return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Devices, pipes and open descriptors, such as /dev/null, are written to; renaming would replace them. */
export function isSpecial(path: string): boolean {
  if (/^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path)) return true;
  const stats = existsSync(path) ? statSync(path) : undefined;
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Follows links, so that a link stays one and its target gets the content. */
export function targetOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
}

/** Writes a temporary file in `folder`, hands it to `use`, and leaves none behind. */
export function withTemporaryFile(folder: string, content: Content, use?: (temporary: string) => void): void {
  const temporary = join(folder, `.anneal-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    writeFileSync(temporary, content, { flag: "wx" });
    use?.(temporary);
  } finally {
    rmSync(temporary, { force: true });
  }
}

export function replaceFile(target: string, content: Content): void {
  withTemporaryFile(dirname(target), content, (temporary) => {
    if (existsSync(target)) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  });
}

export function probe(path: string): void {
  if (path === "") throw new Error("the name is empty");
  if (/[\\/]$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error("it is a folder");
  }
  if (existsSync(path)) accessSync(path, constants.W_OK);
  // Permission bits do not tell the whole story, so try it.
  if (!isSpecial(path)) withTemporaryFile(dirname(targetOf(path)), "");
}

/** Copies the file, if there is one, to a new name beside it, and returns that name. */
export function keepCopy(path: string): string | undefined {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
  const copy = unusedName(path, "previous");
  copyFileSync(path, copy, constants.COPYFILE_EXCL);
  return copy;
}

/** Puts what could not go to `path` into the first folder that takes it, and returns where. */
export function rescue(path: string, content: Content): string | undefined {
  for (const folder of [dirname(path), ".", tmpdir()]) {
    let other: string | undefined;
    try {
      other = unusedName(resolve(folder, basename(path)), "rescued");
      writeFileSync(other, content, { flag: "wx" });
      return other;
    } catch (error) {
      const isHalfWritten = (error as NodeJS.ErrnoException).syscall === "write";
      if (other && isHalfWritten) rmSync(other, { force: true });
    }
  }
  return undefined;
}
