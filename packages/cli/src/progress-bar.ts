import type { SingleBar } from "cli-progress";

export interface ProgressBar {
  update(fraction: number, label: string): void;
  stop(): void;
}

/** Shorter runs show no bar, and do not pay for loading one. */
const DELAY_MILLISECONDS = 250;
const STEPS = 1000;

function timeLeft(fraction: number, elapsedSeconds: number): string {
  if (fraction < 0.01) return "";
  const seconds = Math.ceil((elapsedSeconds * (1 - fraction)) / fraction);
  return `${seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}

async function createBar(): Promise<SingleBar> {
  const { default: library } = await import("cli-progress");
  const options = { format: "{bar} {percentage}%  {label}  {left}", barsize: 24, clearOnComplete: true };
  // With `linewrap` the library cuts long lines itself, rather than leave the terminal in another mode.
  return new library.SingleBar({ ...options, linewrap: true }, library.Presets.shades_classic);
}

/** A bar on standard error that clears itself; nothing unless that is a terminal. */
export function progressBar(quiet?: boolean): ProgressBar | undefined {
  if (quiet || !process.stderr.isTTY) return undefined;
  const started = performance.now();
  let bar: SingleBar | undefined;
  const loading = setTimeout(async () => (bar = await createBar()), DELAY_MILLISECONDS);
  return {
    update(fraction, label) {
      const fields = { label, left: timeLeft(fraction, (performance.now() - started) / 1000) };
      if (bar?.isActive) bar.update(fraction * STEPS, fields);
      else bar?.start(STEPS, fraction * STEPS, fields);
    },
    stop() {
      clearTimeout(loading);
      bar?.stop();
    },
  };
}
