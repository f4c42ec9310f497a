/** All of a slice is inflated before any of it is handed over, so this bounds the overshoot of the limit. */
const SLICE_BYTES = 2 ** 15;

/** Resolves to nothing if there are more than `limit` bytes, and rejects if the data is damaged. */
export async function gunzipUpTo(packed: Uint8Array, limit: number): Promise<Uint8Array | undefined> {
  try {
    return await unpack([packed], limit);
  } catch {
    // Browsers refuse a file of several members. fflate finds them, but tests no checksum, so it does no more.
    const members = await splitMembers(packed, limit);
    return members && unpack(members, limit);
  }
}

async function unpack(members: Uint8Array[], limit: number): Promise<Uint8Array | undefined> {
  const chunks: BlobPart[] = [];
  let size = 0;
  for (const member of members) {
    const reader = streamOf(member).pipeThrough(new DecompressionStream("gzip")).getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      if ((size += next.value.length) > limit) return reader.cancel().then(() => undefined);
      chunks.push(next.value);
    }
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function streamOf(bytes: Uint8Array): ReadableStream<BufferSource> {
  let sent = 0;
  return new ReadableStream({
    pull(controller): void {
      if (sent < bytes.length) controller.enqueue(bytes.slice(sent, (sent += SLICE_BYTES)));
      else controller.close();
    },
  });
}

async function splitMembers(packed: Uint8Array, limit: number): Promise<Uint8Array[] | undefined> {
  const { Gunzip } = await import("fflate");
  const starts = [0];
  let size = 0;
  const stream = new Gunzip((chunk) => (size += chunk.length));
  stream.onmember = (offset): number => starts.push(offset);
  for (let at = 0; at < packed.length && size <= limit; at += SLICE_BYTES) {
    stream.push(packed.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= packed.length);
  }
  return size > limit ? undefined : starts.map((start, index) => packed.subarray(start, starts.at(index + 1)));
}
