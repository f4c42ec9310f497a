import { EDGES, FALL, RISE } from "../liberty/library.js";
import { type Call, NotUnderstood, numberOf, type ObjectKind, type Value } from "./call.js";
import type { PathException, PathPoints } from "./constraints.js";
import type { Commands, SdcContext } from "./context.js";

const END_KINDS: ObjectKind[] = ["clock", "port", "cell", "pin"];
const THROUGH_KINDS: ObjectKind[] = ["port", "pin", "cell", "net"];
/** These lists stay in memory, so they count for more than a name that is only looked at. */
const WORK_PER_KEPT_PIN = 10;
const PATH_OPTIONS =
  "-from= -rise_from= -fall_from= -through= -rise_through= -fall_through= -to= -rise_to= -fall_to= -rise -fall -comment=";

function pointsOf(
  { name, value }: { name: string; value: Value },
  { finder }: SdcContext,
  kinds: ObjectKind[],
): PathPoints {
  const edges = name.startsWith("-rise") ? [RISE] : name.startsWith("-fall") ? [FALL] : EDGES;
  const withEdges = (indices: number[]): number[] => indices.flatMap((index) => edges.map((edge) => 2 * index + edge));
  const objects = finder.find(value, kinds);
  // An empty list must not come to mean every path.
  if (objects.length === 0) throw new NotUnderstood(`its ${name} list is empty`);
  const pins = withEdges(objects.flatMap((object) => finder.pinsOf(object)));
  finder.spend(WORK_PER_KEPT_PIN * pins.length);
  return { pins, clocks: withEdges(objects.filter(({ kind }) => kind === "clock").map(({ index }) => index)) };
}

export function pathPoints(
  call: Call,
  context: SdcContext,
  end: "from" | "to",
  kinds: ObjectKind[],
): PathPoints | undefined {
  const option = call.options.findLast(({ name }) => name.endsWith(end));
  return option && pointsOf(option, context, kinds);
}

function addException(call: Call, context: SdcContext, kind: PathException["kind"], value: number): void {
  if (call.edges().length === 1) throw new NotUnderstood("-rise or -fall alone is not read; use -rise_to or -fall_to");
  const [from, to] = [pathPoints(call, context, "from", END_KINDS), pathPoints(call, context, "to", END_KINDS)];
  const through = call.options
    .filter(({ name }) => name.endsWith("through"))
    .map((option) => pointsOf(option, context, THROUGH_KINDS).pins);
  if (!from && !to && through.length === 0) throw new NotUnderstood("it has no -from, -through or -to");
  if (kind === "maxDelay") context.constraints.hasMaxDelays = true;
  context.constraints.exceptions.push({ kind, from, through, to, value, countsLaunchCycles: call.has("-start") });
}

export const EXCEPTION_COMMANDS: Commands = {
  set_false_path: [
    `${PATH_OPTIONS} -setup -hold`,
    (call, context) => {
      call.expect();
      addException(call, context, "false", 0);
    },
  ],
  set_multicycle_path: [
    `${PATH_OPTIONS} -setup -hold -start -end`,
    (call, context) => addException(call, context, "multicycle", numberOf(call.expect("a number")[0], "the cycles")),
  ],
  set_max_delay: [
    PATH_OPTIONS,
    (call, context) =>
      addException(call, context, "maxDelay", numberOf(call.expect("a time")[0], "the delay") * context.timeScale),
  ],
};
