import { InputError } from "../../errors.js";
import { MAX_INPUT_BYTES } from "./limits.js";

/** Netlists shrink to about a fifth; only padding comes near deflate's own limit of 1,032 to 1. */
const MAX_EXPANSION = 200;
/** Any file may unpack to this much, however small it is. */
const TRUSTED_BYTES = 64 * 2 ** 20;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Unpacks every member of a gzip file with the platform's own zlib. */
export async function gunzip(name: string, packed: Uint8Array): Promise<Uint8Array> {
  const limit = Math.min(MAX_INPUT_BYTES, Math.max(TRUSTED_BYTES, MAX_EXPANSION * packed.length));
  const { gunzipUpTo } = await import("#gunzip");
  const bytes = await gunzipUpTo(packed, limit).catch(() => {
    throw new InputError(name, 1, "the gzip data is damaged or cut short; copy or download the file again");
  });
  if (bytes) return bytes;
  const megabytes = Math.floor(limit / 2 ** 20);
  throw new InputError(name, 1, `unpacks to more than ${megabytes} MB, the limit for a gzip file of its size`);
}
