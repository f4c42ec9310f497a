// Net boxes: what moving a cell would cost, and keeping them up to date when it does move.
import * as L from "./layout";

export const GROUP_OF_LINKS = L.GROUP * L.LINK_BYTES;
const GROUP_OF_PINS = L.GROUP * L.BOX_BYTES;

export function laneSum(lanes: v128): i32 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

export function oppositeLanes(box: v128): v128 {
  return i32x4.shuffle(box, box, 2, 3, 0, 1);
}

export function netOf(link: usize): usize {
  return load<usize>(link, L.LINK_NET);
}

function pinOf(link: usize): v128 {
  return v128.load(load<usize>(link, L.LINK_PIN));
}

function boxWithout(net: usize, pin: v128): v128 {
  const box = v128.load(net, L.NET_BOX);
  return v128.bitselect(v128.load(net, L.NET_RUNNER_UP), box, i32x4.eq(pin, box));
}

/** How far the linked pin can shift before it stretches its net, as a box. */
export function slackOf(link: usize): v128 {
  const pin = pinOf(link);
  return i32x4.sub(boxWithout(netOf(link), pin), pin);
}

function mirrorBoxOf(link: usize): usize {
  return load<usize>(L.MIRROR_BOXES) + 2 * link;
}

/** Selects the lanes of the axes named by the mirror bits. */
function laneMask(mirrors: i32): v128 {
  const bits = i32x4(1, 2, 1, 2);
  return i32x4.eq(v128.and(i32x4.splat(mirrors), bits), bits);
}

function plainGrowth(link: usize, shift: v128): v128 {
  const net = netOf(link);
  const pin = pinOf(link);
  return i32x4.sub(v128.load(net, L.NET_BOX), i32x4.min_s(boxWithout(net, pin), i32x4.add(pin, shift)));
}

function generalGrowth(link: usize, shift: v128, mask: v128): v128 {
  const growth = plainGrowth(link, i32x4.add(shift, v128.and(v128.load(mirrorBoxOf(link)), mask)));
  return i32x4.mul(growth, v128.load32_splat(netOf(link), L.NET_WEIGHT));
}

/** The exact change in cost if this cell alone were shifted and mirrored. */
export function price(cell: usize, shift: v128, mirrors: i32, general: bool): i64 {
  const end = load<usize>(cell, L.CELL_LINKS_END);
  let link = cell + L.CELL_LINKS;
  let total: i64 = 0;
  // The engine scales coordinates so that one group cannot overflow 32 bits.
  do {
    const b = link + L.LINK_BYTES;
    const c = link + 2 * L.LINK_BYTES;
    const d = link + 3 * L.LINK_BYTES;
    if (general) {
      const mask = laneMask(mirrors);
      const front = i32x4.add(generalGrowth(link, shift, mask), generalGrowth(b, shift, mask));
      total += laneSum(i32x4.add(front, i32x4.add(generalGrowth(c, shift, mask), generalGrowth(d, shift, mask))));
    } else {
      const front = i32x4.add(plainGrowth(link, shift), plainGrowth(b, shift));
      total += laneSum(i32x4.add(front, i32x4.add(plainGrowth(c, shift), plainGrowth(d, shift))));
    }
    link += GROUP_OF_LINKS;
  } while (link < end);
  return total;
}

function lanesAsStored(net: usize, box: v128, runnerUp: v128): v128 {
  return v128.and(i32x4.eq(box, v128.load(net, L.NET_BOX)), i32x4.eq(runnerUp, v128.load(net, L.NET_RUNNER_UP)));
}

/**
 * Finds the net's box and runner-up from its pins. With `mayStop`, the stored ones are exact in the lanes of `known` and
 * lower bounds in the others, so the scan ends when it meets them. On a huge net, many pins tie and that is soon.
 */
function scan(net: usize, mayStop: bool, known: v128): void {
  const end = load<usize>(net, L.NET_END);
  let box = i32x4.splat(L.NOTHING);
  let runnerUp = box;
  let pins = net + L.NET_PINS;
  do {
    const a = v128.load(pins);
    const b = v128.load(pins, L.BOX_BYTES);
    const c = v128.load(pins, 2 * L.BOX_BYTES);
    const d = v128.load(pins, 3 * L.BOX_BYTES);
    const front = i32x4.min_s(a, b);
    const back = i32x4.min_s(c, d);
    const least = i32x4.min_s(front, back);
    const second = i32x4.min_s(i32x4.max_s(front, back), i32x4.min_s(i32x4.max_s(a, b), i32x4.max_s(c, d)));
    runnerUp = i32x4.min_s(i32x4.min_s(runnerUp, second), i32x4.max_s(box, least));
    box = i32x4.min_s(box, least);
    if (mayStop && i32x4.all_true(v128.or(known, lanesAsStored(net, box, runnerUp)))) return;
    pins += GROUP_OF_PINS;
  } while (pins < end);
  v128.store(net, box, L.NET_BOX);
  v128.store(net, runnerUp, L.NET_RUNNER_UP);
}

export function rescan(net: usize): void {
  scan(net, false, i32x4.splat(0));
}

/** Up to this size a rescan is cheaper than a mispredicted test of whether one is needed. */
const SMALL_NET_BYTES = L.NET_PINS + 2 * GROUP_OF_PINS;

function movePin(net: usize, slot: usize, from: v128, to: v128): void {
  v128.store(slot, to);
  if (load<usize>(net, L.NET_END) - net <= <usize>SMALL_NET_BYTES) {
    rescan(net);
    return;
  }
  const box = v128.load(net, L.NET_BOX);
  const runnerUp = v128.load(net, L.NET_RUNNER_UP);
  v128.store(net, i32x4.min_s(box, to), L.NET_BOX);
  v128.store(net, i32x4.min_s(runnerUp, i32x4.max_s(box, to)), L.NET_RUNNER_UP);
  const wasInside = i32x4.gt_s(from, runnerUp);
  if (!i32x4.all_true(wasInside)) scan(net, true, wasInside);
}

/** Moves a cell's pins, appends what it overwrites to the undo log at `log` if that is not 0, and returns its end. */
export function movePins(cell: usize, shift: v128, mirrors: i32, general: bool, log: usize): usize {
  const end = load<usize>(cell, L.CELL_LINKS_END);
  for (let link = cell + L.CELL_LINKS; link < end; link += L.LINK_BYTES) {
    const net = netOf(link);
    const slot = load<usize>(link, L.LINK_PIN);
    const from = v128.load(slot);
    let to = i32x4.add(from, shift);
    if (general) to = i32x4.add(to, v128.and(v128.load(mirrorBoxOf(link)), laneMask(mirrors)));
    if (log) {
      v128.store(log, v128.load(net, L.NET_BOX), L.UNDO_BOX);
      v128.store(log, v128.load(net, L.NET_RUNNER_UP), L.UNDO_RUNNER_UP);
      v128.store(log, from, L.UNDO_PIN);
      store<usize>(log, link, L.UNDO_LINK);
      log += L.UNDO_BYTES;
    }
    movePin(net, slot, from, to);
  }
  return log;
}

export function undo(logStart: usize, logEnd: usize): void {
  for (let log = logEnd; log > logStart;) {
    log -= L.UNDO_BYTES;
    const link = load<usize>(log, L.UNDO_LINK);
    const net = netOf(link);
    v128.store(net, v128.load(log, L.UNDO_BOX), L.NET_BOX);
    v128.store(net, v128.load(log, L.UNDO_RUNNER_UP), L.NET_RUNNER_UP);
    v128.store(load<usize>(link, L.LINK_PIN), v128.load(log, L.UNDO_PIN));
  }
}

/** A mirror box holds the shift that mirroring gives a pin, so once a cell is mirrored it must point back. */
export function reverseMirrorBoxes(cell: usize, mirrors: i32): void {
  const end = load<usize>(cell, L.CELL_LINKS_END);
  const mask = laneMask(mirrors);
  for (let link = cell + L.CELL_LINKS; link < end; link += L.LINK_BYTES) {
    const box = v128.load(mirrorBoxOf(link));
    v128.store(mirrorBoxOf(link), v128.bitselect(i32x4.neg(box), box, mask));
  }
}
