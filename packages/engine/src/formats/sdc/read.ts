import { InputError } from "../../errors.js";
import type { Units } from "../liberty/library.js";
import type { TextFile } from "../text/decode.js";
import { MAX_NESTING, MAX_SDC_VALUE } from "../text/limits.js";
import { grouped, Oddity, quote, type Warn } from "../text/messages.js";
import { calculate } from "./arithmetic.js";
import { Call, Invalid, NotUnderstood, textOf, type Value } from "./call.js";
import { CLOCK_COMMANDS } from "./clocks.js";
import { type Constraints, noConstraints } from "./constraints.js";
import type { SdcContext } from "./context.js";
import { EXCEPTION_COMMANDS } from "./exceptions.js";
import { ObjectFinder, type Subject } from "./objects.js";
import { PORT_COMMANDS } from "./ports.js";
import { QUERIES } from "./queries.js";
import { type Command, type Piece, SdcParser } from "./syntax.js";

const COMMANDS = new Map(Object.entries({ ...QUERIES, ...CLOCK_COMMANDS, ...PORT_COMMANDS, ...EXCEPTION_COMMANDS }));
/** These have no bearing on setup checks with ideal clocks. */
const WITHOUT_EFFECT = new Set([
  ...["current_design", "group_path", "puts", "set_dont_touch", "set_dont_touch_network", "set_dont_use"],
  ...["set_max_area", "set_max_capacitance", "set_max_fanout", "set_max_transition", "set_min_delay"],
]);
const MAX_KINDS_OF_WARNING = 50;

/** Reads constraints as data. Variables, lists and arithmetic are filled in; there are no loops, procedures or files. */
export function readSdc(file: TextFile, subject: Subject, units: Units, warn: Warn): Constraints {
  const reader = new SdcReader(file, subject, units);
  try {
    for (const command of new SdcParser(file).commands()) reader.read(command);
  } finally {
    reader.report(warn);
  }
  const { constraints } = reader.context;
  if (constraints.clocks.length > 0 || constraints.hasMaxDelays) return constraints;
  throw new InputError(file.name, 1, "no clock is defined; expected SDC with a create_clock command");
}

class SdcReader {
  readonly context: SdcContext;
  private readonly variables = new Map<string, Value>();
  /** By the text around the name, so that many cases of one kind make one warning. */
  private readonly oddities = new Map<string, Oddity>();
  private line = 1;

  constructor({ name }: TextFile, subject: Subject, libraryUnits: Units) {
    const constraints = noConstraints();
    const finder = new ObjectFinder(subject, constraints.clocks, (kinds, pattern) =>
      this.note(`no ${kinds} matches %`, pattern),
    );
    this.context = { file: name, constraints, finder, libraryUnits, timeScale: 1, loadScale: libraryUnits.femtofarads };
  }

  read(command: Command): void {
    this.line = command.line;
    try {
      this.valueOfCommand(command, 0);
    } catch (error) {
      if (error instanceof Invalid) throw new InputError(this.context.file, this.line, error.message);
      if (!(error instanceof NotUnderstood)) throw error;
      this.note(`ignored %: ${error.message}`, command.words[0].filter((piece) => typeof piece === "string").join(""));
    }
  }

  report(warn: Warn): void {
    for (const [message, oddity] of this.oddities) oddity.report(warn, (name) => message.replace("%", () => name));
  }

  private note(message: string, name: string): void {
    const isRoom = this.oddities.has(message) || this.oddities.size < MAX_KINDS_OF_WARNING;
    const key = isRoom ? message : "ignored %";
    if (!this.oddities.has(key)) this.oddities.set(key, new Oddity(this.context.file));
    this.oddities.get(key)!.add(this.line, name);
  }

  private valueOfCommand({ words: [first = [], ...rest] }: Command, depth: number): Value {
    if (depth > MAX_NESTING) throw new Invalid(`commands are nested deeper than the limit of ${MAX_NESTING}`);
    const name = textOf(this.valueOfWord(first, depth));
    const values = (): Value[] => rest.map((word) => this.valueOfWord(word, depth));
    if (WITHOUT_EFFECT.has(name)) return "";
    if (name === "set") return this.set(values());
    if (name === "expr") return this.expr(values(), depth);
    if (name === "set_propagated_clock") throw new NotUnderstood("clocks are ideal during placement");
    const known = COMMANDS.get(name);
    if (!known) throw new NotUnderstood(`the command ${quote(name)} is not understood`);
    const call = new Call(name, this.line, values(), known[0]);
    return call.isForHold() ? "" : (known[1](call, this.context) ?? "");
  }

  private valueOfWord(pieces: Piece[], depth: number): Value {
    const { finder } = this.context;
    const limit = MAX_SDC_VALUE + finder.subject.design.pins.cell.length;
    const values = pieces.map((piece) => {
      if (typeof piece === "string") return piece;
      const value = "variable" in piece ? this.variable(piece.variable) : this.valueOfCommand(piece, depth + 1);
      if (value.length > limit) throw new Invalid(`a value is longer than the limit of ${grouped(limit)}`);
      finder.spend(value.length);
      return value;
    });
    if (values.length === 1) return values[0];
    const isList = values.every((value) => typeof value !== "string" || value === " ");
    return isList ? values.flat().filter((item) => item !== " ") : values.map(textOf).join("");
  }

  private variable(name: string): Value {
    const value = this.variables.get(name.replace(/^::/, ""));
    if (value === undefined) throw new NotUnderstood(`the variable ${quote(name)} is not set in this file`);
    return value;
  }

  private set([name = "", value]: Value[]): Value {
    if (value !== undefined) this.variables.set(textOf(name).replace(/^::/, ""), value);
    return this.variable(textOf(name));
  }

  private expr(values: Value[], depth: number): string {
    const braced = new SdcParser({ name: this.context.file, text: values.map(textOf).join(" ") }, this.line);
    const expression = textOf(this.valueOfWord(braced.wholeWord(), depth));
    const result = calculate(expression);
    if (result === undefined) throw new NotUnderstood(`${quote(expression)} is not plain arithmetic`);
    return result;
  }
}
