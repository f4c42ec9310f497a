// Twin of core-as's nets.ts. Without SIMD it pays to skip blank links, and the rescans of lanes that a pin did not set.
import * as L from "@anneal/core-as/anneal-layout";

// Offsets in words. As constants of this module they are folded into the optimised code, which imports are not.
const LINKS_END = L.CELL_LINKS_END >> 2;
const LINKS = L.CELL_LINKS >> 2;
const LINK_PIN = L.LINK_PIN >> 2;
const LINK_WORDS = L.LINK_BYTES >> 2;
const RUNNER_UP = L.NET_RUNNER_UP >> 2;
const NET_END = L.NET_END >> 2;
const NET_WEIGHT = L.NET_WEIGHT >> 2;
const NET_PINS = L.NET_PINS >> 2;
const MIRROR_BOXES = L.MIRROR_BOXES >> 2;
const UNDO_PIN = L.UNDO_PIN >> 2;
const UNDO_LINK = L.UNDO_LINK >> 2;
const UNDO_WORDS = L.UNDO_BYTES >> 2;
const NOTHING = L.NOTHING;
const LANES = 4;

/** The lesser of two lane values, without a branch: which one it is cannot be predicted. */
export function least(a: number, b: number): number {
  const difference = (a - b) | 0;
  return (b + (difference & (difference >> 31))) | 0;
}

/** One lane of a net's box without the pin that has the value `own` there. */
function edgeWithout(image: Int32Array, lane: number, own: number): number {
  return image[lane + (-Number(own === image[lane]) & RUNNER_UP)];
}

function laneGrowth(image: Int32Array, lane: number, own: number, shift: number): number {
  const edge = image[lane];
  // No pin lies beyond the edge, so this is all ones for a pin on the edge and 0 for any other.
  const isOnEdge = (own - edge - 1) >> 31;
  const givenUp = (image[(lane + RUNNER_UP) | 0] - edge) & isOnEdge;
  return -least(givenUp, (own + shift - edge) | 0) | 0;
}

export function slackOf(image: Int32Array, link: number, lane: number): number {
  const own = image[(image[link + LINK_PIN] >> 2) + lane];
  return edgeWithout(image, (image[link] >> 2) + lane, own) - own;
}

/** What mirroring adds to one lane of a link's pin. */
function mirrorShift(image: Int32Array, link: number, lane: number, mirrors: number): number {
  return mirrors & (1 << (lane & 1)) ? image[(image[MIRROR_BOXES] >> 2) + 2 * link + lane] : 0;
}

function generalPrice(image: Int32Array, cell: number, dx: number, dy: number, mirrors: number): number {
  let total = 0;
  for (let link = cell + LINKS, end = image[cell + LINKS_END] >> 2; link < end; link += LINK_WORDS) {
    const net = image[link] >> 2;
    const pin = image[link + LINK_PIN] >> 2;
    const growth =
      laneGrowth(image, net, image[pin], dx + mirrorShift(image, link, 0, mirrors)) +
      laneGrowth(image, net + 1, image[pin + 1], dy + mirrorShift(image, link, 1, mirrors)) +
      laneGrowth(image, net + 2, image[pin + 2], mirrorShift(image, link, 2, mirrors) - dx) +
      laneGrowth(image, net + 3, image[pin + 3], mirrorShift(image, link, 3, mirrors) - dy);
    total += Math.imul(growth, image[net + NET_WEIGHT]);
  }
  return total;
}

function plainPrice(image: Int32Array, cell: number, dx: number, dy: number): number {
  let total = 0;
  for (let link = cell + LINKS, end = image[cell + LINKS_END] >> 2; link < end; link += LINK_WORDS) {
    const net = image[link] >> 2;
    const pin = image[link + LINK_PIN] >> 2;
    const across = laneGrowth(image, net, image[pin], dx) + laneGrowth(image, net + 2, image[pin + 2], -dx | 0);
    const up = laneGrowth(image, net + 1, image[pin + 1], dy) + laneGrowth(image, net + 3, image[pin + 3], -dy | 0);
    total += (across + up) | 0;
  }
  return total;
}

export function price(
  image: Int32Array,
  cell: number,
  dx: number,
  dy: number,
  mirrors: number,
  general: boolean,
): number {
  return general ? generalPrice(image, cell, dx, dy, mirrors) : plainPrice(image, cell, dx, dy);
}

/** `mayStop` says that the stored values are lower bounds. */
export function rescanLane(image: Int32Array, net: number, lane: number, mayStop: boolean): void {
  let edge = NOTHING;
  let runnerUp = NOTHING;
  for (let pin = net + NET_PINS + lane, end = image[net + NET_END] >> 2; pin < end; pin += LANES) {
    const value = image[pin];
    const lower = least(edge, value);
    runnerUp = least(runnerUp, (edge + value - lower) | 0);
    edge = lower;
    if (mayStop && runnerUp === image[net + RUNNER_UP + lane] && edge === image[net + lane]) return;
  }
  image[net + lane] = edge;
  image[net + RUNNER_UP + lane] = runnerUp;
}

function moveLane(image: Int32Array, net: number, pin: number, lane: number, shift: number): void {
  const from = image[pin + lane];
  const to = (image[pin + lane] = (from + shift) | 0);
  const edge = image[net + lane];
  const runnerUp = image[net + RUNNER_UP + lane];
  if (from <= runnerUp && to > runnerUp) return rescanLane(image, net, lane, true);
  const others = edgeWithout(image, net + lane, from);
  const lower = least(others, to);
  image[net + lane] = lower;
  image[net + RUNNER_UP + lane] = from === edge ? (others + to - lower) | 0 : least(runnerUp, (edge + to - lower) | 0);
}

export function movePins(
  image: Int32Array,
  cell: number,
  dx: number,
  dy: number,
  mirrors: number,
  log: number,
): number {
  for (let link = cell + LINKS, end = image[cell + LINKS_END] >> 2; link < end; link += LINK_WORDS) {
    const net = image[link] >> 2;
    const pin = image[link + LINK_PIN] >> 2;
    if (log !== 0) {
      for (let lane = 0; lane < LANES; lane++) {
        image[log + lane] = image[net + lane];
        image[log + RUNNER_UP + lane] = image[net + RUNNER_UP + lane];
        image[log + UNDO_PIN + lane] = image[pin + lane];
      }
      image[log + UNDO_LINK] = link;
      log += UNDO_WORDS;
    }
    if (dx !== 0 || mirrors !== 0) {
      moveLane(image, net, pin, 0, dx + mirrorShift(image, link, 0, mirrors));
      moveLane(image, net, pin, 2, mirrorShift(image, link, 2, mirrors) - dx);
    }
    if (dy !== 0 || mirrors !== 0) {
      moveLane(image, net, pin, 1, dy + mirrorShift(image, link, 1, mirrors));
      moveLane(image, net, pin, 3, mirrorShift(image, link, 3, mirrors) - dy);
    }
  }
  return log;
}

export function undo(image: Int32Array, logStart: number, logEnd: number): void {
  for (let log = logEnd - UNDO_WORDS; log >= logStart; log -= UNDO_WORDS) {
    const link = image[log + UNDO_LINK];
    const net = image[link] >> 2;
    const pin = image[link + LINK_PIN] >> 2;
    for (let lane = 0; lane < LANES; lane++) {
      image[net + lane] = image[log + lane];
      image[net + RUNNER_UP + lane] = image[log + RUNNER_UP + lane];
      image[pin + lane] = image[log + UNDO_PIN + lane];
    }
  }
}

export function reverseMirrorBoxes(image: Int32Array, cell: number, mirrors: number): void {
  for (let link = cell + LINKS, end = image[cell + LINKS_END] >> 2; link < end; link += LINK_WORDS) {
    for (let lane = 0; lane < LANES; lane++) {
      image[(image[MIRROR_BOXES] >> 2) + 2 * link + lane] -= 2 * mirrorShift(image, link, lane, mirrors);
    }
  }
}
