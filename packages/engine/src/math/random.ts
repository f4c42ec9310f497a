/** Random numbers are a counter, stepped by 2^32 over the golden ratio, put through a multiply-xorshift hash. */
export const COUNTER_STEP = 0x9e3779b9 | 0;

export function hash(counter: number): number {
  let bits = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** A seed for one part of a run, so that parts draw the same numbers in whatever order they run. */
export function subSeed(seed: number, part: number): number {
  return hash((hash((seed + COUNTER_STEP) | 0) + part) | 0);
}

export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = hash(seed | 0);
  }

  /** It will draw the numbers that this one would. */
  copy(): Random {
    return Object.assign(new Random(0), { counter: this.counter });
  }

  /** From 0 up to 1. */
  fraction(): number {
    this.counter = (this.counter + COUNTER_STEP) | 0;
    return (hash(this.counter) >>> 0) / 2 ** 32;
  }

  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  shuffle<List extends Int32Array | number[]>(list: List): List {
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = list[last];
      list[last] = list[other];
      list[other] = item;
    }
    return list;
  }
}
