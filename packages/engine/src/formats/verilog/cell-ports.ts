import type { Macro, MacroPin } from "../lefdef/library.js";
import { plural, quote, someOf } from "../text/messages.js";
import { errorIn, indexAt, type Instance, type Module, widthOf } from "./module.js";

const BUS_PIN = /^(.+?)\\?[[<{(](\d+)\\?[\]>})]$/;

/** A LEF macro's pins, gathered into the ports that Verilog connects. A bus has its leftmost pin first. */
export class CellPorts {
  private readonly named = new Map<string, MacroPin[]>();

  /** `model` is a module of the macro's name. Without one, a bus runs from its highest index down. */
  constructor(
    private readonly macro: Macro,
    private readonly model?: Module,
  ) {
    const buses = new Map<string, Map<number, MacroPin>>();
    for (const pin of macro.pins.values()) {
      this.named.set(pin.name, [pin]);
      const [, bus, index] = BUS_PIN.exec(pin.name) ?? [];
      if (bus) buses.set(bus, (buses.get(bus) ?? new Map()).set(Number(index), pin));
    }
    for (const [bus, pins] of buses) {
      const range = model?.ports.find(({ name }) => name === bus)?.range;
      const rises = range !== undefined && widthOf(range) > 1 && indexAt(range, 1) > range.left;
      const order = [...pins.keys()].sort((a, b) => (rises ? a - b : b - a));
      if (!this.named.has(bus))
        this.named.set(
          bus,
          order.map((index) => pins.get(index)!),
        );
    }
  }

  /** The pins that one of an instance's connections reaches. */
  pinsOf(module: Module, instance: Instance, connection: number): MacroPin[] {
    const name = module.connections.port[connection] || this.nameAt(module, instance, connection);
    const pins = this.named.get(name);
    if (pins) return pins;
    const known = someOf(this.macro.pins.values().map((pin) => pin.name));
    const reason = `the LEF macro ${quote(this.macro.name)} has no pin ${quote(name)}, only ${known}`;
    throw errorIn(module, module.connections.at.values[connection], reason);
  }

  /** LEF lists pins in no set order, so only a model can give one. */
  private nameAt(module: Module, { name, type, at, firstConnection }: Instance, connection: number): string {
    const signalPins = this.macro.pins.values().filter(({ isSupply }) => !isSupply);
    const ports = this.model?.ports.length ? this.model.ports : signalPins.length === 1 ? signalPins : undefined;
    if (!ports) {
      const remedy = `connect them by name, as in .A(x), or add a module ${quote(type)} that lists its ports`;
      throw errorIn(module, at, `${quote(name)} connects pins by position, which LEF does not give; ${remedy}`);
    }
    const port = ports.at(connection - firstConnection);
    if (port) return port.name;
    throw errorIn(
      module,
      at,
      `${quote(name)} has more connections than the ${plural(ports.length, "port")} of ${quote(type)}`,
    );
  }
}
