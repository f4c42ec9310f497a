// Checks of single fields, for values that come from a program and not from a reader.
import { AnnealError } from "../errors.js";

export interface Bounds {
  min: number;
  max: number;
  isWhole: boolean;
  /** Completes "must be ...". */
  text: string;
}

const MAX = Number.MAX_VALUE;
export const FINITE: Bounds = { min: -MAX, max: MAX, isWhole: false, text: "a finite number" };
export const NOT_NEGATIVE: Bounds = { min: 0, max: MAX, isWhole: false, text: "a number of at least 0" };
export const POSITIVE: Bounds = { min: Number.MIN_VALUE, max: MAX, isWhole: false, text: "a number above 0" };
export const COUNT: Bounds = { min: 0, max: MAX, isWhole: true, text: "a whole number of at least 0" };

/** An index into a list of `count` things. */
export function below(count: number, meaning = ""): Bounds {
  const text = count > 0 ? `${meaning}a whole number from 0 to ${count - 1}` : "an index into a list that is not empty";
  return { min: 0, max: count - 1, isWhole: true, text };
}

export function refuse(field: string, expected: string, found: unknown): never {
  throw new AnnealError(`${field} must be ${expected}, not ${describe(found)}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function checkObject(field: string, value: unknown): void {
  if (typeof value !== "object" || value === null) refuse(field, "an object", value);
}

export function checkNumber(field: string, value: unknown, { min, max, isWhole, text }: Bounds): void {
  const isInRange = typeof value === "number" && value >= min && value <= max;
  if (!isInRange || (isWhole && !Number.isInteger(value))) refuse(field, text, value);
}

/** Entries after the first `length` are never used, so they are let be. */
export function checkNumbers(field: string, values: ArrayLike<number>, length: number, bounds?: Bounds): void {
  if (!ArrayBuffer.isView(values) && !Array.isArray(values)) refuse(field, "a typed array", values);
  checkLength(field, values, length);
  if (!bounds) return;
  const isTyped =
    values instanceof Float64Array ? !bounds.isWhole : values instanceof Int32Array || values instanceof Uint8Array;
  // The usual arrays can hold nothing but the right sort of number, so that only their range is in doubt.
  const from = isTyped ? firstOutside(values, length, bounds.min, bounds.max) : 0;
  for (let index = from; index < length; index++) checkNumber(`${field}[${index}]`, values[index], bounds);
}

function firstOutside(values: ArrayLike<number>, length: number, min: number, max: number): number {
  let index = 0;
  while (index < length && values[index] >= min && values[index] <= max) index++;
  return index;
}

export function checkStrings(field: string, values: string[], length: number): void {
  if (!Array.isArray(values)) refuse(field, "an array of strings", values);
  checkLength(field, values, length);
  for (let index = 0; index < length; index++) {
    if (typeof values[index] !== "string") refuse(`${field}[${index}]`, "a string", values[index]);
  }
}

export function checkList<T>(field: string, list: readonly T[], check: (field: string, item: T) => void): void {
  if (!Array.isArray(list)) refuse(field, "an array", list);
  for (let index = 0; index < list.length; index++) check(`${field}[${index}]`, list[index]);
}

function checkLength(field: string, values: ArrayLike<unknown>, length: number): void {
  if (!(values.length >= length)) throw new AnnealError(`${field} must have ${length} entries, not ${values.length}`);
}
