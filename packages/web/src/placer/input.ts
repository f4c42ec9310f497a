import {
  type Design,
  type InputFile,
  InputError,
  MAX_INPUT_BYTES,
  readDesign,
  readGateWidths,
  readTiming,
  type Timing,
} from "@anneal/engine";
import type { Incomplete, Source } from "./messages.js";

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

/** Reads the design, or says what it lacks. An error would lose that list on its way to the page. */
export async function readSource(source: Source, onWarning: (message: string) => void): Promise<Design | Incomplete> {
  if (source.files.length === 0) return { missing: ["def", "verilog"] };
  const files = await Promise.all(source.files.map(load));
  const gateWidths = source.gateWidths && (await readGateWidths(await load(source.gateWidths)));
  try {
    return await readDesign(files, { ...source.options, gateWidths, onWarning });
  } catch (error) {
    if (error instanceof InputError && error.missing.length > 0)
      return { missing: error.missing, reason: error.message };
    throw error;
  }
}

export async function readTimingOf(
  design: Design,
  { timing }: Source,
  onWarning: (message: string) => void,
): Promise<Timing | undefined> {
  if (!timing) return undefined;
  const [liberty, sdc] = await Promise.all([Promise.all(timing.liberty.map(load)), timing.sdc && load(timing.sdc)]);
  return readTiming(design, { ...timing, liberty, sdc, onWarning });
}
