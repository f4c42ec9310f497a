import { mkdirSync, writeFileSync } from "node:fs";
import { causeOf, UsageError } from "../failure.js";
import { note, print, showError } from "../terminal.js";
import {
  type Content,
  identityOf,
  isSpecial,
  keepCopy,
  probe,
  replaceFile,
  rescue,
  targetOf,
  withTemporaryFile,
} from "./disk.js";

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
  private keepsEarlier = false;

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

  /** For the outputs of an interrupted run, which must not cost the user those of a finished one. */
  keepEarlierFiles(): void {
    this.keepsEarlier = true;
  }

  /** Says where the content is now, if anywhere. A failure is reported, not thrown, so that the other outputs are still written. */
  async write(path: string | undefined, produce: () => Content | Promise<Content>): Promise<string | undefined> {
    if (path === undefined) return undefined;
    try {
      const plain = await produce();
      const content = path.endsWith(".gz") ? (await import("node:zlib")).gzipSync(plain) : plain;
      explaining(path, () => this.refuseInput(path));
      if (path === "-") print(content);
      else if (isSpecial(path)) explaining(path, () => writeFileSync(path, content, { flag: "a" }));
      else return this.writeFile(path, content);
      return path;
    } catch (error) {
      showError(error);
      return undefined;
    }
  }

  private writeFile(path: string, content: Content): string | undefined {
    try {
      const copy = this.keepsEarlier ? keepCopy(path) : undefined;
      if (copy) note(`The earlier ${path} is kept as ${copy}`);
      replaceFile(targetOf(path), content);
      return path;
    } catch (error) {
      const other = rescue(path, content);
      showError(new UsageError(`cannot write ${path}: ${causeOf(error)}${other ? `; it is kept as ${other}` : ""}`));
      return other;
    }
  }

  private refuseInput(path: string): void {
    if (path !== "-" && this.inputs.has(identityOf(path))) throw new Error("it is an input; choose another name");
  }
}
