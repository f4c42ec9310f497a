import { expect, it } from "vitest";
import { addFiles } from "../src/page/file-set.js";

const KINDS = { v: "verilog", lib: "liberty", txt: "grid", md: "unknown" };

function files(names) {
  return names.split(" ").map((name) => {
    const extension = name.split(".")[1];
    return { file: new File([], name), kind: KINDS[extension] ?? extension };
  });
}

it.each([
  ["LEFs join a DEF", "a.def", "t.lef c.lef", "a.def t.lef c.lef"],
  ["a DEF joins its LEFs", "t.lef", "a.def c.lef", "t.lef a.def c.lef"],
  ["timing files join a chip", "a.def t.lef x.lib", "y.lib a.sdc", "a.def t.lef x.lib y.lib a.sdc"],
  ["one SDC file replaces another", "a.def a.sdc", "b.sdc", "a.def b.sdc"],
  ["a mended file replaces only itself", "a.def t.lef a.sdc", "a.def", "t.lef a.sdc a.def"],
  ["another design keeps the libraries only", "a.def t.lef x.lib a.sdc", "b.v", "t.lef x.lib b.v"],
  ["another design with its own LEF keeps nothing", "a.def t.lef x.lib", "a.def u.lef", "a.def u.lef"],
  ["Verilog replaces Verilog that was read", "a.v t.lef", "b.v", "t.lef b.v"],
  ["Verilog joins Verilog that was not", "a.v t.lef", "b.v", "a.v t.lef b.v", true],
  ["Bookshelf parts add up", "a.aux a.nodes", "a.nets a.scl", "a.aux a.nodes a.nets a.scl"],
  ["a placement replaces the one before", "a.aux a.nodes a.pl", "b.pl", "a.aux a.nodes b.pl"],
  ["another Bookshelf design keeps no part", "a.aux a.nodes a.wts", "b.aux b.nodes", "b.aux b.nodes"],
  ["another format starts afresh", "a.def t.lef", "b.bench", "b.bench"],
  ["a netlist replaces the one before", "a.txt", "b.txt", "b.txt"],
  ["a stray file goes with the next choice", "a.def notes.md", "t.lef", "a.def t.lef"],
])("%s", (_, held, added, expected, isUnread) => {
  const names = addFiles(files(held), files(added), isUnread).map(({ file }) => file.name);
  expect(names.join(" ")).toBe(expected);
});
