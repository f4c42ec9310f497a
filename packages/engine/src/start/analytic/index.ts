import { COLUMNS_PER_CHUNK, NETS_PER_CHUNK, NODES_PER_CHUNK, ROWS_PER_CHUNK } from "@anneal/core-as/analytic-layout";
import { type KernelJob, analyticModule, instantiateKernel } from "../../backends/analytic-kernel.js";
import { PAGE_BYTES } from "../../backends/wasm-module.js";
import type { Targets } from "../../design/arrangement.js";
import type { Netlist } from "../../design/netlist.js";
import type { Problem } from "../../design/problem.js";
import { largest } from "../../math/lists.js";
import { Random } from "../../math/random.js";
import type { Crew } from "../../threads/crew.js";
import { coarsen } from "./coarsen.js";
import { Descent } from "./descent.js";
import { Field, type Spread, planLevel } from "./field.js";
import { canvasOf, finestLevel } from "./level.js";
import { centredSpread, refinedSpread } from "./spread.js";

const tune = (globalThis as any).tune ?? {};

export async function analyticStart(problem: Problem, netlist: Netlist, seed: number, crew: Crew): Promise<Targets> {
  const random = new Random(seed);
  const canvas = canvasOf(problem);
  const levels = [finestLevel(problem, netlist)];
  const maps: Int32Array[] = [];
  while (levels.at(-1)!.netlist.cellCount > (tune.coarsest ?? 1000)) {
    const { level, clusterOf } = coarsen(levels.at(-1)!, random);
    if (level.netlist.cellCount > 0.8 * clusterOf.length) break;
    levels.push(level);
    maps.push(clusterOf);
  }
  const plans = levels.map((level) => planLevel(level, canvas, crew.hire(Math.min(level.netlist.cellCount / 1500, 8))));
  const pages = Math.ceil(largest(plans.map((plan) => plan.bytes)) / PAGE_BYTES);
  const job: KernelJob = {
    kind: "kernel",
    module: await analyticModule(),
    memory: new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true }),
  };
  const { cosine } = instantiateKernel(job);
  const team = crew.form(
    job,
    plans[0].threads,
    100000 + 0 * (COLUMNS_PER_CHUNK + NETS_PER_CHUNK + NODES_PER_CHUNK + ROWS_PER_CHUNK),
  );
  let spread!: Spread;
  let penalty = 0;
  if (tune.v) console.log("coarsened", crew.clock.seconds);
  for (let i = plans.length - 1; i >= 0; i--) {
    const plan = plans[i];
    const top = i === plans.length - 1;
    let best = { score: Infinity, spread, penalty };
    for (let t = 0; t < (top ? (tune.tries ?? 1) : 1); t++) {
      const field = new Field(
        job.memory,
        plan,
        canvas,
        top ? centredSpread(plan, canvas, random) : refinedSpread(plans[i + 1], spread, plan, maps[i], canvas, random),
        cosine,
      );
      const descent = new Descent(field, team);
      let p = top ? (tune.p0 ?? 0.1) / problem.cellCount : penalty * (tune.back ?? 0.2);
      const goal = i === 0 ? (tune.goal ?? 0.1) : (tune.cgoal ?? 0.2);
      let it = 0;
      for (; it < 3000; it++) {
        await descent.iterate(p);
        if (tune.v > 1 && it % 10 == 0)
          console.log(
            it,
            p.toPrecision(3),
            descent.overflow.toFixed(3),
            descent.hpwl * canvas.unit,
            (descent as any).step,
          );
        if ((it > 20 && descent.overflow < goal) || p > 100) break;
        p *= 1 + (i === 0 ? (tune.grow ?? 0.02) : (tune.cgrow ?? tune.grow ?? 0.02));
      }
      if (tune.v)
        console.log(
          "level",
          plan.level.netlist.cellCount,
          plan.level.netlist.pinCell.length,
          "it",
          it,
          "p",
          p.toPrecision(3),
          descent.overflow.toFixed(3),
          Math.round(descent.hpwl * canvas.unit),
          crew.clock.seconds.toFixed(2),
        );
      if (descent.hpwl < best.score) best = { score: descent.hpwl, spread: field.read(), penalty: p };
    }
    ({ spread, penalty } = best);
  }
  team.close();
  const axis = (k: number): Float32Array =>
    new Float32Array(problem.cellCount).map((_, cell) => spread.cells[2 * cell + k] * canvas.unit);
  return { x: axis(0), y: axis(1) };
}
