// Bertsekas's auction for the assignment problem, with places that hold several bidders each.
import { Heap } from "../math/heap.js";
import { sequence } from "../math/lists.js";

/**
 * A place for each bidder, such that the total cost is within `leastBid` per bidder of the least. The capacities must
 * be positive, and add up to at least `count`.
 */
export function auction(
  count: number,
  capacities: Int32Array,
  cost: (bidder: number, place: number) => number,
  leastBid: number,
): Int32Array {
  const places = capacities.length;
  const costs = new Float32Array(count * places).map((_, i) => cost(Math.floor(i / places), i % places));
  const holders = Array.from(capacities, () => new Heap<{ priority: number; bidder: number }>());
  const room = capacities.slice();
  // That of a full place is its lowest bid, whose holder has to leave for the next bidder.
  const price = new Float64Array(places);
  const lowest = new Int32Array(places).fill(-1);
  const placeOf = new Int32Array(count);
  const waiting = Array.from(sequence(count));
  for (let bidder = waiting.pop(); bidder !== undefined; bidder = waiting.pop()) {
    let [place, best, second] = [0, Infinity, Infinity];
    for (let other = 0, at = bidder * places; other < places; other++, at++) {
      const total = costs[at] + price[other];
      if (total >= second) continue;
      second = Math.max(total, best);
      if (total < best) [place, best] = [other, total];
    }
    placeOf[bidder] = place;
    holders[place].push({ bidder, priority: price[place] + (places > 1 ? second - best : 0) + leastBid });
    if (room[place] === 0) waiting.push(lowest[place]);
    else if (--room[place] > 0) continue;
    ({ priority: price[place], bidder: lowest[place] } = holders[place].pop()!);
  }
  return placeOf;
}
