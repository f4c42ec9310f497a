import { type Design, type InputFile, InputError, MAX_INPUT_BYTES, readDesign, readGateWidths } from "@anneal/engine";
import type { Source } from "./messages.js";

export async function load(file: File): Promise<InputFile> {
  if (file.size > MAX_INPUT_BYTES) {
    throw new InputError(file.name, 1, `the file has ${file.size} bytes; the limit is ${MAX_INPUT_BYTES}`);
  }
  try {
    return { name: file.name, data: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new InputError(file.name, 1, "cannot be read: it is a folder, or it has changed since you chose it");
  }
}

export async function readSource(source: Source, onWarning: (message: string) => void): Promise<Design> {
  const files = await Promise.all(source.files.map(load));
  const gateWidths = source.gateWidths && (await readGateWidths(await load(source.gateWidths)));
  return readDesign(files, { gateWidths, maxWidth: source.maxWidth, onWarning });
}
