import { MAX_CLOCKS } from "../text/limits.js";
import { grouped } from "../text/messages.js";
import { type Call, Invalid, itemsOf, NotUnderstood, numberOf } from "./call.js";
import { type Clock, idealClock } from "./constraints.js";
import type { Commands, SdcContext } from "./context.js";
import { pathPoints } from "./exceptions.js";

function define(call: Call, { finder, constraints: { clocks } }: SdcContext, period: number, edges?: number[]): Clock {
  const sources = call.positional.flatMap((value) => finder.find(value, ["port", "pin", "net"]));
  const name = call.text("-name") || sources[0]?.name;
  if (!name) throw new NotUnderstood("the clock has neither a name nor a source");
  const pins = new Set(sources.flatMap((source) => finder.pinsOf(source)));
  if (!call.has("-add")) for (const other of clocks) other.pins = other.pins.filter((pin) => !pins.has(pin));
  const known = clocks.findIndex((clock) => clock.name === name);
  if (known < 0 && clocks.length === MAX_CLOCKS) {
    throw new Invalid(`there are more than the limit of ${grouped(MAX_CLOCKS)} clocks`);
  }
  return (clocks[known < 0 ? clocks.length : known] = idealClock(name, period, [...pins], edges));
}

function createClock(call: Call, context: SdcContext): void {
  const period = (call.number("-period") ?? 0) * context.timeScale;
  if (period <= 0) throw new Invalid("create_clock needs a -period above 0");
  const waveform = call.get("-waveform");
  const edges = waveform
    ? itemsOf(waveform).map((edge) => numberOf([edge], "-waveform") * context.timeScale)
    : undefined;
  if (edges && edges.length !== 2) throw new NotUnderstood("a -waveform must have one rising and one falling edge");
  define(call, context, period, edges);
}

function masterOf(call: Call, { finder, constraints: { clocks } }: SdcContext): Clock {
  const [named] = finder.indices(call.get("-master_clock") ?? [], "clock");
  const sources = finder.find(call.get("-source") ?? [], ["port", "pin"]);
  const atSource = clocks.find(({ pins }) => sources.some(({ index }) => pins.includes(index)));
  const real = clocks.filter(({ pins }) => pins.length > 0);
  const master = clocks[named] ?? atSource ?? (real.length === 1 ? real[0] : undefined);
  if (!master) throw new NotUnderstood("its master clock is not clear; give -master_clock");
  return master;
}

function createGeneratedClock(call: Call, context: SdcContext): void {
  const master = masterOf(call, context);
  const [divisor, multiplier] = [call.number("-divide_by") ?? 1, call.number("-multiply_by") ?? 1];
  if (divisor < 1 || multiplier < 1) throw new Invalid("-divide_by and -multiply_by must be at least 1");
  const period = (master.period * divisor) / multiplier;
  const [masterRise, masterFall] = master.edges;
  const rise = masterRise / multiplier;
  const fall = rise + (divisor > 1 ? period / 2 : (masterFall - masterRise) / multiplier);
  const clock = define(call, context, period, call.has("-invert") ? [fall, rise + period] : [rise, fall]);
  clock.sourceLatency = master.sourceLatency;
}

/** Reads a time and a list of clocks. */
function eachClock(call: Call, context: SdcContext, set: (clock: Clock, time: number) => void): void {
  const [value, list] = call.expect("a time", "a list of clocks");
  const time = numberOf(value, "the time") * context.timeScale;
  for (const index of context.finder.indices(list, "clock")) set(context.constraints.clocks[index], time);
}

function setUncertainty(call: Call, context: SdcContext): void {
  const [from, to] = [pathPoints(call, context, "from", ["clock"]), pathPoints(call, context, "to", ["clock"])];
  if (!from || !to) return eachClock(call, context, (clock, time) => (clock.uncertainty = time));
  const value = numberOf(call.expect("a time")[0], "the time") * context.timeScale;
  context.constraints.uncertainties.push({ from: from.clocks, to: to.clocks, value });
}

function setLatency(call: Call, context: SdcContext): void {
  if (call.has("-early") && !call.has("-late")) return;
  eachClock(call, context, (clock, time) => (clock[call.has("-source") ? "sourceLatency" : "latency"] = time));
}

function setTransition(call: Call, context: SdcContext): void {
  eachClock(call, context, ({ slew }, time) => call.edges().forEach((edge) => (slew[edge] = time)));
}

function setGroups(call: Call, { finder, constraints }: SdcContext): void {
  if (call.has("-allow_paths")) return;
  const groups = call.options.filter(({ name }) => name === "-group");
  constraints.clockGroups.push(groups.map(({ value }) => finder.indices(value, "clock")));
}

export const CLOCK_COMMANDS: Commands = {
  create_clock: ["-name= -period= -waveform= -add -comment=", createClock],
  create_generated_clock: [
    "-name= -source= -master_clock= -divide_by= -multiply_by= -invert -combinational -add -comment=",
    createGeneratedClock,
  ],
  set_clock_uncertainty: ["-setup -hold -from= -rise_from= -fall_from= -to= -rise_to= -fall_to=", setUncertainty],
  set_clock_latency: ["-source -min -max -early -late", setLatency],
  set_clock_transition: ["-rise -fall -min -max", setTransition],
  set_clock_groups: [
    "-name= -group= -asynchronous -logically_exclusive -physically_exclusive -allow_paths -comment=",
    setGroups,
  ],
};
