// Which module is the top, what each instance is, and whether the whole would flatten within the limits.
import { OptionError } from "../../errors.js";
import type { Library, Macro } from "../lefdef/library.js";
import { LIMITS, VERILOG_LIMITS } from "../text/limits.js";
import { grouped, quote, someOf } from "../text/messages.js";
import { errorIn, type Instance, type Module } from "./module.js";

type Size = Record<"cells" | "nets" | "pins" | "depth", number>;

export class Hierarchy {
  readonly modules = new Map<string, Module>();
  private readonly macros = new Map<string, Macro | undefined>();
  private readonly sizes = new Map<Module, Size>();

  constructor(
    modules: Module[],
    private readonly library: Library,
  ) {
    for (const module of modules) {
      if (this.modules.has(module.name))
        throw errorIn(module, module.at, `the module ${quote(module.name)} is defined twice`);
      this.modules.set(module.name, module);
    }
  }

  /** A LEF macro goes before a module of its name, which is then only its model. */
  macroOf(type: string): Macro | undefined {
    if (!this.macros.has(type)) this.macros.set(type, this.library.macros.get(type));
    return this.macros.get(type);
  }

  /** Also checks everything below the top module. */
  findTop(name?: string): Module {
    const top = name === undefined ? this.inferTop() : this.modules.get(name);
    if (!top) throw new OptionError("top", `must be one of ${someOf([...this.modules.keys()])}, not ${quote(name!)}`);
    this.measure(top, []);
    return top;
  }

  private inferTop(): Module {
    const all = [...this.modules.values()];
    const used = new Set<string>();
    for (const { instances, unreadNames } of all) {
      for (const { type } of instances) used.add(type);
      for (const name of unreadNames) used.add(name);
    }
    const roots = all.filter(({ name }) => !used.has(name) && !this.macroOf(name));
    const marked = roots.filter(({ isMarkedTop }) => isMarkedTop);
    const candidates =
      marked.length > 0 ? marked : roots.filter(({ instances, fault }) => instances.length > 0 || fault);
    if (candidates.length <= 1) return candidates[0] ?? roots[0] ?? all[all.length - 1];
    const faults = candidates.flatMap(({ fault }) => fault ?? []);
    if (faults.length === candidates.length) throw faults[0];
    throw new OptionError("top", `must say which module to place: ${someOf(candidates.map(({ name }) => name))}`);
  }

  /** Counts instances of modules as cells, since they cost as much to flatten. */
  private measure(module: Module, parents: Module[]): Size {
    const known = this.sizes.get(module);
    if (known) return known;
    if (module.fault) throw module.fault;
    const portBits = module.ports.reduce((sum, { bits }) => sum + bits.length, 0);
    const pins = portBits + module.connections.port.length + module.connections.bits.length + module.assigned.length;
    const size = { cells: module.instances.length, nets: module.bitCount, pins, depth: 1 };
    const path = [...parents, module];
    for (const instance of module.instances) {
      if (this.macroOf(instance.type)) continue;
      const child = this.childOf(module, instance);
      const refuse = (reason: string): never => {
        throw errorIn(module, instance.at, reason);
      };
      if (path.includes(child)) refuse(`the module ${quote(child.name)} contains itself`);
      if (path.length + (this.sizes.get(child)?.depth ?? 1) > VERILOG_LIMITS.nesting)
        refuse(`modules nest deeper than the limit of ${VERILOG_LIMITS.nesting}`);
      const inner = this.measure(child, path);
      size.depth = Math.max(size.depth, inner.depth + 1);
      for (const things of ["cells", "nets", "pins"] as const) {
        if ((size[things] += inner[things]) > LIMITS[things])
          refuse(`${quote(module.name)} flattens to more than the limit of ${grouped(LIMITS[things])} ${things}`);
      }
    }
    this.sizes.set(module, size);
    return size;
  }

  private childOf(parent: Module, { name, type, at }: Instance): Module {
    const child = this.modules.get(type);
    if (child && !isBlackBox(child)) return child;
    const isUnknown = (other: string): boolean => other !== type && !this.modules.has(other) && !this.macroOf(other);
    const others = [...new Set(parent.instances.map((instance) => instance.type))].filter(isUnknown);
    const also = others.length > 0 ? ` (also missing: ${someOf(others)})` : "";
    const here = child ? "is an empty module" : "is no module here";
    throw errorIn(
      parent,
      at,
      `${quote(type)} of instance ${quote(name)} ${here}, and in none of the LEF files${also}`,
      true,
    );
  }
}

/** Outputs that nothing drives: the module stands for something that is defined elsewhere. */
function isBlackBox({ fault, instances, assigned, ports }: Module): boolean {
  return !fault && instances.length + assigned.length === 0 && ports.some(({ direction }) => direction !== "input");
}
