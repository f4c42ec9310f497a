import { printable } from "@anneal/engine/render";
import { causeOf, describeFailure, type Failure } from "./failure.js";
import { raiseStatus, Status } from "./status.js";

const readerGone = new AbortController();

/** Aborts when nothing more can be printed, as in `anneal ... | head -1`. */
export const stdoutClosed = readerGone.signal;

/** Without these handlers a closed pipe would end the process with a stack trace, before its files are written. */
export function guardTerminal(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && !stdoutClosed.aborted) {
      showFailure({ message: `cannot write to standard output: ${causeOf(error)}`, status: Status.BadUsage });
    }
    readerGone.abort();
  });
}

export function print(data: string | Uint8Array): void {
  if (!stdoutClosed.aborted) process.stdout.write(data);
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
  process.stderr.write(`${process.stderr.isTTY ? "\r\x1b[K" : ""}${plainText(message)}\n`);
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
