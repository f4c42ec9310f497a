import type { PlaceResult, Settings, Summary, TimingReport } from "@anneal/engine";
import { settingsUsed } from "@anneal/engine/render";
import type { DesignFlags, TimingFlags } from "./files/inputs.js";
import { readingFlags } from "./flags/design.js";

export type RecordedSettings = Settings & DesignFlags & TimingFlags;

/** All that it takes to repeat a run, besides the design: the settings with their defaults, and the other inputs. */
export function recordedSettings(settings: Settings, flags: DesignFlags & TimingFlags): RecordedSettings {
  const reading = Object.entries(readingFlags(flags)).filter(([, value]) => value !== undefined);
  return { ...settingsUsed(settings), ...Object.fromEntries(reading) };
}

export function summaryOf(result: PlaceResult): Summary {
  const summary: Summary & Partial<PlaceResult> = { ...result };
  delete summary.placement;
  delete summary.initialPlacement;
  delete summary.steps;
  return summary;
}

/** The JSON fields for timing. `worstSlack` becomes null if no path is checked. */
export function timingFields(timing?: TimingReport): object | undefined {
  if (!timing) return undefined;
  const { worstSlack, tns, timeUnit } = timing;
  const criticalPath = timing.criticalPath.map(({ name, master, isRise, arrival }) => ({
    name,
    master,
    isRise,
    arrival,
  }));
  return { worstSlack, tns, timeUnit, criticalPath };
}

/** In percent of the initial HPWL. */
export function improvement({ initialHpwl, hpwl }: Summary): number {
  return initialHpwl > 0 ? 100 * (1 - hpwl / initialHpwl) : 0;
}
