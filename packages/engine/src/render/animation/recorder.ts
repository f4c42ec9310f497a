import { CellKind, mirrorsOf, type Design, type Placement, type Rect } from "../../design/design.js";
import { OptionError } from "../../errors.js";
import type { PlaceResult, Progress, Stage } from "../../flow/run.js";
import { layoutBounds } from "../layout/geometry.js";
import { costOf } from "../quantities.js";

/** One moment of a run. */
export interface Frame {
  stage: Stage | "final";
  hpwl: number;
  /** Set where an area weight makes it differ from the HPWL. */
  cost?: number;
  step?: number;
  /** Absent before annealing begins. */
  temperature?: number;
  placement(): Placement;
}

export interface RecorderOptions {
  maxFrames?: number;
  /** The run's setting: it decides what the cost is. */
  areaWeight?: number;
}

/** What all kept frames may take together: 200 frames of 200,000 cells. Larger designs get fewer frames. */
const MEMORY_BUDGET = 160e6;
/** Positions are kept to 16 bits of the chip's size, far finer than a pixel. */
const POSITION_STEPS = 0xfffe;
const NO_POSITION = 0xffff;
const BYTES_PER_CELL = 4;
/** Keeping more frames than are wanted lets the final choice be nearly even. */
const SPARE_FACTOR = 8;

/**
 * Keeps evenly spread frames of a run whose length is not known beforehand: whenever it is full, it drops every other
 * frame and records half as often. It only reads, so it cannot change the result.
 */
export class Recorder {
  private readonly maxFrames: number;
  private readonly areaWeight: number;
  private readonly capacity: number;
  private readonly bounds: Rect;
  private kept: Frame[] = [];
  private seen = 0;
  private stride = 1;

  constructor(
    private readonly design: Design,
    { maxFrames = 200, areaWeight = 0 }: RecorderOptions = {},
  ) {
    if (!Number.isInteger(maxFrames) || maxFrames < 1) {
      throw new OptionError("maxFrames", `must be a whole number, at least 1, not ${maxFrames}`);
    }
    this.maxFrames = maxFrames;
    this.areaWeight = areaWeight;
    const affordable = Math.floor(MEMORY_BUDGET / (BYTES_PER_CELL * design.cells.count));
    this.capacity = Math.max(2, Math.min(SPARE_FACTOR * maxFrames, affordable));
    this.bounds = layoutBounds(design);
  }

  /** Call it from `onProgress`. */
  record(progress: Progress): void {
    const { stage, hpwl, step } = progress;
    if (stage === "search") return;
    // The best of several attempts is replayed from its own start.
    if (stage === "random") [this.kept, this.seen, this.stride] = [[], 0, 1];
    const index = this.seen++;
    if (index % this.stride === 0 && this.kept.length === this.capacity) {
      this.kept = this.kept.filter((_, position) => position % 2 === 0);
      this.stride *= 2;
    }
    if (index % this.stride !== 0) return;
    this.kept.push({
      stage,
      hpwl,
      cost: step && this.weightedCost(step),
      step: step?.step,
      temperature: step?.temperature,
      placement: packPlacement(this.design, progress.snapshot(), this.bounds),
    });
  }

  /** At most `maxFrames` frames from the first state on. Given the run's result, they end with it. */
  frames(result?: PlaceResult): Frame[] {
    const all = [...this.kept];
    if (result) {
      if (all.length === 0) {
        all.push({ stage: "random", hpwl: result.initialHpwl, placement: () => result.initialPlacement });
      }
      const { hpwl, finalTemperature: temperature } = result;
      all.push({
        stage: "final",
        hpwl,
        cost: this.weightedCost(result),
        temperature,
        placement: () => result.placement,
      });
    }
    if (all.length <= this.maxFrames) return all;
    if (this.maxFrames === 1) return all.slice(-1);
    const spacing = (all.length - 1) / (this.maxFrames - 1);
    return Array.from({ length: this.maxFrames }, (_, index) => all[Math.round(index * spacing)]);
  }

  private weightedCost(figures: { hpwl: number; area: number }): number | undefined {
    return this.areaWeight ? costOf(figures, this.areaWeight) : undefined;
  }
}

/** Returns the function that unpacks it again. Only blocks keep their orientation: a frame is too coarse for the rest. */
function packPlacement(design: Design, placement: Placement, bounds: Rect): () => Placement {
  const x = packAxis(placement.x, bounds.x, bounds.width);
  const y = packAxis(placement.y, bounds.y, bounds.height);
  const blocks = [...(design.cells.blocks?.keys() ?? [])].map((cell) => [cell, placement.orientation[cell]]);
  return () => {
    const { given, cells } = design;
    const orientation = given.orientation.map((own, cell) =>
      cells.kind[cell] === CellKind.Movable ? mirrorsOf(own) : own,
    );
    for (const [cell, turned] of blocks) orientation[cell] = turned;
    return { x: x(), y: y(), orientation };
  };
}

function packAxis(values: Float64Array, start: number, length: number): () => Float64Array {
  // A power of two, so that the whole coordinates of all but huge chips come back exactly.
  const resolution = 2 ** Math.ceil(Math.log2(length / POSITION_STEPS));
  const packed = new Uint16Array(values.length);
  for (let cell = 0; cell < packed.length; cell++) {
    const steps = Math.min(Math.max(values[cell] - start, 0), length) / resolution + 0.5;
    packed[cell] = Number.isNaN(steps) ? NO_POSITION : steps;
  }
  return () => new Float64Array(packed).map((steps) => (steps === NO_POSITION ? NaN : start + steps * resolution));
}
