const FIRST_CAPACITY = 1024;

// Two classes rather than one generic one, so that each `push` sees one kind of array and compiles to a plain store.

/** A growing `Int32Array`. It grows with what a file holds, never with what its header claims. */
export class IntList {
  values = new Int32Array(FIRST_CAPACITY);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.values = copyInto(new Int32Array(2 * this.length), this.values);
    this.values[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.values.slice(0, this.length);
  }
}

/** A growing `Float64Array`. */
export class FloatList {
  values = new Float64Array(FIRST_CAPACITY);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.values = copyInto(new Float64Array(2 * this.length), this.values);
    this.values[this.length++] = value;
  }

  toArray(): Float64Array {
    return this.values.slice(0, this.length);
  }
}

function copyInto<Values extends Int32Array | Float64Array>(larger: Values, values: Values): Values {
  larger.set(values);
  return larger;
}
