// Writes the nets of a tile's cells into its image. The pins outside the tile become one frozen box for each net.
import * as L from "@anneal/core-as/anneal-layout";
import type { Bounds } from "../problem/runs.js";
import { type Chip, SPOT_LINE, SPOT_WORDS } from "./chip.js";
import type { Wiring } from "./wiring.js";

// Offsets in words. As constants of this module they are folded into the optimised code, which imports are not.
const LINKS = L.CELL_LINKS >> 2;
const LINKS_END = L.CELL_LINKS_END >> 2;
const LINK_PIN = L.LINK_PIN >> 2;
const LINK_WORDS = L.LINK_BYTES >> 2;
const NET_PINS = L.NET_PINS >> 2;
const NET_END = L.NET_END >> 2;
const NET_WEIGHT = L.NET_WEIGHT >> 2;
const BOX_WORDS = L.BOX_BYTES >> 2;
const { NOTHING, GROUP, BLANK_NET } = L;
const BLANK_PIN = L.BLANK_NET + L.NET_PINS;
/** Smaller nets seldom surround a tile. */
const MIN_SURROUNDING_PINS = 8;

export class TileNets {
  /** The number of the load that last saw each net. */
  private readonly netSeen: Int32Array;
  private loads = 0;

  constructor(
    private readonly wiring: Wiring,
    private readonly chip: Chip,
    /** Each cell's record, or 0 for a cell outside. */
    private readonly recordOf: Int32Array,
  ) {
    this.netSeen = new Int32Array(wiring.netCount);
  }

  /** Returns the address at which the nets end. */
  write(words: Int32Array, cells: Int32Array, bounds: Bounds): number {
    const { netSeen, recordOf } = this;
    const { firstNet, cellNets, firstPin } = this.wiring;
    const load = ++this.loads;
    let end = words[L.NETS_FROM >> 2] >> 2;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      for (let i = firstNet[cell]; i < firstNet[cell + 1]; i++) {
        const net = cellNets[i];
        if (netSeen[net] === load) continue;
        netSeen[net] = load;
        if (firstPin[net + 1] - firstPin[net] < MIN_SURROUNDING_PINS || !this.surrounds(net, bounds))
          end = this.writeNet(words, net, end);
      }
      const links = (recordOf[cell] >> 2) + LINKS;
      for (
        let link = words[links - LINKS + LINKS_END] >> 2;
        link === links || (link - links) % (GROUP * LINK_WORDS) !== 0;
        link += LINK_WORDS
      ) {
        words[link] = BLANK_NET;
        words[link + LINK_PIN] = BLANK_PIN;
      }
    }
    return end << 2;
  }

  /** Whether the net's pins outside the tile lie on all sides of it, so that no move in it can matter. */
  private surrounds(net: number, bounds: Bounds): boolean {
    const { recordOf } = this;
    const { pinBoxes } = this.chip;
    const { firstPin, pinCell, pitch, lineY, overhang } = this.wiring;
    const left = bounds.left * pitch - overhang;
    const bottom = lineY[bounds.bottom] - overhang;
    const right = bounds.right * pitch + overhang;
    const top = lineY[bounds.top - 1] + overhang;
    let sides = 0;
    for (let pin = firstPin[net]; pin < firstPin[net + 1] && sides !== 0b1111; pin++) {
      if (recordOf[pinCell[pin]] !== 0) continue;
      sides |= Number(pinBoxes[4 * pin] <= left) | (Number(pinBoxes[4 * pin + 1] <= bottom) << 1);
      sides |= (Number(pinBoxes[4 * pin + 2] + right <= 0) << 2) | (Number(pinBoxes[4 * pin + 3] + top <= 0) << 3);
    }
    return sides === 0b1111;
  }

  /** Writes the net's record at this word, links its cells to it, and returns the word at which it ends. */
  private writeNet(words: Int32Array, net: number, record: number): number {
    const { recordOf, wiring } = this;
    const { pinBoxes } = this.chip;
    const { firstPin, pinCell } = wiring;
    const hasMirrors = wiring.mirrorAxes.length > 0;
    let left = NOTHING;
    let bottom = NOTHING;
    let negatedRight = NOTHING;
    let negatedTop = NOTHING;
    let slot = record + NET_PINS;
    for (let pin = firstPin[net], end = firstPin[net + 1]; pin < end; pin++) {
      const cell = recordOf[pinCell[pin]] >> 2;
      if (cell === 0) {
        left = Math.min(left, pinBoxes[4 * pin]);
        bottom = Math.min(bottom, pinBoxes[4 * pin + 1]);
        negatedRight = Math.min(negatedRight, pinBoxes[4 * pin + 2]);
        negatedTop = Math.min(negatedTop, pinBoxes[4 * pin + 3]);
        continue;
      }
      const link = words[cell + LINKS_END] >> 2;
      words[cell + LINKS_END] = (link + LINK_WORDS) << 2;
      words[link] = record << 2;
      words[link + LINK_PIN] = slot << 2;
      words[slot] = pinBoxes[4 * pin];
      words[slot + 1] = pinBoxes[4 * pin + 1];
      words[slot + 2] = pinBoxes[4 * pin + 2];
      words[slot + 3] = pinBoxes[4 * pin + 3];
      if (hasMirrors) this.writeMirrorBox(words, pinCell[pin], link, slot);
      slot += BOX_WORDS;
    }
    for (; left !== NOTHING || (slot - record - NET_PINS) % (GROUP * BOX_WORDS) !== 0; slot += BOX_WORDS) {
      words[slot] = left;
      words[slot + 1] = bottom;
      words[slot + 2] = negatedRight;
      words[slot + 3] = negatedTop;
      left = bottom = negatedRight = negatedTop = NOTHING;
    }
    words[record + NET_END] = slot << 2;
    words[record + NET_WEIGHT] = wiring.weight[net];
    return slot;
  }

  private writeMirrorBox(words: Int32Array, cell: number, link: number, slot: number): void {
    const { mirrorAxes, pitch, lineY } = this.wiring;
    const { spots } = this.chip;
    const across =
      2 * Math.imul(spots[SPOT_WORDS * cell], pitch) + mirrorAxes[2 * cell] - words[slot] + words[slot + 2];
    const up =
      2 * lineY[spots[SPOT_WORDS * cell + SPOT_LINE]] + mirrorAxes[2 * cell + 1] - words[slot + 1] + words[slot + 3];
    const box = (words[L.MIRROR_BOXES >> 2] >> 2) + 2 * link;
    words[box] = across;
    words[box + 1] = up;
    words[box + 2] = 0 - across;
    words[box + 3] = 0 - up;
  }
}
