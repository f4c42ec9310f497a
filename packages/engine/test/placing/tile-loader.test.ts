import { NETS_TO } from "@anneal/core-as/anneal-layout";
import { expect, test } from "vitest";
import { emptyChip, populate, toSpots } from "../../dist/anneal/chip.js";
import { thresholdTable } from "../../dist/anneal/thresholds.js";
import { TileImage } from "../../dist/anneal/tile-image.js";
import { TileLoader, WasmTileLoader, moveToKernel, tilesModule } from "../../dist/anneal/tile-loader.js";
import { buildWiring, orderByPosition } from "../../dist/anneal/wiring.js";
import { createBackend } from "../../dist/backends/backend.js";
import { randomArrangement } from "../../dist/legalise/random.js";
import { buildNetlist } from "../../dist/problem/netlist.js";
import { buildProblem } from "../../dist/problem/problem.js";
import { evenRows, mesh } from "./designs";

test("a tile's image is the same from TypeScript, from WASM, and where it is too large for the kernel", async () => {
  const problem = buildProblem(mesh(20, evenRows(22, 22)), {});
  const arrangement = randomArrangement(problem, 1);
  const order = orderByPosition(problem, arrangement);
  const wiring = buildWiring(problem, buildNetlist(problem), order, undefined, 1);
  const chip = emptyChip(wiring);
  chip.spots.set(toSpots(arrangement, order));
  populate(chip, wiring, problem.floor);
  const memory = moveToKernel(wiring, chip, await tilesModule(), 2);
  class OversizeLoader extends WasmTileLoader {
    write(image, plan) {
      return super.write(image, { ...plan, bytes: Infinity });
    }
  }
  const loaders = [
    new WasmTileLoader(wiring, chip, memory, 0),
    new OversizeLoader(wiring, chip, memory, 1),
    TileLoader.inTypeScript(wiring, chip),
  ];
  const [first, ...others] = loaders.map((loader) => {
    const cost = loader.measureNets(0, wiring.netCount);
    const image = new TileImage(wiring, loader, createBackend(null));
    image.load({ left: 3, right: 15, bottom: 5, top: 20 });
    return { cost, cells: image.cellCount, words: image.words.slice(0, image.get(NETS_TO) / 4) };
  });
  expect(first.cells).toBeGreaterThan(120);
  expect(others).toEqual([first, first]);
});

test("the thresholds are -ln(u) at evenly spaced u", () => {
  const sorted = thresholdTable().toSorted((a, b) => b - a);
  const errors = sorted.map((value, i) => Math.abs(value + Math.log((i + 0.5) / sorted.length)));
  expect(Math.max(...errors)).toBeLessThan(1e-6);
});
