import { InputError } from "../../errors.js";
import type { TextFile } from "../text/decode.js";
import { IntList } from "../text/lists.js";
import { quote } from "../text/messages.js";
import { type Direction, type Module, type ModulePort, ONE, type Range, signalAt, ZERO } from "./module.js";
import { behaviour, Signals } from "./signals.js";
import { Tokens } from "./tokens.js";

const keywords = (list: string): Set<string> => new Set(list.split(" "));
const DIRECTIONS = keywords("input output inout");
const NET_TYPES = keywords("wire reg logic tri tri0 tri1 triand trior wand wor uwire supply0 supply1");
const MODIFIERS = keywords("signed unsigned scalared vectored");
const PASSED_OVER = keywords("parameter localparam defparam specparam timeunit timeprecision");
const BEHAVIOURAL = keywords(
  "always always_ff always_comb always_latch initial generate genvar for if case begin function task integer real " +
    "time event typedef enum int bit import assert",
);
const PRIMITIVES = keywords(
  "and nand or nor xor xnor not buf bufif0 bufif1 notif0 notif1 pullup pulldown nmos pmos cmos tran tranif0 tranif1",
);

/** Reads the modules of a file of structural Verilog. */
export function parseModules(file: TextFile): Module[] {
  const tokens = new Tokens(file);
  const tally = { bits: 0 };
  const modules: Module[] = [];
  while (tokens.kind !== "end") {
    if (tokens.accept("primitive")) tokens.skipPast("endprimitive");
    else if (tokens.is("module") || tokens.is("macromodule")) modules.push(new ModuleParser(tokens, tally).read());
    else if (!tokens.accept(";")) throw tokens.unexpected('"module"');
  }
  return modules;
}

/** A port as the header lists it. Its width is known only once the body has been read. */
interface ListedPort {
  name: string;
  at: number;
  /** Where the expression of `.name(expression)` starts. */
  expressionAt?: number;
}

class ModuleParser {
  private readonly signals: Signals;
  private readonly module: Module;
  private readonly listedPorts: ListedPort[] = [];
  private readonly instanceNames = new Set<string>();

  constructor(
    private readonly tokens: Tokens,
    tally: { bits: number },
  ) {
    const { file, start: at, isMarkedTop } = tokens;
    tokens.advance();
    const name = tokens.takeName("the module's name");
    const connections = { port: [], at: new IntList(), firstBit: new IntList(1), bits: new IntList() };
    connections.firstBit.push(0);
    const contents = { ports: [], signals: [], bitCount: 0, instances: [], connections, assigned: new IntList() };
    this.module = { name, file, at, isMarkedTop, ...contents, unreadNames: new Set() };
    this.signals = new Signals(tokens, tally);
  }

  read(): Module {
    const { tokens, module, signals } = this;
    try {
      this.readHeader();
      while (!tokens.is("endmodule")) this.readItem();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      module.fault = error;
    }
    for (; !tokens.is("endmodule") && !tokens.is("module") && tokens.kind !== "end"; tokens.advance())
      if (tokens.isName() && tokens.token !== module.name) module.unreadNames.add(tokens.token);
    if (!tokens.is("endmodule")) throw module.fault;
    const end = tokens.start;
    // The model of a library cell still gives the order of its ports, if they were declared in time.
    const isDeclared = ({ name }: ListedPort): boolean => signals.named.get(name)?.direction !== undefined;
    if (!module.fault || this.listedPorts.every(isDeclared))
      module.ports = this.listedPorts.map((port) => this.resolvePort(port));
    tokens.seek(end);
    tokens.advance();
    if (tokens.accept(":")) tokens.advance();
    return Object.assign(module, { signals: signals.list, bitCount: signals.bitCount });
  }

  private readHeader(): void {
    const { tokens } = this;
    if (tokens.accept("#")) tokens.skipParentheses();
    if (tokens.accept("(") && !tokens.accept(")")) {
      let declared: { direction: Direction; range?: Range } | undefined;
      do {
        if (this.isKeyword(DIRECTIONS)) declared = { direction: tokens.token as Direction, range: this.takeType() };
        const at = tokens.start;
        const hasExpression = tokens.accept(".");
        const name = tokens.takeName("a port's name");
        if (tokens.is("[")) throw behaviour(tokens, `the array ${quote(name)}`);
        this.listedPorts.push({ name, at, expressionAt: hasExpression ? tokens.start : undefined });
        if (hasExpression) tokens.skipParentheses();
        else if (declared) this.signals.declare(name, declared.range, at).direction = declared.direction;
      } while (tokens.accept(","));
      this.signals.expect(")", '"," or ")"');
    }
    tokens.expect(";");
  }

  private resolvePort({ name, at, expressionAt }: ListedPort): ModulePort {
    const { tokens, signals } = this;
    if (expressionAt === undefined) {
      const signal = signals.named.get(name);
      if (!signal?.direction) throw tokens.error(`the port ${quote(name)} is no input, output or inout`, at);
      return { name, range: signal.range, direction: signal.direction, bits: signals.bitsOf(signal) };
    }
    tokens.seek(expressionAt);
    const bits = signals.takeExpression();
    const first = signalAt(signals.list, bits[0]);
    const range = bits.length > 1 ? { left: bits.length - 1, right: 0 } : undefined;
    return { name, range, direction: first?.direction ?? "inout", bits };
  }

  private isKeyword(set: Set<string>): boolean {
    return this.tokens.kind === "word" && set.has(this.tokens.token);
  }

  private readItem(): void {
    const { tokens } = this;
    if (this.isKeyword(DIRECTIONS) || this.isKeyword(NET_TYPES)) this.readDeclaration();
    else if (tokens.accept("assign")) this.readAssignments();
    else if (this.isKeyword(PASSED_OVER)) tokens.skipPast(";");
    else if (tokens.accept("specify")) tokens.skipPast("endspecify");
    else if (this.isKeyword(BEHAVIOURAL)) throw behaviour(tokens);
    else if (this.isKeyword(PRIMITIVES)) throw behaviour(tokens, `the primitive gate ${quote(tokens.token)}`);
    else if (tokens.isName() && !tokens.is("module")) this.readInstances();
    else if (!tokens.accept(";")) throw tokens.unexpected('a declaration, an instance or "endmodule"');
  }

  /** Takes such as `output wire signed [7:0]`, and returns the range. */
  private takeType(): Range | undefined {
    do this.tokens.advance();
    while (this.isKeyword(NET_TYPES) || this.isKeyword(MODIFIERS));
    return this.signals.takeRange();
  }

  private readDeclaration(): void {
    const { tokens, signals } = this;
    const keyword = tokens.token;
    const range = this.takeType();
    do {
      const at = tokens.start;
      const signal = signals.declare(tokens.takeName("a signal's name"), range, at);
      if (DIRECTIONS.has(keyword)) signal.direction = keyword as Direction;
      if (tokens.is("[")) throw behaviour(tokens, `the array ${quote(signal.name)}`);
      if (tokens.accept("=")) this.assign(signals.bitsOf(signal), signals.takeExpression());
      if (keyword.startsWith("supply"))
        for (const bit of signals.bitsOf(signal)) this.assign([bit], [keyword === "supply1" ? ONE : ZERO]);
    } while (tokens.accept(","));
    signals.expect(";", '"," or ";"');
  }

  private readAssignments(): void {
    const { tokens, signals } = this;
    this.skipDelayOrParameters();
    do {
      const at = tokens.start;
      const target = signals.takeExpression();
      if (target.some((bit) => bit < 0)) throw tokens.error("a constant cannot be assigned to", at);
      tokens.expect("=");
      this.assign(target, signals.takeExpression());
    } while (tokens.accept(","));
    signals.expect(";", '"," or ";"');
  }

  /** The two sides line up on the right, and a narrower value is filled with zeros. */
  private assign(target: number[], value: number[]): void {
    target.forEach((bit, offset) => {
      this.module.assigned.push(bit);
      this.module.assigned.push(value[offset + value.length - target.length] ?? ZERO);
    });
  }

  private skipDelayOrParameters(): void {
    const { tokens } = this;
    if (!tokens.accept("#")) return;
    if (tokens.is("(")) return tokens.skipParentheses();
    do tokens.advance();
    while (tokens.accept("."));
  }

  private readInstances(): void {
    const { tokens, signals } = this;
    const { instances, connections } = this.module;
    if (tokens.token.startsWith("$")) throw behaviour(tokens, `the unmapped cell ${quote(tokens.token)}`);
    const type = tokens.takeName("a cell");
    this.skipDelayOrParameters();
    do {
      const at = tokens.start;
      const name = tokens.takeName(`a name for the instance of ${quote(type)}`);
      if (this.instanceNames.has(name)) throw tokens.error(`there is a second instance named ${quote(name)}`, at);
      this.instanceNames.add(name);
      if (tokens.is("[")) throw behaviour(tokens, `the array of instances ${quote(name)}`);
      const firstConnection = connections.port.length;
      tokens.expect("(");
      if (!tokens.is(")")) {
        const isByName = tokens.is(".");
        do this.readConnection(isByName);
        while (tokens.accept(","));
      }
      signals.expect(")", '"," or ")"');
      instances.push({ name, type, at, firstConnection, endConnection: connections.port.length });
    } while (tokens.accept(","));
    tokens.expect(";");
  }

  private readConnection(isByName: boolean): void {
    const { tokens, signals } = this;
    const { connections } = this.module;
    connections.at.push(tokens.start);
    if (isByName) tokens.expect(".", '"." and the name of a port');
    connections.port.push(isByName ? tokens.takeName("the name of a port") : "");
    if (isByName) tokens.expect("(");
    if (!tokens.is(")") && !tokens.is(",")) for (const bit of signals.takeExpression()) connections.bits.push(bit);
    if (isByName) signals.expect(")");
    connections.firstBit.push(connections.bits.length);
  }
}
