import { NOT_FOUND } from "../text/name-table.js";
import type { DefFile } from "./def-file.js";

/** A name without its escapes, and with bus brackets in one style. */
export function plainSpelling(name: string): string {
  return name.replaceAll("\\", "").replace(/[<({]/g, "[").replace(/[>)}]/g, "]");
}

/**
 * Things by name. Tools disagree about escapes, and a LEF and a DEF may each declare their own bus brackets, so a name
 * that is not found as it is written is looked up by its plain spelling, provided that only one name has it.
 */
export class NameIndex<T> {
  private readonly exact = new Map<string, T>();
  private plain?: Map<string, T | undefined>;

  /** Returns false if the name was taken; the new value then replaces the old. */
  add(name: string, value: T): boolean {
    const sizeBefore = this.exact.size;
    this.exact.set(name, value);
    this.plain = undefined;
    return this.exact.size > sizeBefore;
  }

  get(name: string): T | undefined {
    return this.exact.get(name) ?? this.byPlainSpelling().get(plainSpelling(name));
  }

  getExactly(name: string): T | undefined {
    return this.exact.get(name);
  }

  values(): T[] {
    return [...this.exact.values()];
  }

  private byPlainSpelling(): Map<string, T | undefined> {
    if (this.plain) return this.plain;
    const plain = new Map<string, T | undefined>();
    for (const [name, value] of this.exact) {
      const spelling = plainSpelling(name);
      plain.set(spelling, plain.has(spelling) ? undefined : value);
    }
    return (this.plain = plain);
  }
}

/** The components of a DEF by name, matched as in a `NameIndex`. */
export class ComponentNames {
  /** For each of `ownerNames`, the first component of exactly that name, or `NOT_FOUND`. */
  readonly componentOf: Int32Array;
  private index?: NameIndex<number>;

  constructor(private readonly def: DefFile) {
    const { values, length } = def.components.name;
    this.componentOf = new Int32Array(def.ownerNames.names.length).fill(NOT_FOUND);
    for (let component = length - 1; component >= 0; component--) this.componentOf[values[component]] = component;
  }

  nameOf(component: number): string {
    return this.def.ownerNames.names[this.def.components.name.values[component]];
  }

  findExactly(name: string): number {
    return this.byName().getExactly(name) ?? NOT_FOUND;
  }

  find(name: string): number {
    return this.byName().get(name) ?? NOT_FOUND;
  }

  /** Most files never need it. */
  private byName(): NameIndex<number> {
    if (this.index) return this.index;
    this.index = new NameIndex();
    for (let component = 0; component < this.def.components.name.length; component++) {
      this.index.add(this.nameOf(component), component);
    }
    return this.index;
  }

  /** The first component whose name an earlier one has, or `NOT_FOUND`. */
  findRepeat(): number {
    const { values, length } = this.def.components.name;
    for (let component = 0; component < length; component++) {
      if (this.componentOf[values[component]] !== component) return component;
    }
    return NOT_FOUND;
  }
}
