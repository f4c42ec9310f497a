export function sequence(length: number): Int32Array {
  const list = new Int32Array(length);
  for (let i = 0; i < length; i++) list[i] = i;
  return list;
}

export function indicesWhere(length: number, holds: (index: number) => boolean): Int32Array {
  const list = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) if (holds(i)) list[count++] = i;
  return list.subarray(0, count);
}

/** The values at these indices. */
export function pick(
  values: Int32Array | Uint8Array,
  indices: Int32Array,
  into: Int32Array = new Int32Array(indices.length),
): Int32Array {
  for (let i = 0; i < indices.length; i++) into[i] = values[indices[i]];
  return into;
}

/** Writes each value to its index: the reverse of `pick`. */
export function scatter(values: Int32Array, indices: Int32Array, into: Int32Array): void {
  for (let i = 0; i < indices.length; i++) into[indices[i]] = values[i];
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The largest value, or 0 if that is larger. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

export function smallest(values: ArrayLike<number>): number {
  let least = Infinity;
  for (let i = 0; i < values.length; i++) if (values[i] < least) least = values[i];
  return least;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function standardDeviation(values: number[]): number {
  if (values.length === 0) return 0;
  const mean = sum(values) / values.length;
  return Math.sqrt(sum(values.map((value) => (value - mean) * (value - mean))) / values.length);
}

/** Items listed by key: those with key `k` are `items[first[k]]` up to `items[first[k + 1]]`, in their own order. */
export interface Groups {
  first: Int32Array;
  items: Int32Array;
}

function startsOfKeys(keys: Int32Array, keyCount: number): Int32Array {
  const first = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) first[keys[i] + 1]++;
  return accumulate(first);
}

/** Replaces each value with the sum of all up to it. */
export function accumulate(values: Int32Array): Int32Array {
  for (let i = 1; i < values.length; i++) values[i] += values[i - 1];
  return values;
}

function sortedIndices(keys: Int32Array, next: Int32Array): Int32Array {
  const items = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) items[next[keys[i]]++] = i;
  return items;
}

/** A counting sort of the indices of `keys`. */
export function groupBy(keys: Int32Array, keyCount: number): Groups {
  const first = startsOfKeys(keys, keyCount);
  return { first, items: sortedIndices(keys, first.slice()) };
}

/** The first index at which `isPast` holds, or `length`. It must hold at every later index too. */
export function firstWhere(length: number, isPast: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
