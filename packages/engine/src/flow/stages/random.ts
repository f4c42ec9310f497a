import type { Placement } from "../../design/design.js";
import { randomArrangement } from "../../legalise/random.js";
import { toPlacement } from "../../problem/arrangement.js";
import type { Model } from "../model.js";
import type { Stage } from "../stage.js";

export function randomPlacementOf(model: Model, seed: number): Placement {
  const problem = model.problemAt(model.design.given);
  return toPlacement(problem, randomArrangement(problem, seed));
}

export const randomStage: Stage = {
  name: "random",
  cost: 0,
  run: async (_, { model, seed }) => randomPlacementOf(model, seed),
};
