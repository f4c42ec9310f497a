import type { RawText } from "./raw-text.js";

const ZERO = 48;
/** Up to this length, a loop copies bytes sooner than a view of them is made. */
const SHORT_COPY = 200;

/** Copies a file while replacing parts of it, from first to last, with ASCII text. Without `result` it only measures. */
export class Editor {
  private read = 0;
  private written = 0;

  private constructor(
    private readonly raw: RawText,
    private readonly result?: Uint8Array,
  ) {}

  /** Runs `edit` twice, so that the result is allocated once and no string is made for each change. */
  static apply(raw: RawText, edit: (editor: Editor) => void): Uint8Array {
    const result = new Uint8Array(new Editor(raw).run(edit));
    new Editor(raw, result).run(edit);
    return result;
  }

  /** Leaves out the bytes from `start` up to `end`. What is added next takes their place. */
  cut(start: number, end: number): void {
    const { result, read, written } = this;
    const { bytes } = this.raw;
    const length = start - read;
    if (result && length > SHORT_COPY) result.set(bytes.subarray(read, start), written);
    else if (result) for (let index = 0; index < length; index++) result[written + index] = bytes[read + index];
    this.written += length;
    this.read = end;
  }

  addText(text: string): void {
    const { result } = this;
    const { size, lowByte } = this.raw.unit;
    const first = this.written + lowByte;
    if (result) for (let index = 0; index < text.length; index++) result[first + index * size] = text.charCodeAt(index);
    this.written += text.length * size;
  }

  addInteger(value: number): void {
    const { result } = this;
    const { size, lowByte } = this.raw.unit;
    if (value < 0) this.addText("-");
    let rest = Math.abs(value);
    let digits = 1;
    for (let limit = 10; limit <= rest; limit *= 10) digits++;
    for (let digit = digits - 1; result && digit >= 0; digit--) {
      const higher = Math.floor(rest / 10);
      result[this.written + lowByte + digit * size] = ZERO + rest - 10 * higher;
      rest = higher;
    }
    this.written += digits * size;
  }

  /** Returns the length of the edited file. */
  private run(edit: (editor: Editor) => void): number {
    edit(this);
    this.cut(this.raw.bytes.length, this.raw.bytes.length);
    return this.written;
  }
}
