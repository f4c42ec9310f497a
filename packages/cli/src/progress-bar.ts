import type { SingleBar } from "cli-progress";
import { note, stderrIsTerminal } from "./terminal.js";

export interface ProgressBar {
  /** The label is asked for only when it is shown. */
  update(fraction: number, label: () => string): void;
  stop(): void;
}

/** Shorter runs show no bar, and do not pay for loading one. */
const BAR_DELAY_SECONDS = 0.25;
const STEPS = 1000;
/** A log gets its lines this far apart at first. The gap grows with the run, so that hours do not flood it. */
const FIRST_LINE_GAP_SECONDS = 10;
const LAST_LINE_GAP_SECONDS = 300;
const LINE_GAP_SHARE = 0.2;

function duration(seconds: number): string {
  return seconds < 120 ? `${Math.round(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

function timeLeft(fraction: number, elapsed: number): string {
  return fraction < 0.01 ? "" : `${duration(Math.ceil((elapsed * (1 - fraction)) / fraction))} left`;
}

async function createBar(): Promise<SingleBar> {
  const { default: library } = await import("cli-progress");
  // A terminal that has hung up must not end the process before its files are written.
  process.stderr.on("error", () => {});
  const options = { format: "{bar} {percentage}%  {label}  {left}", barsize: 24, clearOnComplete: true };
  // With `linewrap` the library cuts long lines itself, rather than leave the terminal in another mode.
  return new library.SingleBar({ ...options, linewrap: true }, library.Presets.shades_classic);
}

/** On standard error: a bar that clears itself if that is a terminal, and otherwise a line now and then. */
export function progressBar(quiet?: boolean): ProgressBar | undefined {
  if (quiet) return undefined;
  const started = performance.now();
  let bar: SingleBar | undefined;
  let isTerminal: boolean | undefined;
  let nextLine = FIRST_LINE_GAP_SECONDS;
  return {
    update(fraction, label) {
      const elapsed = (performance.now() - started) / 1000;
      if (elapsed < BAR_DELAY_SECONDS) return;
      if (isTerminal === undefined) {
        isTerminal = stderrIsTerminal();
        if (isTerminal) void createBar().then((created) => (bar = created));
      }
      const left = timeLeft(fraction, elapsed);
      if (bar?.isActive) bar.update(fraction * STEPS, { label: label(), left });
      else if (bar) bar.start(STEPS, fraction * STEPS, { label: label(), left });
      else if (!isTerminal && elapsed >= nextLine) {
        note([`${Math.floor(100 * fraction)}% after ${duration(elapsed)}`, label(), left].filter(Boolean).join(", "));
        nextLine =
          elapsed + Math.min(Math.max(LINE_GAP_SHARE * elapsed, FIRST_LINE_GAP_SECONDS), LAST_LINE_GAP_SECONDS);
      }
    },
    stop: () => bar?.stop(),
  };
}
