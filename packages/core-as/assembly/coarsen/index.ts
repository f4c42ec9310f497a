// Makes the next coarser level of a netlist: clusters, and the nets between them.
import { Clustering } from "./clustering";
import { contract } from "./contract";
import { Level } from "./level";

/** Forgets the level before, and returns the address of room for this many words. */
export function reserve(words: i32): usize {
  heap.reset();
  return heap.alloc(4 * words);
}

/** The coarser level overwrites the finer one. Its numbers of cells and nets are left in `counts`. */
export function coarsen(
  counts: StaticArray<i32>,
  firstPin: StaticArray<i32>,
  pinCell: StaticArray<i32>,
  pinX: StaticArray<f32>,
  pinY: StaticArray<f32>,
  weight: StaticArray<f32>,
  area: StaticArray<f32>,
  clusterOf: StaticArray<i32>,
  macroCount: i32,
  maxArea: f32,
  seed: u32,
): void {
  const level = new Level(counts[0], counts[1], counts[0] - macroCount, firstPin, pinCell, pinX, pinY, weight, area);
  const clustering = new Clustering(level, maxArea, seed);
  clustering.joinAll();
  counts[0] = clustering.finish(clusterOf);
  counts[1] = contract(level, clusterOf, counts[0]);
}
