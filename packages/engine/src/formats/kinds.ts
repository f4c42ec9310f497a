/** Every kind of file that is read, and how a message calls it. */
const READABLE = {
  grid: "a grid netlist",
  bench: "a .bench gate netlist",
  gateWidths: "a gate-width table",
  ispd98: "an ISPD98 netlist",
  aux: "a Bookshelf .aux file",
  nodes: "a Bookshelf .nodes file",
  nets: "a Bookshelf .nets file",
  wts: "a Bookshelf .wts file",
  scl: "a Bookshelf .scl file",
  shapes: "a Bookshelf .shapes file",
  pl: "a .pl placement",
  coordinates: "a coordinate list",
  def: "a DEF design",
  lef: "a LEF library",
  verilog: "a Verilog netlist",
  liberty: "a Liberty timing library",
  sdc: "an SDC file of timing constraints",
} as const;

/** Files that people try, with what to do instead. */
const UNREADABLE = {
  oldIscas: "the old ISCAS85 netlist syntax (use the circuit's .bench version, with lines such as s = NAND(a, b))",
  blif: `a BLIF netlist (ABC turns it into .bench: "read_blif FILE; strash; write_bench -l OUT")`,
  hmetis: "an hMETIS hypergraph, which has no cell sizes or rows (use the circuit's ISPD98 .net or Bookshelf version)",
  html: "an HTML page (download the raw file, not the page that shows it)",
  lfsPointer: 'a Git LFS pointer (fetch the real file with "git lfs pull")',
  empty: "an empty file",
  unknown: "text in no known format",
} as const;

export const KINDS = { ...READABLE, ...UNREADABLE };

export type Kind = keyof typeof KINDS;
export type FileKind = keyof typeof READABLE | "unknown";

export function fileKindOf(kind: Kind): FileKind {
  return kind in READABLE ? (kind as FileKind) : "unknown";
}
