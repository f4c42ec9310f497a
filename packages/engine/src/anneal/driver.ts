import type { BackendSource } from "../backends/backend.js";
import type { Arrangement } from "../design/arrangement.js";
import type { Netlist } from "../design/netlist.js";
import { type Problem, temperedWeights } from "../design/problem.js";
import { clamp } from "../math/lists.js";
import { subSeed } from "../math/random.js";
import type { Crew } from "../threads/crew.js";
import type { Annealer } from "./annealer.js";
import { type Chip, emptyChip, fromSpots, populate, toSpots } from "./chip.js";
import type { Order, Outcome, Schedule } from "./schedules/schedule.js";
import { TiledAnnealer } from "./tiled-annealer.js";
import { WholeAnnealer } from "./whole-annealer.js";
import { type Wiring, buildWiring, orderByPosition } from "./wiring.js";

/** A legal arrangement and its HPWL. */
export interface Candidate {
  arrangement: Arrangement;
  hpwl: number;
}

export type StepListener = (order: Order, outcome: Outcome, arrangement: () => Arrangement) => Promise<void>;

/** Runs schedules from one start, and translates between their units and the loop's. */
export class Driver {
  private readonly order: Int32Array;
  private readonly wiring: Wiring;
  private readonly chip: Chip;
  private readonly annealer: Annealer;

  constructor(
    private readonly problem: Problem,
    netlist: Netlist,
    private readonly start: Candidate,
    source: BackendSource,
    crew: Crew,
    isTiled: boolean,
    private readonly shouldStop: () => boolean,
  ) {
    this.order = orderByPosition(problem, start.arrangement);
    this.wiring = buildWiring(problem, netlist, this.order);
    this.chip = emptyChip(this.wiring);
    this.annealer = isTiled
      ? new TiledAnnealer(problem, this.wiring, this.chip, source, crew)
      : new WholeAnnealer(this.wiring, this.chip, source, crew.clock);
  }

  private async rewind(): Promise<void> {
    populate(this.chip, this.wiring, this.problem.floor, toSpots(this.start.arrangement, this.order));
    await this.annealer.reload();
  }

  /** Only for a driver that is not tiled. */
  async sampleSwaps(count: number, seed: number): Promise<number[]> {
    await this.rewind();
    const deltas = await (this.annealer as WholeAnnealer).sampleSwaps(count, seed, this.shouldStop);
    return deltas.map((delta) => delta / this.wiring.costScale);
  }

  private reach(range: number): { reachColumns: number; reachLines: number } {
    const { design, floor } = this.problem;
    const weights = temperedWeights(this.problem);
    const length = range * design.unitsPerLength;
    return {
      reachColumns: clamp(Math.round(length / (weights.x * floor.pitch)), 1, floor.columns),
      reachLines: clamp(Math.round(length / (weights.y * floor.linePitch)), 1, floor.lines),
    };
  }

  /** Anneals from the start, and returns the best that it saw at the end of a step. */
  async run(schedule: Schedule, seed: number, onStep: StepListener): Promise<Candidate> {
    const { annealer, chip, order, start } = this;
    const { costScale } = this.wiring;
    await this.rewind();
    const startCost = annealer.cost;
    const hpwlAt = (cost: number): number => start.hpwl + (cost - startCost) / costScale;
    const bestSpots = chip.spots.slice();
    let bestCost = startCost;
    for (let step = 0, next = schedule.next(); !next.done && !this.shouldStop(); step++) {
      const { temperature, moves, range } = next.value;
      const batch = {
        ...this.reach(range),
        temperature: temperature * costScale,
        isTextbook: range === Infinity,
        seed: subSeed(seed, step),
      };
      const outcome = { ...(await annealer.run(moves, batch, this.shouldStop)), cost: hpwlAt(annealer.cost) };
      if (annealer.cost <= bestCost) {
        bestCost = annealer.cost;
        bestSpots.set(chip.spots);
      }
      await onStep(next.value, outcome, () => fromSpots(chip.spots, order));
      next = schedule.next(outcome);
    }
    return { arrangement: fromSpots(bestSpots, order), hpwl: hpwlAt(bestCost) };
  }

  close(): void {
    this.annealer.close();
  }
}
