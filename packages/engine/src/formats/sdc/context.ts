import type { Units } from "../liberty/library.js";
import type { Call, Value } from "./call.js";
import type { Constraints } from "./constraints.js";
import type { ObjectFinder } from "./objects.js";

export interface SdcContext {
  file: string;
  constraints: Constraints;
  finder: ObjectFinder;
  libraryUnits: Units;
  /** From the file's units to ours. */
  timeScale: number;
  loadScale: number;
}

/** Each command's options, as `Call` takes them, and what it means. */
export type Commands = Record<string, [syntax: string, read: (call: Call, context: SdcContext) => Value | void]>;
