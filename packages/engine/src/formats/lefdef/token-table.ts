import { NameTable } from "../text/name-table.js";
import type { Tokens } from "./tokens.js";

const FEWEST_SLOTS = 256;
/** A slot holds a name's hash, its index plus one, and where in the file it starts and ends. */
const SLOT_SIZE = 4;
const WORD_BYTES = 4;
const MULTIPLIER = 0x9e3779b1 | 0;

/**
 * Numbers the names of one file in the order they are met. A chip's hierarchical names are long, and looking them up
 * is the largest part of reading it, so unlike `NameTable` this compares the file's own bytes, four at a time.
 */
export class TokenTable {
  readonly names: string[];
  /** For a file whose bytes do not tell all its characters apart. */
  private readonly byText?: NameTable;
  /** Open addressing, at most half full. */
  private slots = new Int32Array(SLOT_SIZE * FEWEST_SLOTS);
  private readonly view: DataView;

  constructor(private readonly tokens: Tokens) {
    const { buffer, byteOffset, length } = tokens.codes;
    this.view = new DataView(buffer, byteOffset, length);
    this.byText = tokens.hasWideCharacters ? new NameTable() : undefined;
    this.names = this.byText?.names ?? [];
  }

  /** The index of the token that was read last, which is added if it is new. */
  intern(): number {
    const { slots, tokens, view, names } = this;
    if (this.byText) return this.byText.intern(tokens);
    const { start, end } = tokens;
    const hash = hashOf(view, start, end);
    const mask = slots.length - SLOT_SIZE;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + SLOT_SIZE) & mask) {
      if (slots[slot] !== hash || slots[slot + 3] - slots[slot + 2] !== end - start) continue;
      if (isSame(view, slots[slot + 2], start, end)) return slots[slot + 1] - 1;
    }
    slots[slot] = hash;
    slots[slot + 1] = names.push(tokens.word());
    slots[slot + 2] = start;
    slots[slot + 3] = end;
    if (2 * SLOT_SIZE * names.length > slots.length) this.resize(4 * slots.length);
    return names.length - 1;
  }

  /** Makes room for this many more names at once, which is quicker than growing step by step. */
  reserve(count: number): void {
    let { length } = this.slots;
    while (2 * SLOT_SIZE * (this.names.length + count) > length) length *= 2;
    if (length > this.slots.length && !this.byText) this.resize(length);
  }

  private resize(length: number): void {
    const old = this.slots;
    const slots = new Int32Array(length);
    const mask = slots.length - SLOT_SIZE;
    for (let from = 0; from < old.length; from += SLOT_SIZE) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + SLOT_SIZE) & mask;
      for (let field = 0; field < SLOT_SIZE; field++) slots[slot + field] = old[from + field];
    }
    this.slots = slots;
  }
}

/** Each step folds the well-mixed high bits into the low ones, which pick a slot. */
function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, MULTIPLIER);
  return product ^ (product >>> 15);
}

function hashOf(view: DataView, start: number, end: number): number {
  let hash = 0;
  let at = start;
  for (; at + WORD_BYTES <= end; at += WORD_BYTES) hash = mix(hash, view.getInt32(at, true));
  for (; at < end; at++) hash = mix(hash, view.getUint8(at));
  return mix(hash, end - start);
}

function isSame(view: DataView, other: number, start: number, end: number): boolean {
  const shift = other - start;
  let at = start;
  for (; at + WORD_BYTES <= end; at += WORD_BYTES) {
    if (view.getInt32(at, true) !== view.getInt32(at + shift, true)) return false;
  }
  for (; at < end; at++) if (view.getUint8(at) !== view.getUint8(at + shift)) return false;
  return true;
}
