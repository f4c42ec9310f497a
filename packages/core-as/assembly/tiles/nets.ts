// Where the pins are, and the nets of a tile's image. The pins outside the tile become one frozen box for each net.
import * as L from "../anneal/layout";
import * as C from "./chip";
import { ChipView } from "./chip";

// Offsets in words.
const LINKS = L.CELL_LINKS >> 2;
const LINKS_END = L.CELL_LINKS_END >> 2;
const LINK_PIN = L.LINK_PIN >> 2;
const LINK_WORDS = L.LINK_BYTES >> 2;
const NET_PINS = L.NET_PINS >> 2;
const BOX_WORDS = L.BOX_BYTES >> 2;
/** Smaller nets seldom surround a tile. */
const MIN_SURROUNDING_PINS = 8;

/** Brings the pin boxes of a range of nets in line with the spots, and returns those nets' integer cost. */
export function measureNets(chip: ChipView, from: i32, to: i32): f64 {
  const spots = chip.spots;
  const pinBox = chip.pinBox;
  const pinBoxes = chip.pinBoxes;
  let cost: f64 = 0;
  for (let net = from; net < to; net++) {
    let netLeft = L.NOTHING;
    let netBottom = L.NOTHING;
    let netRight = -L.NOTHING;
    let netTop = -L.NOTHING;
    for (let pin = chip.firstPin[net], end = chip.firstPin[net + 1]; pin < end; pin++) {
      const cell = chip.pinCell[pin];
      const line = spots[C.SPOT_WORDS * cell + C.SPOT_LINE];
      let x = spots[C.SPOT_WORDS * cell] * chip.pitch;
      let y = chip.lineY[line];
      const left = pinBox[4 * pin];
      const bottom = pinBox[4 * pin + 1];
      const right = 0 - pinBox[4 * pin + 2];
      const top = 0 - pinBox[4 * pin + 3];
      if (cell < chip.mirroredCells) {
        const mirrors = chip.lineMirrors[line] ^ spots[C.SPOT_WORDS * cell + C.SPOT_MIRRORED];
        // Mirroring keeps a box's size, so it is a shift. Masks spare the branches, which could not be predicted.
        x += (chip.mirrorAxes[2 * cell] - left - right) & (0 - (mirrors & 1));
        y += (chip.mirrorAxes[2 * cell + 1] - bottom - top) & (0 - (mirrors >> 1));
      }
      pinBoxes[4 * pin] = left + x;
      pinBoxes[4 * pin + 1] = bottom + y;
      pinBoxes[4 * pin + 2] = 0 - right - x;
      pinBoxes[4 * pin + 3] = 0 - top - y;
      netLeft = min(netLeft, left + x);
      netBottom = min(netBottom, bottom + y);
      netRight = max(netRight, right + x);
      netTop = max(netTop, top + y);
    }
    cost += f64(chip.weight[net]) * f64(netRight - netLeft + netTop - netBottom);
  }
  return cost;
}

/** Whether the net's pins outside the tile lie on all sides of it, so that no move in it can matter. */
function surrounds(chip: ChipView, net: i32): bool {
  const tile = chip.tile;
  const pinBoxes = chip.pinBoxes;
  const left = tile[C.LEFT] * chip.pitch - chip.overhang;
  const bottom = chip.lineY[tile[C.BOTTOM]] - chip.overhang;
  const right = tile[C.RIGHT] * chip.pitch + chip.overhang;
  const top = chip.lineY[tile[C.TOP] - 1] + chip.overhang;
  let sides = 0;
  for (let pin = chip.firstPin[net]; pin < chip.firstPin[net + 1] && sides !== 0b1111; pin++) {
    const low = i32(pinBoxes[4 * pin] <= left) | (i32(pinBoxes[4 * pin + 1] <= bottom) << 1);
    const high = i32(pinBoxes[4 * pin + 2] + right <= 0) | (i32(pinBoxes[4 * pin + 3] + top <= 0) << 1);
    sides |= (low | (high << 2)) * i32(chip.recordOf[chip.pinCell[pin]] === 0);
  }
  return sides === 0b1111;
}

function writeMirrorBox(chip: ChipView, image: StaticArray<i32>, cell: i32, link: i32, slot: i32): void {
  const x = chip.spots[C.SPOT_WORDS * cell] * chip.pitch;
  const y = chip.lineY[chip.spots[C.SPOT_WORDS * cell + C.SPOT_LINE]];
  const across = 2 * x + chip.mirrorAxes[2 * cell] - image[slot] + image[slot + 2];
  const up = 2 * y + chip.mirrorAxes[2 * cell + 1] - image[slot + 1] + image[slot + 3];
  writeBox(image, (image[L.MIRROR_BOXES >> 2] >> 2) + 2 * link, across, up, 0 - across, 0 - up);
}

function writeBox(image: StaticArray<i32>, at: i32, left: i32, bottom: i32, negatedRight: i32, negatedTop: i32): void {
  image[at] = left;
  image[at + 1] = bottom;
  image[at + 2] = negatedRight;
  image[at + 3] = negatedTop;
}

/** Writes the net's record at this word, links its cells to it, and returns the word at which it ends. */
function writeNet(chip: ChipView, image: StaticArray<i32>, net: i32, record: i32): i32 {
  const pinBoxes = chip.pinBoxes;
  let left = L.NOTHING;
  let bottom = L.NOTHING;
  let negatedRight = L.NOTHING;
  let negatedTop = L.NOTHING;
  let slot = record + NET_PINS;
  for (let pin = chip.firstPin[net], end = chip.firstPin[net + 1]; pin < end; pin++) {
    const cell = chip.recordOf[chip.pinCell[pin]] >> 2;
    if (cell === 0) {
      left = min(left, pinBoxes[4 * pin]);
      bottom = min(bottom, pinBoxes[4 * pin + 1]);
      negatedRight = min(negatedRight, pinBoxes[4 * pin + 2]);
      negatedTop = min(negatedTop, pinBoxes[4 * pin + 3]);
      continue;
    }
    const link = image[cell + LINKS_END] >> 2;
    image[cell + LINKS_END] = (link + LINK_WORDS) << 2;
    image[link] = record << 2;
    image[link + LINK_PIN] = slot << 2;
    writeBox(image, slot, pinBoxes[4 * pin], pinBoxes[4 * pin + 1], pinBoxes[4 * pin + 2], pinBoxes[4 * pin + 3]);
    if (chip.mirroredCells > 0) writeMirrorBox(chip, image, chip.pinCell[pin], link, slot);
    slot += BOX_WORDS;
  }
  // Three blanks are written whatever the padding needs; the next record overwrites those too many.
  writeBox(image, slot, left, bottom, negatedRight, negatedTop);
  for (let blank = 1; blank < L.GROUP; blank++)
    writeBox(image, slot + blank * BOX_WORDS, L.NOTHING, L.NOTHING, L.NOTHING, L.NOTHING);
  const pinWords = slot - record - NET_PINS + BOX_WORDS * i32(left !== L.NOTHING);
  const end = record + NET_PINS + ((pinWords + L.GROUP * BOX_WORDS - 1) & -(L.GROUP * BOX_WORDS));
  image[record + (L.NET_END >> 2)] = end << 2;
  image[record + (L.NET_WEIGHT >> 2)] = chip.weight[net];
  return end;
}

function padLinks(image: StaticArray<i32>, cell: i32): void {
  const first = cell + LINKS;
  let link = image[cell + LINKS_END] >> 2;
  for (; link === first || (link - first) % (L.GROUP * LINK_WORDS) !== 0; link += LINK_WORDS) {
    image[link] = L.BLANK_NET;
    image[link + LINK_PIN] = L.BLANK_NET + L.NET_PINS;
  }
}

/** `turn` must differ from that of every earlier call. Returns the address at which the nets end. */
export function writeNets(chip: ChipView, image: StaticArray<i32>, turn: i32): i32 {
  let end = image[L.NETS_FROM >> 2] >> 2;
  for (let index = 0; index < chip.tile[C.CELLS]; index++) {
    const cell = chip.cells[index];
    for (let i = chip.firstNet[cell]; i < chip.firstNet[cell + 1]; i++) {
      const net = chip.cellNets[i];
      if (chip.netSeen[net] === turn) continue;
      chip.netSeen[net] = turn;
      const isSmall = chip.firstPin[net + 1] - chip.firstPin[net] < MIN_SURROUNDING_PINS;
      if (isSmall || !surrounds(chip, net)) end = writeNet(chip, image, net, end);
    }
    padLinks(image, chip.recordOf[cell] >> 2);
  }
  return end << 2;
}
