import { getSystemErrorMap } from "node:util";
import { AnnealError, InputError, OptionError } from "@anneal/engine";
import { flagName } from "./flags/names.js";
import { Status } from "./status.js";

/** A mistake in the command line, or a file that cannot be opened or written. */
export class UsageError extends Error {}

export interface Failure {
  /** Names the file itself if `located`. */
  message: string;
  located?: boolean;
  status: number;
}

/** The system's own words, such as "no space left on device", without Node's codes and temporary paths. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

export function describeFailure(error: unknown): Failure {
  if (error instanceof InputError) {
    const advice = error.missing.includes("lef") ? "; give each LEF file with --lef" : "";
    return { message: error.message + advice, located: true, status: Status.BadUsage };
  }
  if (error instanceof UsageError) return { message: error.message, status: Status.BadUsage };
  if (error instanceof OptionError) {
    return { message: `${flagName(error.option)} ${error.reason}`, status: Status.BadUsage };
  }
  if (error instanceof AnnealError) return { message: error.message, status: Status.Failed };
  if (error instanceof Error && error.name === "AbortError") {
    return { message: "interrupted before there was a placement", status: Status.Interrupted };
  }
  // Anything else is a bug of ours, which a stack helps to report.
  return { message: `internal error: ${error instanceof Error ? error.stack : error}`, status: Status.Failed };
}
