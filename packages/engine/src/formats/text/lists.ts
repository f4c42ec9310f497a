const LEAST_GROWTH = 1024;

// Two classes rather than one generic one, so that each `push` sees one kind of array and compiles to a plain store.

/** A growing `Int32Array`. Capacity that is never written to costs no memory, and enough of it saves all copying. */
export class IntList {
  values: Int32Array;
  length = 0;

  constructor(capacity = 0) {
    this.values = new Int32Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = grown(this.values, Int32Array);
    this.values[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.length === this.values.length ? this.values : this.values.slice(0, this.length);
  }
}

/** A growing `Float64Array`. */
export class FloatList {
  values: Float64Array;
  length = 0;

  constructor(capacity = 0) {
    this.values = new Float64Array(capacity);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = grown(this.values, Float64Array);
    this.values[this.length++] = value;
  }

  toArray(): Float64Array {
    return this.length === this.values.length ? this.values : this.values.slice(0, this.length);
  }
}

function grown<Values extends Int32Array | Float64Array>(values: Values, Type: new (length: number) => Values): Values {
  const larger = new Type(2 * values.length + LEAST_GROWTH);
  larger.set(values);
  return larger;
}

export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** The items that share a key, in the order in which the keys are first met. */
export function groupsOf<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return [...groups.values()];
}
