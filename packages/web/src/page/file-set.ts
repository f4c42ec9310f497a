import type { FileKind } from "@anneal/engine";
import type { HeldFile } from "../placer/messages.js";

/** The files of one design, which may not be all there yet. */
export interface FileSet {
  files: HeldFile[];
  /** Set if they are an example's. */
  example?: string;
}

/** The kinds of file that go together. */
const FAMILIES: FileKind[][] = [
  ["grid"],
  ["bench"],
  ["ispd98"],
  ["def", "verilog", "lef", "liberty", "sdc"],
  ["aux", "nodes", "nets", "wts", "scl", "shapes", "pl"],
];
/** The kinds that stand for a design, in the order in which a command prefers them. */
const DESIGNS: FileKind[] = ["grid", "bench", "ispd98", "def", "verilog", "aux", "nodes"];
/** A design can have many of these, and they may serve the next design too. */
const LIBRARIES: FileKind[] = ["lef", "liberty"];

export function ofKind(files: HeldFile[], ...kinds: FileKind[]): HeldFile[] {
  return kinds.flatMap((wanted) => files.filter(({ kind }) => kind === wanted));
}

export function mainFile(files: HeldFile[]): HeldFile | undefined {
  return ofKind(files, ...DESIGNS)[0];
}

/** Nothing if no file can be part of a design. */
export function familyOf(files: HeldFile[]): FileKind[] | undefined {
  const main = mainFile(files);
  return FAMILIES.find((family) => ofKind(main ? [main] : files, ...family).length > 0);
}

function roleOf({ kind }: HeldFile): FileKind {
  return kind === "verilog" ? "def" : kind;
}

/**
 * New files join the held ones, in place of any with the same name or role. Another design leaves only the libraries,
 * and not even those if it brings a LEF of its own. Verilog that `isUnread` may lack a module, so more Verilog joins it.
 */
export function addFiles(held: HeldFile[], added: HeldFile[], isUnread = false): HeldFile[] {
  const family = familyOf(added) ?? [];
  const related = held.filter(({ kind }) => family.includes(kind));
  const isLibrary = ({ kind }: HeldFile): boolean => LIBRARIES.includes(kind);
  const isRenewed = (old: HeldFile): boolean => added.some(({ file }) => file.name === old.file.name);
  const takesMore = (old: HeldFile): boolean =>
    isLibrary(old) || (isUnread && old.kind === "verilog" && ofKind(added, "def").length === 0);
  const isReplaced = (old: HeldFile): boolean =>
    isRenewed(old) || (!takesMore(old) && added.some((other) => roleOf(other) === roleOf(old)));

  const isMendedFile = added.length === 1 && related.some(isRenewed);
  const isOtherDesign = !isMendedFile && ofKind(related, ...DESIGNS).some(isReplaced);
  if (isOtherDesign && ofKind(added, "lef").length > 0) return added;
  return [...related.filter((old) => !isReplaced(old) && (!isOtherDesign || isLibrary(old))), ...added];
}
