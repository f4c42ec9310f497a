import { fstatSync, writeSync } from "node:fs";
import { printable } from "@anneal/engine/render";
import { causeOf, describeFailure, type Failure } from "./failure.js";
import { raiseStatus, Status } from "./status.js";

const readerGone = new AbortController();

/** Aborts when nothing more can be printed, as in `anneal ... | head -1`. */
export const stdoutClosed = readerGone.signal;

/**
 * Writes straight to a file descriptor, which spares a short run the loading of Node's streams. They take over for a
 * descriptor that does not block, and on Windows, whose console needs them for anything but ASCII.
 */
function writerTo(
  name: "stdout" | "stderr",
  onError: (error: NodeJS.ErrnoException) => void,
): (data: string | Uint8Array) => void {
  const descriptor = name === "stdout" ? 1 : 2;
  let stream: NodeJS.WriteStream | undefined;
  const writeToStream = (bytes: Uint8Array): unknown => (stream ??= process[name].on("error", onError)).write(bytes);
  return (data) => {
    let rest = typeof data === "string" ? Buffer.from(data) : data;
    try {
      if (stream || process.platform === "win32") writeToStream(rest);
      else while (rest.length > 0) rest = rest.subarray(writeSync(descriptor, rest));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EAGAIN") writeToStream(rest);
      else onError(error as NodeJS.ErrnoException);
    }
  };
}

const toStderr = writerTo("stderr", () => {});
const toStdout = writerTo("stdout", (error) => {
  if (error.code !== "EPIPE" && !stdoutClosed.aborted) {
    showFailure({ message: `cannot write to standard output: ${causeOf(error)}`, status: Status.BadUsage });
  }
  readerGone.abort();
});

export function stderrIsTerminal(): boolean {
  return fstatSync(2).isCharacterDevice() && process.stderr.isTTY;
}

export function print(data: string | Uint8Array): void {
  if (!stdoutClosed.aborted) toStdout(data);
}

export function jsonLine(value: object): string {
  return `${JSON.stringify(value)}\n`;
}

/** Names from users' files must not steer the terminal. */
export function plainText(text: string): string {
  return text.split("\n").map(printable).join("\n");
}

/** Writes a line to standard error, over the progress bar if one is showing. */
export function note(message: string): void {
  toStderr(`${stderrIsTerminal() ? "\r\x1b[K" : ""}${plainText(message)}\n`);
}

/** Where a command's words go. Standard output carries one thing, so that it can be piped. */
export function speaker(json: boolean | undefined, outputPaths: (string | undefined)[]): (text: string) => void {
  return json || outputPaths.includes("-") ? (text) => note(text.trimEnd()) : print;
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}

export function showFailure({ message, located, status }: Failure): void {
  note(located ? message : `error: ${message}`);
  raiseStatus(status);
}

export function showError(error: unknown): void {
  showFailure(describeFailure(error));
}
