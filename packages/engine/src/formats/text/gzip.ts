import { InputError } from "../../errors.js";
import { MAX_INPUT_BYTES } from "./limits.js";

/** Netlists shrink to about a fifth; only padding comes near deflate's own limit of 1,032 to 1. */
const MAX_EXPANSION = 200;
/** Up to this size, output is kept without knowing how much more will come. */
const TRUSTED_BYTES = 64 * 2 ** 20;
/** Browsers inflate all of a slice before they hand any of it over. */
const SLICE_BYTES = 2 ** 15;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Large output is first only measured, so that a file that expands without end costs little memory. */
export async function gunzip(name: string, packed: Uint8Array): Promise<Uint8Array> {
  const limit = Math.min(MAX_INPUT_BYTES, Math.max(TRUSTED_BYTES, MAX_EXPANSION * packed.length));
  const kept: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of unpackedChunks(name, packed)) {
    size += chunk.length;
    if (size > limit) {
      const megabytes = Math.floor(limit / 2 ** 20);
      throw new InputError(name, 1, `unpacks to more than ${megabytes} MB, the limit for a gzip file of its size`);
    }
    if (size <= TRUSTED_BYTES) kept.push(chunk);
  }
  const bytes = new Uint8Array(size);
  let filled = 0;
  for await (const chunk of size <= TRUSTED_BYTES ? kept : unpackedChunks(name, packed)) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}

async function* unpackedChunks(name: string, packed: Uint8Array): AsyncGenerator<Uint8Array> {
  let sent = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller): void {
      if (sent < packed.length) controller.enqueue(packed.slice(sent, (sent += SLICE_BYTES)));
      else controller.close();
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("gzip")).getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch {
    throw new InputError(name, 1, "the gzip data is damaged or cut short; copy or download the file again");
  } finally {
    // Stops the inflation when the caller leaves early. A stream that failed rejects here a second time.
    await reader.cancel().catch(() => undefined);
  }
}
