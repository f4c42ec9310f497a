/** Returns a function that answers true at most once in `interval` milliseconds. */
export function throttle(interval: number): () => boolean {
  let last = -Infinity;
  return () => {
    const now = performance.now();
    if (now - last < interval) return false;
    last = now;
    return true;
  };
}
