import { InputError } from "../errors.js";
import { readGateWidths } from "./gates/widths.js";
import { identify, partByExtension } from "./identify.js";
import { type FileKind, fileKindOf, KINDS } from "./kinds.js";
import type { InputFile } from "./text/decode.js";
import { extensionOf } from "./text/file-names.js";

/** No table of gate widths is longer. */
const MAX_TABLE_LENGTH = 100_000;

/** Tells a file's kind from its content, without reading all of it. `description` completes "this is ...". */
export async function identifyFile(file: InputFile): Promise<{ kind: FileKind; description: string }> {
  const found = await identify(file, extensionOf(file.name) === "sdc" ? "sdc" : partByExtension(file.name));
  // A table has no heading of its own, and "NAND = 3" resembles a faulty gate.
  const mayBeTable = (found.kind === "unknown" || found.kind === "bench") && found.text.length <= MAX_TABLE_LENGTH;
  const kind = mayBeTable && (await isGateWidthTable(found.input)) ? "gateWidths" : found.kind;
  return { kind: fileKindOf(kind), description: KINDS[kind] };
}

async function isGateWidthTable(file: InputFile): Promise<boolean> {
  try {
    await readGateWidths(file);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
