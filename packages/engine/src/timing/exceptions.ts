import type { PathException } from "../formats/sdc/constraints.js";
import { addTo } from "../formats/text/lists.js";
import { NO_CLOCK } from "./model.js";

/** Paths of one class are checked alike, so only the latest of them matters at each net. */
interface PathClass {
  /** A clock edge, or `NO_CLOCK`. */
  launch: number;
  /** For each exception that the paths have begun to match: how many of its -from and -through lists. */
  progress: Map<number, number>;
}

/** The class of paths that are false wherever they end. */
export const FALSE_PATH = -1;
const KINDS_BY_PRIORITY = ["multicycle", "maxDelay", "false"];

/** As SDC has it: by kind, and then the more specific. */
function priorityOf({ kind, from, to, through }: PathException): number {
  const traits = [from?.pins, to?.pins, through, from?.clocks, to?.clocks];
  return traits.reduce((sum, list) => 2 * sum + (list?.length ? 1 : 0), KINDS_BY_PRIORITY.indexOf(kind));
}

/** Sorts paths into numbered classes, by their clock and by the exceptions that they meet on the way. */
export class PathClasses {
  private readonly classes: PathClass[] = [];
  private readonly numbers = new Map<string, number>();
  // Exceptions by the edge of a pin or clock that they name.
  private readonly fromPin = new Map<number, number[]>();
  private readonly fromClock = new Map<number, number[]>();
  private readonly throughPin = new Map<number, { exception: number; stage: number }[]>();
  private readonly toPin = new Map<number, number[]>();
  private readonly toClock = new Map<number, number[]>();

  constructor(private readonly exceptions: PathException[]) {
    exceptions.forEach(({ from, through, to }, exception) => {
      for (const pinEdge of from?.pins ?? []) addTo(this.fromPin, pinEdge, exception);
      for (const clockEdge of from?.clocks ?? []) addTo(this.fromClock, clockEdge, exception);
      for (const pinEdge of to?.pins ?? []) addTo(this.toPin, pinEdge, exception);
      for (const clockEdge of to?.clocks ?? []) addTo(this.toClock, clockEdge, exception);
      through.forEach((pinEdges, i) => {
        for (const pinEdge of pinEdges) addTo(this.throughPin, pinEdge, { exception, stage: i + (from ? 1 : 0) });
      });
    });
  }

  /** For a path that starts with an arc between these pin edges. A -from list may name either. */
  start(launch: number, from: number, to: number): number {
    const begun = [this.fromClock.get(launch), this.fromPin.get(from), this.fromPin.get(to)].flatMap(
      (list) => list ?? [],
    );
    const started = this.numberOf(launch, new Map(begun.map((exception) => [exception, 1])));
    return this.pass(from === to ? started : this.pass(started, from), to);
  }

  /** The class that paths have once they have passed a pin edge. */
  pass(number: number, pinEdge: number): number {
    const listed = this.throughPin.size > 0 ? this.throughPin.get(pinEdge) : undefined;
    if (!listed || number === FALSE_PATH) return number;
    const { launch, progress } = this.classes[number];
    const advanced = new Map(progress);
    for (const { exception, stage } of listed) {
      if ((progress.get(exception) ?? 0) === stage) advanced.set(exception, stage + 1);
    }
    return this.numberOf(launch, advanced);
  }

  launchOf(number: number): number {
    return this.classes[number].launch;
  }

  /** The exception that governs paths of this class where they end. Of two equals, the later wins. */
  exceptionAt(number: number, pinEdge: number, capture: number): PathException | undefined {
    if (this.exceptions.length === 0) return undefined;
    const { progress } = this.classes[number];
    const ending = [
      ...(this.toPin.get(pinEdge) ?? []),
      ...(capture === NO_CLOCK ? [] : (this.toClock.get(capture) ?? [])),
    ];
    const endless = [...progress.keys()].filter((exception) => !this.exceptions[exception].to);
    return [...ending, ...endless]
      .filter((exception) => this.isMatched(exception, progress))
      .sort((a, b) => priorityOf(this.exceptions[b]) - priorityOf(this.exceptions[a]) || b - a)
      .map((exception) => this.exceptions[exception])[0];
  }

  private isMatched(exception: number, progress: Map<number, number>): boolean {
    const { from, through } = this.exceptions[exception];
    return (progress.get(exception) ?? 0) === through.length + (from ? 1 : 0);
  }

  private numberOf(launch: number, progress: Map<number, number>): number {
    for (const exception of progress.keys()) {
      const { kind, to } = this.exceptions[exception];
      if (kind === "false" && !to && this.isMatched(exception, progress)) return FALSE_PATH;
    }
    const key = `${launch} ${[...progress].sort((a, b) => a[0] - b[0]).join(" ")}`;
    if (!this.numbers.has(key)) this.numbers.set(key, this.classes.push({ launch, progress }) - 1);
    return this.numbers.get(key)!;
  }
}
