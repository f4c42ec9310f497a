import { firstWhere, largest, sequence, sum } from "../math/lists.js";
import { Random } from "../math/random.js";

/** Items taken from each of two bins to be shared out again: enough for nearly any sum to be reachable. */
const ITEMS_PER_BIN = 12;
const MAX_SUMS = 2048;
/** Bin packing is NP-hard, so the search is bounded. */
const BASE_TRIES = 5000;
const TRIES_PER_BIN = 200;

interface Bin {
  index: number;
  items: number[];
  /** Negative when overfull. */
  room: number;
}

/** Widest first, each into the bin with most room: that leaves narrow items everywhere to even things out with. */
function fillEvenly(widths: Int32Array, bins: Bin[]): void {
  const byRoom = [...bins].sort((a, b) => a.room - b.room);
  for (const item of sequence(widths.length).sort((a, b) => widths[b] - widths[a])) {
    const bin = byRoom.pop()!;
    bin.items.push(item);
    bin.room -= widths[item];
    const place = firstWhere(byRoom.length, (i) => byRoom[i].room >= bin.room);
    byRoom.splice(place, 0, bin);
  }
}

function takeSome(bin: Bin, widths: Int32Array, random: Random): number[] {
  const taken = random.shuffle(bin.items).splice(0, ITEMS_PER_BIN);
  for (const item of taken) bin.room += widths[item];
  return taken;
}

/** Shares some of two bins' items out again, by subset sum, so that they overflow no more than before. */
function reshare(a: Bin, b: Bin, widths: Int32Array, random: Random): void {
  const roomBefore = a.room;
  const fromA = takeSome(a, widths, random);
  const pool = random.shuffle([...fromA, ...takeSome(b, widths, random)]);
  const total = sum(pool.map((item) => widths[item]));

  // Maps each reachable sum to a subset of the pool, as a bit set.
  const subsets = new Map([[0, 0]]);
  for (let i = 0; i < pool.length && subsets.size < MAX_SUMS; i++) {
    for (const [reached, subset] of [...subsets]) {
      if (!subsets.has(reached + widths[pool[i]])) subsets.set(reached + widths[pool[i]], subset | (1 << i));
    }
  }
  const present = a.room - roomBefore;
  if (!subsets.has(present)) subsets.set(present, sum(fromA.map((item) => 1 << pool.indexOf(item))));

  let best = { score: Infinity, subset: 0 };
  for (const [reached, subset] of subsets) {
    // Breaking ties at random lets spare room wander to where it is needed.
    const score = Math.max(0, reached - a.room) + Math.max(0, total - reached - b.room) + random.fraction();
    if (score < best.score) best = { score, subset };
  }
  pool.forEach((item, i) => {
    const bin = best.subset & (1 << i) ? a : b;
    bin.items.push(item);
    bin.room -= widths[item];
  });
}

/** Gives each item a bin so that none overflows, or returns undefined when it finds no way to. */
export function packWidths(widths: Int32Array, capacities: Int32Array): Int32Array | undefined {
  if (sum(widths) > sum(capacities) || largest(widths) > largest(capacities)) return undefined;
  const bins = Array.from(capacities, (room, index): Bin => ({ index, items: [], room }));
  fillEvenly(widths, bins);

  const random = new Random(0);
  const pick = (among: Bin[]): Bin => among[random.below(among.length)];
  let overfull = bins.filter((bin) => bin.room < 0);
  for (let tries = BASE_TRIES + TRIES_PER_BIN * bins.length; overfull.length > 0; tries--) {
    if (tries === 0) return undefined;
    const a = pick(tries % 4 === 0 ? bins : overfull);
    const b = pick(tries % 2 === 0 ? bins : bins.filter((bin) => bin.room > 0));
    if (a === b) continue;
    reshare(a, b, widths, random);
    overfull = [...new Set([...overfull, a, b])].filter((bin) => bin.room < 0);
  }

  const binOf = new Int32Array(widths.length);
  for (const { index, items } of bins) for (const item of items) binOf[item] = index;
  return binOf;
}
