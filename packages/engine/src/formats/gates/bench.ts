import type { Design } from "../../design/design.js";
import { groupBy } from "../../math/lists.js";
import { gateChip } from "./chip.js";
import { type GateType, gateTypes, unusedEntries } from "./widths.js";
import { MAX_GATE_WIDTH } from "../text/limits.js";
import { IntList } from "../text/lists.js";
import { grouped, Oddity, quote, someOf, type Warn } from "../text/messages.js";
import { NameTable, NOT_FOUND, spanOf } from "../text/name-table.js";
import { plainDesign } from "../plain-design.js";
import { Scanner, type Source } from "../text/scanner.js";

export interface GateOptions {
  /** Gate netlists: widths in sites by gate type, which replace the standard ones or add types. */
  gateWidths?: Record<string, number>;
  /** Gate netlists: the length of the rows, in sites. */
  maxWidth?: number;
}

const STATEMENTS = '"INPUT(s)", "OUTPUT(s)" or "s = TYPE(a, b)"';

/** Reads an ISCAS85 or ITC99 gate netlist: each line is a cell and each signal a net. */
export function readBench(source: Source, { gateWidths, maxWidth }: GateOptions, warn: Warn): Design {
  const circuit = new Circuit(new Scanner(source, "=(),"), gateTypes(gateWidths));
  circuit.read(warn);
  const unused = unusedEntries(gateWidths ?? {}, [...circuit.typesInUse]);
  if (unused.length > 0) warn(`${source.name}: no gate matches ${someOf(unused)} in the gate-width table`);
  const widths = circuit.widths.toArray();
  const { rows, narrowestWidth } = gateChip(widths, maxWidth);
  const design = plainDesign(source.name, "bench", { names: circuit.cellNames, ...circuit.pinsByNet(), rows });
  design.cells.width.set(widths);
  design.nets.names = circuit.signals.names;
  return { ...design, narrowestWidth };
}

class Circuit {
  readonly cellNames: string[] = [];
  readonly widths = new IntList();
  readonly signals = new NameTable();
  readonly typesInUse = new Set<string>();
  // For each signal: where it is first named, where it is driven (0 if nowhere), and the last cell that joined it.
  private readonly firstLine = new IntList();
  private readonly driverLine = new IntList();
  private readonly lastCell = new IntList();
  // For each pin, in file order.
  private readonly pinSignal = new IntList();
  private readonly pinCell = new IntList();
  private readonly outputCounts = new Map<number, number>();
  private readonly outputPads: string[] = [];
  // Each way of spelling a type is looked up once.
  private readonly typeSpellings = new NameTable();
  private readonly spelledTypes: GateType[] = [];

  constructor(
    private readonly scanner: Scanner,
    private readonly types: Map<string, GateType>,
  ) {}

  read(warn: Warn): void {
    const { scanner } = this;
    while (scanner.nextLine()) {
      this.readStatement();
      scanner.expectLineEnd();
      scanner.checkLimit("cells", this.cellNames.length);
    }
    for (const name of this.outputPads) {
      const signal = this.signals.find(spanOf(name));
      if (signal === NOT_FOUND || this.driverLine.values[signal] === 0) continue;
      scanner.fail(
        `the signal ${quote(name)} has the name of an output pad; rename it`,
        this.driverLine.values[signal],
      );
    }
    const undriven = new Oddity(scanner.file);
    this.signals.names.forEach((name, signal) => {
      if (this.driverLine.values[signal] === 0) undriven.add(this.firstLine.values[signal], name);
    });
    undriven.report(warn, (name) => `the signal ${name} is used but never driven`);
  }

  pinsByNet(): { firstPin: Int32Array; pinCell: Int32Array } {
    const { first, items } = groupBy(this.pinSignal.toArray(), this.signals.names.length);
    for (let pin = 0; pin < items.length; pin++) items[pin] = this.pinCell.values[items[pin]];
    return { firstPin: first, pinCell: items };
  }

  private readStatement(): void {
    const { scanner } = this;
    const pad = scanner.is("input") ? "INPUT" : scanner.is("output") ? "OUTPUT" : undefined;
    // A signal may itself be called "input".
    if (pad && !scanner.isFollowedBy("=")) this.readPad(pad);
    else this.readGate();
  }

  private readPad(type: "INPUT" | "OUTPUT"): void {
    const { scanner } = this;
    scanner.advance();
    scanner.expect("(");
    const signal = this.takeSignal();
    scanner.expect(")");
    this.typesInUse.add(type);
    this.addCell(type === "INPUT" ? this.drive(signal) : this.nameOutputPad(signal), this.types.get(type)!.width);
  }

  private readGate(): void {
    const { scanner } = this;
    if (!scanner.isFollowedBy("=")) scanner.fail(`expected ${STATEMENTS}, found ${quote(scanner.takeRest(100))}`);
    const output = this.takeSignal();
    scanner.expect("=");
    const [isConstant, hasTiedInputs] = [this.atConstant(), scanner.is("dffrse")];
    const type = this.takeType();
    const inputs = isConstant && scanner.atLineEnd ? 0 : this.takeInputs(hasTiedInputs);
    const width = type.scales ? Math.ceil((inputs * type.width) / 2) : type.width;
    if (width > MAX_GATE_WIDTH) scanner.fail(`the gate is wider than the limit of ${grouped(MAX_GATE_WIDTH)} sites`);
    this.addCell(this.drive(output), width);
  }

  private atConstant(): boolean {
    return this.scanner.is("vdd") || this.scanner.is("gnd");
  }

  /** Returns their number. ABC writes a truth table before those of a LUT, and ties the unused ones of a flip-flop. */
  private takeInputs(hasTiedInputs: boolean): number {
    const { scanner } = this;
    if (!scanner.is("(") && /^0x[\da-f]+$/i.test(scanner.token())) scanner.advance();
    scanner.expect("(");
    let inputs = 0;
    do {
      if (hasTiedInputs && this.atConstant()) scanner.advance();
      else this.takeSignal();
      inputs++;
    } while (scanner.accept(","));
    scanner.expect(")", '"," or ")"');
    return inputs;
  }

  private takeType(): GateType {
    const { scanner } = this;
    if (!scanner.isWord()) scanner.unexpected("a gate type");
    const type = (this.spelledTypes[this.typeSpellings.intern(scanner)] ??= this.lookUpType(scanner.token()));
    scanner.advance();
    return type;
  }

  private lookUpType(spelling: string): GateType {
    const type = this.types.get(spelling.toUpperCase());
    this.typesInUse.add(spelling.toUpperCase());
    if (type) return type;
    const remedy = `a line such as ${quote(`${spelling} 4`)} in a gate-width table (--gate-widths FILE)`;
    return this.scanner.fail(`unknown gate type ${quote(spelling)}; give it a width with ${remedy}`);
  }

  /** Reads a signal's name and joins the cell of this line to it. */
  private takeSignal(): number {
    const { scanner, lastCell } = this;
    if (!scanner.isWord()) scanner.unexpected("a signal name");
    const signal = this.signals.intern(scanner);
    if (signal === lastCell.length) {
      scanner.checkLimit("nets", signal + 1);
      this.firstLine.push(scanner.line);
      this.driverLine.push(0);
      lastCell.push(-1);
    }
    const cell = this.cellNames.length;
    if (lastCell.values[signal] !== cell) {
      lastCell.values[signal] = cell;
      this.pinSignal.push(signal);
      this.pinCell.push(cell);
      scanner.checkLimit("pins", this.pinCell.length);
    }
    scanner.advance();
    return signal;
  }

  /** Returns the signal's name, which its driver takes. */
  private drive(signal: number): string {
    const name = this.signals.names[signal];
    const earlier = this.driverLine.values[signal];
    if (earlier !== 0) this.scanner.fail(`the signal ${quote(name)} is driven twice: here and on line ${earlier}`);
    this.driverLine.values[signal] = this.scanner.line;
    return name;
  }

  private nameOutputPad(signal: number): string {
    const nth = (this.outputCounts.get(signal) ?? 0) + 1;
    this.outputCounts.set(signal, nth);
    const name = `${this.signals.names[signal]}@out${nth > 1 ? nth : ""}`;
    this.outputPads.push(name);
    return name;
  }

  private addCell(name: string, width: number): void {
    this.cellNames.push(name);
    this.widths.push(width);
  }
}
