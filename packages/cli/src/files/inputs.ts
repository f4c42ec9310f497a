import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import { addAbortSignal, type Readable } from "node:stream";
import type { Design, InputFile, Placement, Timing } from "@anneal/engine";
import { MAX_INPUT_BYTES, readDesign, readGateWidths, readPlacement, readTiming } from "@anneal/engine";
import { causeOf, UsageError } from "../failure.js";
import { interruption } from "../interruption.js";

export interface DesignFlags {
  lef?: string[];
  gateWidths?: string;
  maxWidth?: number;
  utilization?: number;
  top?: string;
}

export interface TimingFlags {
  liberty?: string[];
  sdc?: string;
  clockPeriod?: number;
  wireRes?: number;
  wireCap?: number;
}

const STDIN_NAME = "stdin";

function refuseIfTooLarge(bytes: number): void {
  if (bytes > MAX_INPUT_BYTES) throw new Error(`it is over the limit of ${Math.round(MAX_INPUT_BYTES / 2 ** 20)} MB`);
}

async function readStream(stream: Readable): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of addAbortSignal(interruption, stream)) {
    refuseIfTooLarge((bytes += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readBytes(path: string): Promise<Uint8Array> {
  if (path === "-") return readStream(process.stdin);
  const stats = statSync(path);
  if (stats.isDirectory()) throw new Error("it is a folder");
  if (!stats.isFile()) return readStream(createReadStream(path));
  refuseIfTooLarge(stats.size);
  return readFileSync(path);
}

/** Reads the files of one command and remembers them, so that no output replaces one. */
export class Inputs {
  readonly paths: string[] = [];

  constructor(private readonly onWarning: (message: string) => void) {}

  async file(path: string): Promise<{ name: string; data: Uint8Array }> {
    if (path === "-" && this.paths.includes(path)) throw new UsageError("only one file can come from standard input");
    this.paths.push(path);
    const name = path === "-" ? STDIN_NAME : path;
    try {
      return { name, data: await readBytes(path) };
    } catch (error) {
      if ((error as Error).name === "AbortError") throw error;
      throw new UsageError(`cannot read ${name}: ${causeOf(error)}`);
    }
  }

  async design(path: string, { lef = [], gateWidths, maxWidth, utilization, top }: DesignFlags): Promise<Design> {
    const files = await this.files([path, ...lef]);
    return readDesign(files, {
      maxWidth,
      utilization,
      top,
      gateWidths: gateWidths === undefined ? undefined : await readGateWidths(await this.file(gateWidths)),
      open: (name, referrer) => this.part(name, referrer),
      onWarning: this.onWarning,
    });
  }

  /** `names` is the map that `anneal convert --portable` wrote. */
  async placement(design: Design, path: string, names?: string): Promise<Placement> {
    const options = { names: await this.optionalFile(names), onWarning: this.onWarning };
    return readPlacement(design, await this.file(path), options);
  }

  /** Nothing without a library. */
  async timing(design: Design, flags: TimingFlags): Promise<Timing | undefined> {
    if (!flags.liberty) return undefined;
    const { clockPeriod, wireRes, wireCap } = flags;
    const files = { liberty: await this.files(flags.liberty), sdc: await this.optionalFile(flags.sdc) };
    return readTiming(design, { ...files, clockPeriod, wireRes, wireCap, onWarning: this.onWarning });
  }

  private async files(paths: string[]): Promise<InputFile[]> {
    const files: InputFile[] = [];
    for (const path of paths) files.push(await this.file(path));
    return files;
  }

  private async optionalFile(path: string | undefined): Promise<InputFile | undefined> {
    return path === undefined ? undefined : this.file(path);
  }

  /** A part that an .aux file names. It may have been moved along with the .aux. */
  private async part(name: string, referrer: string): Promise<InputFile | undefined> {
    const found = [name, basename(name.replaceAll("\\", "/"))]
      .map((each) => (isAbsolute(each) ? each : join(dirname(referrer), each)))
      .find(existsSync);
    return found === undefined ? undefined : this.file(found);
  }
}
