import { constants, gunzipSync } from "node:zlib";

/** Resolves to nothing if there are more than `limit` bytes, and rejects if the data is damaged. */
export async function gunzipUpTo(packed: Uint8Array, limit: number): Promise<Uint8Array | undefined> {
  // A file ends with the size of its last member. Output that fits in one chunk is never copied.
  const statedSize = new DataView(packed.buffer, packed.byteOffset).getUint32(packed.length - 4, true);
  const chunkSize = Math.max(constants.Z_DEFAULT_CHUNK, Math.min(statedSize + 1, limit));
  try {
    return gunzipSync(packed, { chunkSize, maxOutputLength: limit });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw error;
  }
}
