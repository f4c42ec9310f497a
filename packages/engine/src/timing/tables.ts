import type { Table } from "../formats/liberty/library.js";
import { onSharedAxes } from "../formats/liberty/tables.js";
import { FloatList } from "../formats/text/lists.js";

/** Packs pairs of tables, such as delay and slew, into one array: the two sizes, both axes, then pairs of values. */
export class TablePool {
  private readonly numbers = new FloatList();
  private readonly starts = new Map<object, number>();

  /** Where the pair starts. It is stored once for each `owner`. */
  add(owner: object, first: Table, second = first): number {
    let start = this.starts.get(owner);
    if (start !== undefined) return start;
    this.starts.set(owner, (start = this.numbers.length));
    const [a, b] = onSharedAxes(first, second);
    for (const number of [a.x.length, a.y.length, ...a.x, ...a.y]) this.numbers.push(number);
    for (let i = 0; i < a.values.length; i++) {
      this.numbers.push(a.values[i]);
      this.numbers.push(b.values[i]);
    }
    return start;
  }

  toArray(): Float64Array {
    return this.numbers.toArray();
  }
}

/** Places in the result of `lookUp`: each table's value, and its slopes along x and y. */
export const [FIRST, FIRST_BY_X, FIRST_BY_Y, SECOND, SECOND_BY_X, SECOND_BY_Y] = [0, 1, 2, 3, 4, 5];
export const LOOK_UP_SIZE = 6;

/** Bilinear in the nearest four points, also outside the table. */
export function lookUp(tables: Float64Array, start: number, x: number, y: number, result: Float64Array): void {
  const countY = tables[start + 1] | 0;
  const firstX = start + 2;
  const firstY = firstX + (tables[start] | 0);
  const firstValue = firstY + countY;
  let i = firstX;
  let j = firstY;
  while (i < firstY - 2 && x > tables[i + 1]) i++;
  while (j < firstValue - 2 && y > tables[j + 1]) j++;
  const perX = 1 / (tables[i + 1] - tables[i]);
  const perY = 1 / (tables[j + 1] - tables[j]);
  const u = (x - tables[i]) * perX;
  const v = (y - tables[j]) * perY;
  const corner = firstValue + 2 * ((i - firstX) * countY + j - firstY);
  for (let table = 0; table < 2; table++) {
    const low = corner + table;
    const high = low + 2 * countY;
    const lowRise = tables[low + 2] - tables[low];
    const highRise = tables[high + 2] - tables[high];
    const atLow = tables[low] + v * lowRise;
    const across = tables[high] + v * highRise - atLow;
    result[3 * table] = atLow + u * across;
    result[3 * table + 1] = across * perX;
    result[3 * table + 2] = (lowRise + u * (highRise - lowRise)) * perY;
  }
}
