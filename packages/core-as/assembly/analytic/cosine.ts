// Cosine transforms of eight grid rows at once, through one complex FFT (Makhoul, 1980). A sample holds one column:
// four rows as the lanes of its real part and four as those of its imaginary part.
import * as L from "./layout";

export const SAMPLE_BYTES = 32;
export const IMAGINARY = 16;

function cosine(angle: i32): v128 {
  return v128.load32_splat(load<usize>(L.ANGLES) + angle * L.PAIR_BYTES);
}

function sine(angle: i32): v128 {
  return v128.load32_splat(load<usize>(L.ANGLES) + angle * L.PAIR_BYTES, 4);
}

function real(samples: usize, index: i32): v128 {
  return v128.load(samples + index * SAMPLE_BYTES);
}

function imaginary(samples: usize, index: i32): v128 {
  return v128.load(samples + index * SAMPLE_BYTES, IMAGINARY);
}

function put(samples: usize, index: i32, re: v128, im: v128): void {
  v128.store(samples + index * SAMPLE_BYTES, re);
  v128.store(samples + index * SAMPLE_BYTES, im, IMAGINARY);
}

function dot(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.mul(c, d));
}

function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
}

/** Stockham's FFT, which needs no bit reversal. It overwrites both buffers and returns the one with the result. */
function fourier(from: usize, to: usize, count: i32): usize {
  const half = count >> 1;
  for (let run = 1; run < count; run <<= 1) {
    for (let first = 0; first < half; first += run) {
      const cos = cosine(4 * first);
      const sin = sine(4 * first);
      for (let i = first; i < first + run; i++) {
        const re = f32x4.sub(real(from, i), real(from, i + half));
        const im = f32x4.sub(imaginary(from, i), imaginary(from, i + half));
        const sumRe = f32x4.add(real(from, i), real(from, i + half));
        const sumIm = f32x4.add(imaginary(from, i), imaginary(from, i + half));
        put(to, i + first, sumRe, sumIm);
        put(to, i + first + run, dot(re, cos, im, sin), cross(im, cos, re, sin));
      }
    }
    const filled = to;
    to = from;
    from = filled;
  }
  return from;
}

/** Even columns go to the front, odd ones to the back in reverse. */
function folded(column: i32, count: i32): i32 {
  return select(count - 1 - (column >> 1), column >> 1, column & 1);
}

/** Twice the DCT-II of `samples`. It overwrites both buffers and returns the one with the result. */
export function transform(samples: usize, spare: usize, count: i32): usize {
  for (let i = 0; i < count; i++) put(spare, folded(i, count), real(samples, i), imaginary(samples, i));
  const spectrum = fourier(spare, samples, count);
  const result = samples + spare - spectrum;
  for (let k = 0; k < count; k++) {
    const twin = (count - k) & (count - 1);
    const re = real(spectrum, k);
    const im = imaginary(spectrum, k);
    const twinRe = real(spectrum, twin);
    const twinIm = imaginary(spectrum, twin);
    const lower = dot(f32x4.add(re, twinRe), cosine(k), f32x4.sub(im, twinIm), sine(k));
    const upper = dot(f32x4.add(im, twinIm), cosine(k), f32x4.sub(twinRe, re), sine(k));
    put(result, k, lower, upper);
  }
  return result;
}

/** Undoes `transform`, but for a factor of 2 x count. */
export function transformBack(samples: usize, spare: usize, count: i32): usize {
  // Swapping the real and imaginary parts before and after turns the FFT into its inverse.
  put(spare, 0, imaginary(samples, 0), real(samples, 0));
  for (let k = 1; k < count; k++) {
    const re = f32x4.add(real(samples, k), imaginary(samples, count - k));
    const im = f32x4.sub(imaginary(samples, k), real(samples, count - k));
    put(spare, k, dot(re, sine(k), im, cosine(k)), cross(re, cosine(k), im, sine(k)));
  }
  const signal = fourier(spare, samples, count);
  const result = samples + spare - signal;
  for (let i = 0; i < count; i++) put(result, i, imaginary(signal, folded(i, count)), real(signal, folded(i, count)));
  return result;
}
