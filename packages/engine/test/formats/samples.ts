import { expect } from "vitest";
import { InputError, readDesign } from "../../dist/index.js";

// Each sample maps file names to contents.

export const GRID = { "tiny.txt": "5 3 2 4\n3 0 1 2\n2 3 4\n4 4 0 2 1\n" };

export const TYPED_GRID = { "typed.txt": "5 2 5 8 2\n0 0 2 P\n1 7 4 P\n3 T3\n2 T0\n4 T1\n3 0 2 3\n3 3 4 1\n" };

export const BENCH = {
  "tiny.bench": `INPUT(a)
INPUT(b)
OUTPUT(y)
OUTPUT(y)
OUTPUT(a)
y = NOR(n, q, b)
n = NAND(a, a)
q = DFF(y)
`,
};

export const ISPD98 = { "tiny.net": "0\n7\n3\n13\n8\np1 s 1\na0 l\na8 s 1\na3 l\np4 l\na1 s 1\np2 l\n" };

export const BOOKSHELF = {
  "tiny.aux": "RowBasedPlacement : tiny.nodes tiny.nets tiny.wts tiny.pl tiny.scl\n",
  "tiny.nodes": `UCLA nodes 1.0
NumNodes : 5
NumTerminals : 2
a 4 10
b 6 10 : X
macro 8 10
pad 1 1 terminal
cover 2 2 terminal_NI
`,
  "tiny.nets": `UCLA nets 1.0
NumNets : 2
NumPins : 5
NetDegree : 3 clock
a I : 1.5 -2
b O : -3 0
pad B
NetDegree : 2 data
macro I : 4 5
cover O
`,
  "tiny.wts": "UCLA wts 1.0\na 40\nclock 2.5\n",
  "tiny.pl": `UCLA pl 1.0
a -10 -5 : N
b -6 15 : FN
macro 2 -5 : FS /FIXED
pad -20 0 : E
cover 0 0 : N /FIXED_NI
`,
  "tiny.scl": `UCLA scl 1.0
NumRows : 2
CoreRow Horizontal
Coordinate : -5
Height : 10
Sitewidth : 2
Sitespacing : 2
Siteorient : N
Sitesymmetry : Y
SubrowOrigin : -10 NumSites : 10
End
CoreRow Horizontal
Coordinate : 15
Height : 10
Sitewidth : 2
Sitespacing : 2
SubrowOrigin : -10 NumSites : 5
SubrowOrigin : 4 NumSites : 3
End
`,
};

export const SHAPED = {
  ...BOOKSHELF,
  "tiny.aux": BOOKSHELF["tiny.aux"].replace("\n", " tiny.shapes\n"),
  "tiny.shapes": "shapes 1.0\nNumNonRectangularNodes : 1\nmacro : 2\nShape_0 2 -5 8 4\nShape_1 2 -1 2 6\n",
};

export const SAMPLES = { grid: GRID, "typed grid": TYPED_GRID, bench: BENCH, ispd98: ISPD98, bookshelf: SHAPED };

export const filesOf = (sample) => Object.entries(sample).map(([name, data]) => ({ name, data }));

export const read = (sample, options?) => readDesign(filesOf(sample), options);

export async function warningsOf(sample, options?) {
  const warnings = [];
  await read(sample, { ...options, onWarning: (message) => warnings.push(message) });
  return warnings;
}

/** The sample with the first match of `from` replaced, in the one file whose name ends in `ending`. */
export function edited(sample, ending, from, to) {
  const name = Object.keys(sample).find((candidate) => candidate.endsWith(ending));
  const data = sample[name].replace(from, to);
  expect(data).not.toBe(sample[name]);
  return { ...sample, [name]: data };
}

export function without(sample, ending) {
  return Object.fromEntries(Object.entries(sample).filter(([name]) => !name.endsWith(ending)));
}

/** The message of the `InputError` that `reading` must end in. */
export async function refusal(reading) {
  const error = await reading.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

/** Each net as the names of its cells. */
export function netsOf({ cells, nets, pins }) {
  return Array.from({ length: nets.count }, (_, net) =>
    Array.from(pins.cell.subarray(nets.firstPin[net], nets.firstPin[net + 1]), (cell) => cells.names[cell]),
  );
}

export function placementOf(positions) {
  return {
    x: Float64Array.from(positions, ([x]) => x),
    y: Float64Array.from(positions, ([, y]) => y),
    orientation: Uint8Array.from(positions, ([, , orientation = 0]) => orientation),
  };
}
