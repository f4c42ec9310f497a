import { FEMTO, sizeOfUnit } from "../liberty/units.js";
import { quote } from "../text/messages.js";
import { type Call, Invalid, NotUnderstood, numberOf, type Value } from "./call.js";
import { type PortConstraints, portConstraints } from "./constraints.js";
import type { Commands, SdcContext } from "./context.js";

const CORNERS = "-rise -fall -min -max";

function portsOf(list: Value, { finder, constraints }: SdcContext): PortConstraints[] {
  return finder.indices(list, "port").map((pin) => portConstraints(constraints, pin));
}

function setDelay(call: Call, context: SdcContext, side: "inputDelays" | "outputDelays"): void {
  const [value, list] = call.expect("a delay", "a list of ports");
  const delay = numberOf(value, "the delay") * context.timeScale;
  const [clock] = context.finder.indices(call.get("-clock") ?? [], "clock");
  if (clock === undefined) throw new NotUnderstood("it needs a -clock that is defined");
  const clockEdge = 2 * clock + Number(call.has("-clock_fall"));
  const edges = call.edges();
  for (const port of portsOf(list, context)) {
    context.finder.spend(port[side].length);
    if (!call.has("-add_delay")) port[side] = port[side].filter(({ edge }) => !edges.includes(edge));
    port[side].push(...edges.map((edge) => ({ clockEdge, edge, delay })));
  }
}

function setInputTransition(call: Call, context: SdcContext): void {
  const [value, list] = call.expect("a time", "a list of ports");
  const slew = numberOf(value, "the transition") * context.timeScale;
  for (const port of portsOf(list, context)) for (const edge of call.edges()) port.slew[edge] = slew;
}

function setLoad(call: Call, context: SdcContext): void {
  const [value, list] = call.expect("a capacitance", "a list of ports or nets");
  const load = numberOf(value, "the load") * context.loadScale;
  if (load < 0) throw new Invalid("a load cannot be negative");
  for (const { kind, index } of context.finder.find(list, ["port", "net"])) {
    if (kind === "net") context.constraints.netLoads.set(index, load);
    else if (call.has("-wire_load")) portConstraints(context.constraints, index).wireLoad = load;
    else for (const edge of call.edges()) portConstraints(context.constraints, index).load[edge] = load;
  }
}

function setDrivingCell(call: Call, context: SdcContext): void {
  const cell = call.text("-lib_cell");
  if (!cell) throw new NotUnderstood("it has no -lib_cell");
  const slew = ["rise", "fall"].map((edge) => (call.number(`-input_transition_${edge}`) ?? 0) * context.timeScale);
  const driver = {
    cell,
    pin: call.text("-pin"),
    from: call.text("-from_pin"),
    slew,
    where: `${context.file}:${call.line}`,
  };
  for (const port of portsOf(call.expect("a list of ports")[0], context)) port.driver = driver;
}

function setUnits(call: Call, context: SdcContext): void {
  const sizeOf = (option: string, base: string): number => {
    const size = sizeOfUnit(call.text(option)!, base);
    if (!size) throw new Invalid(`${quote(call.text(option)!)} is no unit for ${option}`);
    return size;
  };
  if (call.has("-time")) context.timeScale = sizeOf("-time", "s") / context.libraryUnits.seconds;
  if (call.has("-capacitance")) context.loadScale = sizeOf("-capacitance", "f") / FEMTO;
}

const DELAY_OPTIONS = `${CORNERS} -clock= -clock_fall -add_delay`;

export const PORT_COMMANDS: Commands = {
  set_input_delay: [DELAY_OPTIONS, (call, context) => setDelay(call, context, "inputDelays")],
  set_output_delay: [DELAY_OPTIONS, (call, context) => setDelay(call, context, "outputDelays")],
  set_input_transition: [`${CORNERS} -clock= -clock_fall`, setInputTransition],
  set_load: [`${CORNERS} -pin_load -wire_load`, setLoad],
  set_driving_cell: [
    "-min -max -lib_cell= -library= -pin= -from_pin= -input_transition_rise= -input_transition_fall= -no_design_rule -dont_scale",
    setDrivingCell,
  ],
  set_units: ["-time= -capacitance= -resistance= -voltage= -current= -power=", setUnits],
};
