import type { Design } from "../design/design.js";
import { type Library, type LibraryCell, type LibraryPin, plainName } from "../formats/liberty/library.js";
import type { Subject } from "../formats/sdc/objects.js";
import { grouped, plural, quote, type Warn } from "../formats/text/messages.js";

export const NO_PIN = -1;
const MAX_NAMED_CELLS = 20;

/** The design, with each pin tied to its pin in the library. */
export class LinkedNetlist implements Subject {
  readonly ports: Subject["ports"] = new Map();
  readonly netOf: Int32Array;
  readonly libraryPins: (LibraryPin | undefined)[];
  /** For each pin of a library cell, where it stands among that cell's pins. */
  private readonly places = new Map<LibraryCell, Map<string, number>>();
  private readonly placesOf: (Map<string, number> | undefined)[];
  /** Each cell has a run of `connected`, with a design pin or `NO_PIN` for each of its library pins. */
  private readonly firstPlace: Int32Array;
  private readonly connected: Int32Array;

  constructor(
    readonly design: Design,
    library: Library,
    warn: Warn,
  ) {
    const { cells, nets, pins } = design;
    this.netOf = new Int32Array(pins.cell.length);
    for (let net = 0; net < nets.count; net++) this.netOf.fill(net, nets.firstPin[net], nets.firstPin[net + 1]);
    const masters = cells.masters!.map((master) => (master ? library.cell(master) : undefined));
    this.placesOf = masters.map((master) => master && this.placesIn(master));
    this.firstPlace = new Int32Array(cells.count + 1);
    this.placesOf.forEach((places, cell) => (this.firstPlace[cell + 1] = this.firstPlace[cell] + (places?.size ?? 0)));
    this.connected = new Int32Array(this.firstPlace[cells.count]).fill(NO_PIN);
    this.libraryPins = pins.names!.map((written, pin) => {
      const [cell, name] = [pins.cell[pin], plainName(written)];
      const place = this.placesOf[cell]?.get(name);
      if (place !== undefined) this.connected[this.firstPlace[cell] + place] = pin;
      return masters[cell]?.pins.get(name);
    });
    this.linkPorts();
    this.warnOfMissingData(library, masters, warn);
  }

  /** The pin of this name on the same cell. */
  sibling(pin: number, name: string): number {
    const cell = this.design.pins.cell[pin];
    const place = this.placesOf[cell]?.get(name);
    return place === undefined ? NO_PIN : this.connected[this.firstPlace[cell] + place];
  }

  /** All connected pins of the same cell that the library knows. */
  siblings(pin: number): Int32Array {
    const cell = this.design.pins.cell[pin];
    return this.connected
      .subarray(this.firstPlace[cell], this.firstPlace[cell + 1])
      .filter((other) => other !== NO_PIN);
  }

  pinsOn(net: number): number[] {
    const { firstPin } = this.design.nets;
    const pins: number[] = [];
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) pins.push(pin);
    return pins;
  }

  drives(pin: number): boolean {
    return this.libraryPins[pin]?.isOutput ?? this.ports.get(pin)?.isInput ?? false;
  }

  registerPins(): { clock: number[]; data: number[] } {
    const clock = new Set<number>();
    const data: number[] = [];
    this.libraryPins.forEach((libraryPin, pin) => {
      if (!libraryPin) return;
      for (const { isLaunch, from } of libraryPin.arcs) if (isLaunch) clock.add(this.sibling(pin, from));
      for (const { clockPin } of libraryPin.checks) clock.add(this.sibling(pin, clockPin));
      if (libraryPin.checks.length > 0) data.push(pin);
    });
    clock.delete(NO_PIN);
    return { clock: [...clock], data };
  }

  private placesIn(master: LibraryCell): Map<string, number> {
    if (!this.places.has(master)) this.places.set(master, new Map([...master.pins.keys()].map((name, i) => [name, i])));
    return this.places.get(master)!;
  }

  /** Many DEF files give no directions, so a port that may be either takes its direction from its net. */
  private linkPorts(): void {
    const portAt = new Map(this.design.ports?.map((port) => [port.cell, port]));
    this.design.pins.cell.forEach((cell, pin) => {
      const port = portAt.get(cell);
      if (!port) return;
      const { name, direction } = port;
      if (direction !== "inout") {
        this.ports.set(pin, { name, isInput: direction === "input", isOutput: direction === "output" });
        return;
      }
      const others = this.pinsOn(this.netOf[pin]).map((other) => this.libraryPins[other]);
      const drivers = others.filter((other) => other?.isOutput);
      this.ports.set(pin, {
        name,
        isInput: drivers.every((driver) => driver!.isThreeState),
        isOutput: drivers.length > 0,
      });
    });
  }

  /** Cells on no net, such as taps, need no data. */
  private warnOfMissingData(library: Library, masters: (LibraryCell | undefined)[], warn: Warn): void {
    const { cells, pins } = this.design;
    const untimed = new Set([...this.places.keys()].filter(lacksArcs));
    const faults = new Map<string, { pin: number; cells: Set<number> }>();
    pins.cell.forEach((cell, pin) => {
      const name = cells.masters![cell];
      if (!name || (this.libraryPins[pin] && !untimed.has(masters[cell]!))) return;
      if (!faults.has(name)) faults.set(name, { pin, cells: new Set() });
      faults.get(name)!.cells.add(cell);
    });
    for (const [name, fault] of [...faults].slice(0, MAX_NAMED_CELLS)) {
      const cell = pins.cell[fault.pin];
      const master = masters[cell];
      const lack = this.libraryPins[fault.pin] ? "has no timing arcs" : `has no pin ${quote(pins.names![fault.pin])}`;
      const users = `${plural(fault.cells.size, "instance")}, such as ${quote(cells.names[cell])}`;
      const reason = master ? lack : "is in no Liberty file";
      warn(
        `${(master ?? library).where()}: cell ${quote(name)} ${reason}, so paths through it are not timed (${users})`,
      );
    }
    if (faults.size > MAX_NAMED_CELLS) {
      warn(`${library.where()}: ${grouped(faults.size - MAX_NAMED_CELLS)} more kinds of cell lack timing data`);
    }
  }
}

function lacksArcs(cell: LibraryCell): boolean {
  const pins = [...cell.pins.values()];
  const passesSignals = pins.some(({ isInput }) => isInput) && pins.some(({ isOutput }) => isOutput);
  return passesSignals && pins.every(({ arcs, checks }) => arcs.length + checks.length === 0);
}
