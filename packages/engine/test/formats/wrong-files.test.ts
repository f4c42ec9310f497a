import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { MAX_INPUT_BYTES, readPlacement } from "../../dist/index.js";
import { BENCH, BOOKSHELF, edited, GRID, ISPD98, read, refusal, SHAPED, TYPED_GRID, without } from "./samples.js";

const OLD_ISCAS = `${"* c17 iscas example\n".repeat(15)}  1  1gat inpt  1  0  >sa1\n 10 10gat nand  1  2\n  1  8\n`;

// prettier-ignore
describe.each([
  [GRID, ".txt", [
    ["2 3 4\n4 4 0 2 1\n", "", "1: declares 3 nets, but the file has 1; is it cut short?"],
    ["0 2 1\n", "0", "4: the net declares 4 pins, but the file ends after 2"],
    ["5 3", "5 2", "4: the header declares 2 nets, but the file goes on"],
    ["3 0 1 2", "2 0 1 2", "2: the net declares 2 pins, but its line lists more"],
    ["3 0 1 2", "4 0 1 2", "2: the net declares 4 pins, but its line lists 3"],
    ["3 0 1 2", "6 0 1 2", "2: the net lists fewer pins than it declares"],
    ["2 3 4", "2 3 9", "3: cell id 9 is out of range: expected 0 to 4"],
    [/ 0/g, " 5", "2: cell id 5 is out of range: expected 0 to 4; the ids look 1-based"],
    ["2 3 4", "2 3 -1", '3: expected a cell id (a whole number, at least 0), found "-1"'],
    ["2 3 4", "2 3 1.5", '3: expected a cell id (a whole number, at least 0), found "1.5"'],
    ["2 3 4", "2 3 0x1", '3: expected a cell id (a whole number, at least 0), found "0x1"'],
    ["5 3 2 4", "11 3 2 4", "1: more cells than sites: the 2 x 4 grid has 8 sites, 3 too few for 11 cells"],
    ["5 3 2 4", "5 3 2", "1: expected the number of sites in a row"],
    ["5 3 2 4", "five 3 2 4", "1: expected the number of cells"],
    ["5 3 2 4", "5 3 2 4 1", '2: expected "P" after a pin\'s position (component 1 of 5), found "2"'],
    ["5 3 2 4", "1000000000000 3 2 4", "1: 1,000,000,000,000 cells is over the limit of 5,000,000"],
    ["5 3 2 4", "5 1e12 2 4", "1: 1,000,000,000,000 nets is over the limit"],
    ["5 3 2 4", "5 3 1e9 4", "1: 1,000,000,000 rows is over the limit"],
    ["2 3 4", "1e12 3 4", "3: 1,000,000,000,003 pins is over the limit"],
  ]],
  [{ "tiny.txt": TYPED_GRID["typed.txt"] }, ".txt", [
    ["T3", "T4", '4: expected a type from T0 to T3, or "x y P" for a pin (component 3 of 5), found "T4"'],
    ["2 T0", "3 T0", "5: component 3 is listed twice: here and on line 4"],
    ["2 T0", "5 T0", "5: component id 5 is out of range: expected 0 to 4"],
    ["7 4 P", "8 4 P", "3: the pin at (8, 4) is outside the grid of 8 columns and 5 rows"],
    ["8 2", "8 3", "1: declares 3 fixed pins, but the file has 2"],
    ["T0", "T3", "1: more cells than sites: the 5 x 8 grid has 1 T3 site, 1 too few for 2 T3 cells"],
    [/4 T1[^]*/, "", "5: the file ends after 4 of 5 components; is it cut short?"],
    ["5 8 2", "5000 8000 2", "1: 40,000,000 sites in a typed grid is over the limit"],
  ]],
  [BENCH, ".bench", [
    ["DFF", "MUX", '8: unknown gate type "MUX"; give it a width with a line such as "MUX 4" in a gate-width table'],
    ["DFF", "constructor", '8: unknown gate type "constructor"'],
    ["q =", "n =", '8: the signal "n" is driven twice: here and on line 7'],
    ["INPUT(b)", "INPUT(a)", '2: the signal "a" is driven twice: here and on line 1'],
    ["DFF(y)\n", "DFF(y", '8: expected "," or ")", found the end of the file; is it cut short?'],
    ["DFF(y)", "DFF()", '8: expected a signal name, found ")"'],
    ["DFF(y)", "DFF(y) z", '8: expected the end of the line, found "z"'],
    ["INPUT(a)", "INPUT(a", '1: expected ")"'],
    ["INPUT(a)", "INPUT a", '1: expected "(", found "a"'],
    ["INPUT(a)", "INPT(a)", '1: expected "INPUT(s)", "OUTPUT(s)" or "s = TYPE(a, b)", found "INPT(a)"'],
    ["q =", "a@out =", '8: the signal "a@out" has the name of an output pad'],
  ]],
  [ISPD98, ".net", [
    ["p2 l\n", "", "2: declares 7 pins, but the file has 6; is it cut short?"],
    ["a3 l", "a3 s", "3: declares 3 nets, but the file has 4"],
    ["a3", "a9", '9: "a9" is out of range: the header declares 9 cells, from a0'],
    ["p4", "p0", '10: "p0" is out of range: the header declares 4 pads, from p1'],
    ["a3", "c3", '9: expected a cell (a0, a1, ...) or a pad (p1, p2, ...), found "c3"'],
    ["p1 s", "p1 l", '6: expected "s", since the first pin starts a net'],
    ["a0 l", "a0", '7: expected "s" (starts a net) or "l" (continues it)'],
    ["13\n", "8\n", "5: the last cell is a8, but there are only 8 modules"],
    ["13\n", "1e12\n", "4: 1,000,000,000,000 cells is over the limit"],
    [/13[^]*/, "", "3: expected the number of cells"],
  ]],
  [BOOKSHELF, ".aux", [
    ["tiny.scl", "", "1: lists no file that holds the .scl part"],
  ]],
  [BOOKSHELF, ".nodes", [
    ["NumNodes : 5", "NumNodes : 6", "2: declares 6 nodes, but the file has 5"],
    ["NumNodes : 5", "NumNodes : 1e12", "2: 1,000,000,000,000 cells is over the limit"],
    ["NumTerminals : 2", "NumTerminals : 1", "3: declares 1 terminal, but the file has 2"],
    ["b 6", "a 6", '5: the node "a" is listed twice'],
    ["a 4 10", "a -4 10", "4: expected the node's width (a number, at least 0)"],
    ["a 4 10", "a 4 1e999", "4: expected the node's height within ±1e+15"],
    ["terminal_NI", "termi", '8: expected "terminal"'],
    [/[^]*/, "<!DOCTYPE html>", "1: expected a Bookshelf .nodes file, found an HTML page"],
    [/[^]*/, "", "1: expected a Bookshelf .nodes file, found an empty file"],
  ]],
  [BOOKSHELF, ".nets", [
    ["cover O\n", "", "8: the net declares 2 pins, but lists 1; is the file cut short?"],
    ["NetDegree : 3", "NetDegree : 2", "4: the net declares 2 pins, but lists 3"],
    [/NetDegree : 2[^]*/, "", "2: declares 2 nets, but the file has 1"],
    ["NumPins : 5", "NumPins : 4", "3: declares 4 pins, but the file has 5"],
    ["pad B", "pod B", '7: "pod" is not a node'],
    ["1.5 -2", "1,5 -2", "5: expected the pin's x offset (a number)"],
    ["1.5 -2", "1.5", "5: expected the pin's y offset"],
  ]],
  [SHAPED, ".shapes", [
    ["macro", "micro", '3: "micro" is not a node'],
    ["macro : 2", "macro : 3", "3: the node declares 3 shapes, but lists 2"],
    ["Nodes : 1", "Nodes : 2", "2: declares 2 non-rectangular nodes, but the file has 1"],
    ["8 4", "-8 4", "4: expected the shape's width"],
  ]],
  [BOOKSHELF, ".wts", [["2.5", "-1", "3: expected a weight (a number, at least 0)"]]],
  [BOOKSHELF, ".pl", [
    [/pad.*\n/, "", '5: the file ends without a position for the terminal "pad"'],
    ["b -6", "a -6", '3: "a" is given a position twice'],
    ["FN", "NF", "3: expected an orientation"],
    ["/FIXED\n", "/FIX\n", '4: expected FIXED, FIXED_NI, PLACED or UNPLACED after "/"'],
  ]],
  [BOOKSHELF, ".scl", [
    [/End\n$/, "", '18: expected "End" for the row on line 12, found the end of the file'],
    ["NumRows : 2", "NumRows : 3", "2: declares 3 rows, but the file has 2"],
    ["Height : 10\n", "", "3: the row has no Height"],
    [" NumSites : 3", "", "12: the row has no NumSites"],
    ["Sitespacing : 2", "Sitespacing : 0", "7: expected the site spacing (a number above 0)"],
    ["Coordinate : 15", "Coordinate : 0", "12: the row overlaps the one on line 3"],
    ["SubrowOrigin : 4", "SubrowOrigin : -2", "12: the row overlaps the one on line 12"],
    ["Horizontal", "Vertical", "3: vertical rows are not supported"],
  ]],
])("sample %#", (sample, ending, faults) => {
  test.each(faults)(`${ending} with %j as %j`, async (from, to, message) => {
    expect(await refusal(read(edited(sample, ending, from, to)))).toContain(`tiny${ending}:${message}`);
  });
});

test.each([
  ["a web page", '\n\n<!DOCTYPE html>\n<html lang="en">\nINPUT(a)', /:3: expected a design .* found an HTML page/],
  ["old ISCAS85 syntax", OLD_ISCAS, /:16: .* old ISCAS85 netlist syntax/],
  ["BLIF", "# by ABC\n.model top\n.inputs a b\n.names a b y\n11 1\n.end\n", /:2: .* found a BLIF netlist/],
  ["hMETIS", "% nets, nodes\n2 5\n1 2 3 4\n4 5\n", /:2: .* found an hMETIS hypergraph/],
  ["weighted hMETIS", "1 2 11\n7 1 2\n1\n1\n", /:1: .* found an hMETIS hypergraph/],
  ["an LFS pointer", "version https://git-lfs.github.com/spec/v1\nsize 9\n", /:1: .* Git LFS pointer/],
  ["an empty file", "# nothing\n", /:1: .* found an empty file/],
  ["prose", "Dear reader,\nhello.", /:1: .* no known format: "Dear reader,"/],
  ["a zip archive", Uint8Array.of(0x50, 0x4b, 3, 4, 20, 0, 0, 0), /:1: found binary data/],
  ["a file that ends in zeros", "INPUT(a)\nINPUT(b)\n\0\0\0\0", /:3: found binary data/],
  ["a truncated gzip", gzipSync(BENCH["tiny.bench"]).subarray(0, -12), /:1: the gzip data is damaged or cut short/],
  ["a placement", BOOKSHELF["tiny.pl"], /:1: this is a .pl placement, and the .nodes part is missing/],
])("%s is not a design", async (_, data, message) => {
  expect(await refusal(read({ "c17.bench": data }))).toMatch(message);
});

test("a gzip that expands without end is refused", async () => {
  const data = Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(2 ** 20, " "))));
  expect(await refusal(read({ bomb: data }))).toMatch(/^bomb:1: unpacks to more than 64 MB/);
});

test("a file over the size limit is refused", async () => {
  expect(await refusal(read({ big: new Uint8Array(MAX_INPUT_BYTES + 1) }))).toMatch(/^big:1: .* limit of 500 MB/);
});

test.each([".nodes", ".nets", ".pl", ".scl"])("a missing %s is named", async (ending) => {
  expect(await refusal(read(without(BOOKSHELF, ending)))).toContain(`tiny.aux:1: cannot find "tiny${ending}"`);
});

test("two designs are not read as one", async () => {
  expect(await refusal(read({ ...GRID, ...BENCH }))).toMatch(/^tiny.bench:1: this is a second design, after tiny.txt/);
});

test.each([
  [GRID["tiny.txt"], "1: expected a placement (.pl or coordinate list), found a grid netlist"],
  ["UCLA pl 1.0\n0 1 : N", '2: expected the y coordinate (a number), found ":"'],
  ["0 1\n1 1 1 : N", "1: expected the y coordinate"],
  ["9\n4 2 8\n0 0\n1 0\n", "4: the list ends after 2 of the design's 5 cells"],
  [`9\n4 2 8\n${"0 0\n".repeat(6)}`, "8: the list goes on after the design's 5 cells"],
])("%j is not a placement", async (data, message) => {
  expect(await refusal(readPlacement(await read(GRID), { name: "start", data }))).toContain(`start:${message}`);
});
