import type { FileKind } from "./formats/kinds.js";

/** The base of every error that the engine raises on purpose. Its message is fit to show to a user as it is. */
export class AnnealError extends Error {
  override name = "AnnealError";
}

/** A file cannot be read. The message is `file:line: reason`. */
export class InputError extends AnnealError {
  override name = "InputError";

  constructor(
    readonly file: string,
    readonly line: number,
    readonly reason: string,
    /** The kinds of file that the design lacks, if adding files would mend the fault. */
    readonly missing: FileKind[] = [],
  ) {
    super(`${file}:${line}: ${reason}`);
  }
}

/** A setting has a value that it cannot take. The message is the setting's name, then the reason. */
export class OptionError extends AnnealError {
  override name = "OptionError";

  constructor(
    readonly option: string,
    readonly reason: string,
  ) {
    super(`${option} ${reason}`);
  }
}

/** The design is well formed but cannot be placed. */
export class UnplaceableError extends AnnealError {
  override name = "UnplaceableError";
}
