import { MAX_MAGNITUDE } from "../text/limits.js";
import { quote } from "../text/messages.js";

export type ObjectKind = "port" | "pin" | "cell" | "net" | "clock";

/** The index of a port is that of its pin. */
export interface SdcObject {
  kind: ObjectKind;
  index: number;
  name: string;
}

export type Item = string | SdcObject;
export type Value = string | Item[];

/** Ends a command that cannot be followed. It becomes a warning, and reading goes on. */
export class NotUnderstood extends Error {}

/** Ends the reading, with an error at the command's line. */
export class Invalid extends Error {}

export function nameOf(item: Item): string {
  return typeof item === "string" ? item : item.name;
}

export function textOf(value: Value): string {
  return typeof value === "string" ? value : value.map(nameOf).join(" ");
}

export function itemsOf(value: Value): Item[] {
  return typeof value === "string" ? (value.match(/[^\s{}"]+/g) ?? []) : value;
}

export function numberOf(value: Value, what: string): number {
  const text = textOf(value).trim();
  const number = text === "" ? NaN : Number(text);
  if (Math.abs(number) <= MAX_MAGNITUDE) return number;
  throw new Invalid(`expected a number for ${what}, but found ${quote(text)}`);
}

/** A command's arguments, sorted into options and the rest. */
export class Call {
  readonly positional: Value[] = [];
  /** In the order given. A flag's value is empty. */
  readonly options: { name: string; value: Value }[] = [];

  /** `syntax` lists the options; one that takes a value ends in "=". An option may be cut short, as in other tools. */
  constructor(
    readonly name: string,
    readonly line: number,
    values: Value[],
    syntax: string,
  ) {
    const known = syntax.split(" ");
    for (let i = 0; i < values.length; i++) {
      const word = values[i];
      if (typeof word !== "string" || !/^-[a-z]\w*$/i.test(word)) {
        this.positional.push(word);
        continue;
      }
      const begun = known.filter((option) => option.startsWith(word));
      const option = begun.length === 1 ? begun[0] : begun.find((option) => option.replace("=", "") === word);
      if (!option) throw new NotUnderstood(`its option ${quote(word)} is not understood`);
      const value = option.endsWith("=") ? values[++i] : "";
      if (value === undefined) throw new Invalid(`${name} needs a value after ${word}`);
      this.options.push({ name: option.replace("=", ""), value });
    }
  }

  get(option: string): Value | undefined {
    return this.options.findLast(({ name }) => name === option)?.value;
  }

  has(option: string): boolean {
    return this.get(option) !== undefined;
  }

  text(option: string): string | undefined {
    return this.has(option) ? textOf(this.get(option)!) : undefined;
  }

  number(option: string): number | undefined {
    return this.has(option) ? numberOf(this.get(option)!, option) : undefined;
  }

  /** The positional arguments, which must be one for each of these descriptions. */
  expect(...descriptions: string[]): Value[] {
    if (this.positional.length === descriptions.length) return this.positional;
    const expected = descriptions.join(" and ") || "only options";
    throw new Invalid(`${this.name} takes ${expected}, but has ${this.positional.length} such arguments`);
  }

  /** The edges that `-rise` and `-fall` pick. */
  edges(): number[] {
    return this.has("-rise") === this.has("-fall") ? [0, 1] : [this.has("-rise") ? 0 : 1];
  }

  /** Whether it speaks only of the earliest arrivals, which setup checks do not use. */
  isForHold(): boolean {
    return (this.has("-min") && !this.has("-max")) || (this.has("-hold") && !this.has("-setup"));
  }
}
