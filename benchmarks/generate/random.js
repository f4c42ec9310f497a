/** Seeded, so that a generated design is the same everywhere. */
export class Random {
  constructor(seed = 1) {
    this.state = seed;
  }

  /** A whole number from 0 up to, but without, `bound`. The generator is a 32-bit xorshift. */
  below(bound) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  }

  /** One of the numbers that are the table's keys, each as often as its value says. */
  weighted(table) {
    let left = this.below(Object.values(table).reduce((sum, weight) => sum + weight));
    return Number(Object.keys(table).find((key) => (left -= table[key]) < 0));
  }

  shuffled(items) {
    const pool = [...items];
    return Array.from(items, () => {
      const index = this.below(pool.length);
      const item = pool[index];
      pool[index] = pool.at(-1);
      pool.pop();
      return item;
    });
  }
}
