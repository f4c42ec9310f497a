import type { Design } from "../../design/design.js";
import { plainName } from "../liberty/library.js";
import { MAX_SDC_WORK } from "../text/limits.js";
import { grouped } from "../text/messages.js";
import { matchesWildcards } from "../text/wildcards.js";
import { Invalid, itemsOf, type ObjectKind, type SdcObject, type Value } from "./call.js";
import type { Clock } from "./constraints.js";

/** What constraints can refer to. */
export interface Subject {
  design: Design;
  /** By the port's pin. */
  ports: Map<number, { name: string; isInput: boolean; isOutput: boolean }>;
  /** The clock pins and the checked pins of flip-flops and latches. */
  registerPins(): { clock: number[]; data: number[] };
}

/** Finds the design's objects by name. Each kind is indexed on first use. */
export class ObjectFinder {
  private readonly indexes = new Map<ObjectKind, Map<string, SdcObject>>();
  private pinsOfCell?: number[][];
  private work = 0;

  constructor(
    readonly subject: Subject,
    private readonly clocks: Clock[],
    private readonly onUnmatched: (kinds: string, pattern: string) => void,
  ) {}

  /** Bounds the time and memory that a short file can ask for. */
  spend(work: number): void {
    if ((this.work += work) <= MAX_SDC_WORK) return;
    throw new Invalid(`queries and variables go through more than the limit of ${grouped(MAX_SDC_WORK)} names`);
  }

  all(kind: ObjectKind): SdcObject[] {
    const objects = [...this.index(kind).values()];
    this.spend(objects.length);
    return objects;
  }

  /** The objects of these kinds in a list. A bare name is taken as the first kind that has a match. */
  find(value: Value, kinds: ObjectKind[], isQuiet = false): SdcObject[] {
    return itemsOf(value).flatMap((item) => {
      if (typeof item !== "string" && kinds.includes(item.kind)) return item;
      const pattern = typeof item === "string" ? plainName(item) : item.name;
      for (const kind of kinds) {
        const found = this.named(kind, pattern);
        if (found.length > 0) return found;
      }
      if (!isQuiet) this.onUnmatched(kinds.join(" or "), pattern);
      return [];
    });
  }

  indices(value: Value, kind: ObjectKind): number[] {
    return this.find(value, [kind]).map(({ index }) => index);
  }

  pinsOf({ kind, index }: SdcObject): number[] {
    const { nets, pins, cells } = this.subject.design;
    if (kind === "net") {
      return Array.from(
        { length: nets.firstPin[index + 1] - nets.firstPin[index] },
        (_, i) => nets.firstPin[index] + i,
      );
    }
    if (kind !== "cell") return kind === "clock" ? [] : [index];
    if (!this.pinsOfCell) {
      const lists = (this.pinsOfCell = Array.from({ length: cells.count }, (): number[] => []));
      pins.cell.forEach((cell, pin) => lists[cell].push(pin));
    }
    return this.pinsOfCell[index];
  }

  /** The name of a bus stands for all its bits. */
  private named(kind: ObjectKind, pattern: string): SdcObject[] {
    const exact = this.index(kind).get(pattern);
    if (exact) return [exact];
    const bits = `${pattern}[*]`;
    return this.all(kind).filter(
      ({ name }) => matchesWildcards(pattern, name) || (name.endsWith("]") && matchesWildcards(bits, name)),
    );
  }

  private index(kind: ObjectKind): Map<string, SdcObject> {
    let index = this.indexes.get(kind);
    if (index && (kind !== "clock" || index.size === this.clocks.length)) return index;
    index ??= new Map();
    for (const [at, written] of this.names(kind)) {
      const name = plainName(written);
      if (name !== "" && !index.has(name)) index.set(name, { kind, index: at, name });
    }
    this.indexes.set(kind, index);
    return index;
  }

  private names(kind: ObjectKind): Iterable<[number, string]> {
    const { design, ports } = this.subject;
    const { cells, pins, nets } = design;
    if (kind === "clock") return this.clocks.map(({ name }) => name).entries();
    if (kind === "port") return [...ports].map(([pin, { name }]) => [pin, name]);
    if (kind === "net") return (nets.names ?? []).entries();
    if (kind === "cell") return cells.names.map((name, cell) => (cells.masters![cell] ? name : "")).entries();
    return pins.names!.map((name, pin) => name && `${cells.names[pins.cell[pin]]}/${name}`).entries();
  }
}
