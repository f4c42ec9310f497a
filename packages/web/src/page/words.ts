import type { BackendName } from "@anneal/engine";
import { formatNumber } from "@anneal/engine/render";

export const NO_FIGURE = "–";

export const BACKEND_TITLES: Record<BackendName, string> = { wasm: "WebAssembly", ts: "TypeScript" };

export function count(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function percent(share: number): string {
  return `${formatNumber(100 * share, 1)}%`;
}

export function duration(seconds: number): string {
  return seconds < 1 ? `${formatNumber(1000 * seconds, 0)} ms` : `${formatNumber(seconds, 2)} s`;
}

export function compact(amount: number): string {
  return amount.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 });
}

export function sentence(words: string): string {
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;
}

/** Rounded up, and no finer than an estimate deserves. */
export function timeLeft(seconds: number): string {
  return `about ${seconds < 90 ? `${Math.ceil(seconds)} s` : `${formatNumber(Math.ceil(seconds / 60))} min`} left`;
}
