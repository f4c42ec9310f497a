import type { InputError } from "../../errors.js";
import { firstWhere } from "../../math/lists.js";
import { errorAt, type TextFile } from "../text/decode.js";
import type { IntList } from "../text/lists.js";

export type Direction = "input" | "output" | "inout";

/** A module numbers the bits of its signals from 0. These stand where a constant is connected instead. */
export const ZERO = -1;
export const ONE = -2;
export const FLOATING = -3;

export interface Range {
  left: number;
  right: number;
}

export interface Signal {
  name: string;
  /** The number of its leftmost bit. */
  firstBit: number;
  /** Absent for a single wire. */
  range?: Range;
  direction?: Direction;
}

export interface ModulePort {
  name: string;
  range?: Range;
  direction: Direction;
  /** Leftmost first, like every list of bits. */
  bits: number[];
}

export interface Instance {
  name: string;
  /** The name of a module or of a LEF macro. */
  type: string;
  at: number;
  /** Its entries in the module's `connections`. */
  firstConnection: number;
  endConnection: number;
}

/** Each `at` is an offset into the file's text. */
export interface Module {
  name: string;
  file: TextFile;
  at: number;
  /** By a `(* top *)` attribute. */
  isMarkedTop: boolean;
  ports: ModulePort[];
  /** In the order of their bits. */
  signals: Signal[];
  bitCount: number;
  instances: Instance[];
  /** Connection `c` has the `bits` from `firstBit[c]` up to `firstBit[c + 1]`. Its port is empty if it goes by position. */
  connections: { port: string[]; at: IntList; firstBit: IntList; bits: IntList };
  /** Pairs of bits that are one wire. */
  assigned: IntList;
  /** Why it cannot be read as a netlist. That matters only if it is used: a library's models may stand in the same file. */
  fault?: InputError;
  /** The names after the fault, among which are those of the modules that it uses. */
  unreadNames: Set<string>;
}

/** The signal that has this bit, if it is no constant. */
export function signalAt(signals: Signal[], bit: number): Signal | undefined {
  return signals[firstWhere(signals.length, (index) => signals[index].firstBit > bit) - 1];
}

export function widthOf(range?: Range): number {
  return range ? Math.abs(range.left - range.right) + 1 : 1;
}

/** The index of the bit that is `offset` places from the left. */
export function indexAt({ left, right }: Range, offset: number): number {
  return left >= right ? left - offset : left + offset;
}

export function errorIn({ file }: Pick<Module, "file">, at: number, reason: string, needsLef = false): InputError {
  return errorAt(file, at, reason, needsLef ? ["lef"] : []);
}
