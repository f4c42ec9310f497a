/** Random numbers are a counter, stepped by 2^32 over the golden ratio, put through a multiply-xorshift hash. */
export const COUNTER_STEP: u32 = 0x9e3779b9;

export function hash(counter: u32): u32 {
  let bits = (counter ^ (counter >>> 16)) * 0x21f0aaad;
  bits = (bits ^ (bits >>> 15)) * 0x735a2d97;
  return bits ^ (bits >>> 15);
}

/** The hashes of the four counters after this one. */
export function nextFourHashes(counter: u32): v128 {
  const steps = i32x4(COUNTER_STEP, 2 * COUNTER_STEP, 3 * COUNTER_STEP, 4 * COUNTER_STEP);
  let bits = i32x4.add(i32x4.splat(counter), steps);
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 16)), i32x4.splat(0x21f0aaad));
  bits = i32x4.mul(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x735a2d97));
  return v128.xor(bits, i32x4.shr_u(bits, 15));
}

/** From 0 up to 1. */
export function fraction(counter: u32): f32 {
  return f32(<i32>(hash(counter) >>> 8)) * (1 / f32(1 << 24));
}
