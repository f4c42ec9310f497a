// Runs the search that `orders.ts` plans, and lets the listener see one order take shape.
import type { Random } from "../math/random.js";
import type { OrderSearch } from "./orders.js";
import { type GlobalContext, type GlobalRequest, type GlobalResult, type LevelEnd, Refinement } from "./refinement.js";

/** A stretch of the way down the hierarchy that has been run, and can be run again for the listener. */
interface Leg {
  end: LevelEnd;
  replay(): Promise<LevelEnd>;
}

/** There is a context for each order. */
export async function searchOrders(
  contexts: GlobalContext[],
  { depth, finalists }: OrderSearch,
  request: GlobalRequest,
  random: Random,
): Promise<GlobalResult> {
  const [own] = contexts;
  const { clock } = own;
  const refinement = new Refinement(own, request, random);
  if (contexts.length === 1) return refinement.resultOf(await refinement.spreadDownTo(refinement.lastDepth));

  const { replaysBest = false } = request;
  const quiet = { ...request, onProgress: () => clock.yieldIfDue() };
  const runLeg = async (
    context: GlobalContext,
    isShown: boolean,
    go: (each: Refinement) => Promise<LevelEnd>,
  ): Promise<Leg> => {
    const before = random.copy();
    const end = await go(new Refinement(context, isShown ? request : quiet, random));
    return { end, replay: () => go(new Refinement(context, request, before)) };
  };

  const orders: Leg[] = [];
  for (const context of contexts)
    orders.push(await runLeg(context, context === own && !replaysBest, (each) => each.spreadDownTo(depth)));
  // An order that an interruption cut short only seems shorter.
  if (!clock.isAborted) orders.sort((a, b) => a.end.hpwl - b.end.hpwl);

  let best: { order: Leg; final: Leg } | undefined;
  for (const order of orders.slice(0, finalists)) {
    const final = await runLeg(own, !best && !replaysBest, (each) => each.refine(order.end, depth, each.lastDepth));
    if (!best || (final.end.hpwl < best.final.end.hpwl && !clock.isAborted)) best = { order, final };
  }
  if (replaysBest) for (const leg of [best!.order, best!.final]) await leg.replay();
  return refinement.resultOf(best!.final.end);
}
