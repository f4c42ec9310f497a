import type { Moment, Stage, StageContext } from "../stage.js";

/** While more of the cells' area overlaps than this, nets are too short to tell their delays. */
const MAX_OVERFLOW = 0.4;
const ITERATIONS_PER_UPDATE = 15;
/** An analysis takes as long as some twenty moves of each cell. */
const MAX_ANNEAL_UPDATES = 10;

async function run({ design, options: { timing, timingWeight = 1 }, guidance }: StageContext): Promise<undefined> {
  if (!timing || timingWeight === 0) return;
  const { MAX_NET_WEIGHT, TimingWeights } = await import("../../timing/weights.js");
  const weights = new TimingWeights(design, timing, timingWeight);
  if (!weights.hasEffect) return;
  let iterations = 0;
  let lastPart = -1;
  const isDue = (moment: Moment): boolean => {
    if (moment.stage === "analytic")
      return moment.overflow < MAX_OVERFLOW && iterations++ % ITERATIONS_PER_UPDATE === 0;
    const part = Math.floor(moment.fraction * MAX_ANNEAL_UPDATES);
    const isNewPart = part !== lastPart;
    lastPart = part;
    return isNewPart;
  };
  guidance.reweighing = {
    maxFactor: MAX_NET_WEIGHT,
    update: (moment) => (isDue(moment) ? weights.update(moment.placement()) : undefined),
  };
}

/** Moves no cell, but has the stages after it weigh each net by what its length costs in slack. */
export const timingStage: Stage = { name: "analytic", cost: 0, run: (_, context) => run(context) };
