/** A stretch of text, such as a scanner's current token. */
interface Span {
  text: string;
  start: number;
  end: number;
}

export const NOT_FOUND = -1;

const FNV_PRIME = 0x01000193;
const FEWEST_SLOTS = 256;

export function spanOf(text: string): Span {
  return { text, start: 0, end: text.length };
}

/** Numbers names in the order they are met. Unlike a `Map`, it looks a token up without making a string of it. */
export class NameTable {
  readonly names: string[] = [];
  /** Open addressing, at most half full. A slot is two entries: a name's hash, and its index plus one. */
  private slots: Int32Array;

  constructor(capacity = 0) {
    this.slots = new Int32Array(2 * Math.max(FEWEST_SLOTS, 2 ** Math.ceil(Math.log2(2 * capacity))));
  }

  /** A table of names that all differ, so that each keeps its index. */
  static of(names: string[]): NameTable {
    const table = new NameTable(names.length);
    for (const name of names) table.intern(spanOf(name));
    return table;
  }

  find({ text, start, end }: Span): number {
    return this.slots[this.slotOf(hashOf(text, start, end), text, start, end) + 1] - 1;
  }

  /** The index of the name, which is added if it is new. */
  intern({ text, start, end }: Span): number {
    const hash = hashOf(text, start, end);
    const slot = this.slotOf(hash, text, start, end);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.names.push(text.slice(start, end));
    if (4 * this.names.length > this.slots.length) this.grow();
    return this.names.length - 1;
  }

  /** The slot that holds the name, or the free one where it belongs. */
  private slotOf(hash: number, text: string, start: number, end: number): number {
    const { slots, names } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && spells(names[slots[slot + 1] - 1], text, start, end))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(4 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

/** FNV-1a, with the well-mixed high half folded into the low bits that pick a slot. */
function hashOf(text: string, start: number, end: number): number {
  let hash = FNV_PRIME;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
  return hash ^ (hash >>> 15);
}

function spells(name: string, text: string, start: number, end: number): boolean {
  if (name.length !== end - start) return false;
  for (let i = 0; i < name.length; i++) if (name.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  return true;
}
