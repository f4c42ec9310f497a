import { OptionError } from "./errors.js";

export type ScheduleName = "adaptive" | "classic" | "deviation" | "dry-run";
export type BackendName = "wasm" | "ts";
export type StartName = "auto" | "random" | "analytic";

/** Everything that a user can set, as plain values. `SETTINGS` describes each; its flag is its name in kebab case. */
export interface Settings {
  seed?: number;
  effort?: number;
  timeLimit?: number;
  schedule?: ScheduleName;
  start?: StartName;
  backend?: BackendName;
  threads?: number;
  bestOf?: number;
  xWeight?: number;
  yWeight?: number;
  areaWeight?: number;
  flip?: boolean;
  density?: number;
  padding?: number;
  moveMacros?: boolean;
  routability?: boolean;
  timingWeight?: number;
  coolingRate?: number;
  startFactor?: number;
  movesFactor?: number;
  movesExponent?: number;
  samples?: number;
  stopFactor?: number;
  stopTemperature?: number;
  stopDeviation?: number;
  stopWindow?: number;
  stopChangeRate?: number;
  coolingStep?: number;
  coolingDecay?: number;
}

/** What a front end needs to offer a setting. */
export type SettingInfo = {
  help: string;
  /** Absent where the default depends on the design or the machine; `help` then says how. */
  default?: number | string;
  /** Set on schedule constants: the schedules that use it, with each one's default (null: worked out at run time). */
  schedules?: Partial<Record<ScheduleName, number | null>>;
} & (
  | { type: "choice"; choices: readonly string[]; /** What each choice does. */ meanings?: Record<string, string> }
  | { type: "boolean" }
  | { type: "number" | "integer"; min?: number; above?: number; max?: number; below?: number }
);

const MAX_WEIGHT = 1e6;

const SCHEDULE_MEANINGS: Record<ScheduleName, string> = {
  adaptive:
    "spends the moves that the effort allows, and shortens their reach as it cools; made for short wires in little time",
  classic:
    "the textbook schedule that starts very hot, cools at a fixed rate and tries 20 moves per cell at each temperature",
  deviation: "a textbook schedule that starts from the standard deviation of the cost, and stops once the cost settles",
  "dry-run":
    "a textbook schedule that sets its first temperature by trial swaps, and its moves and cooling by the effort",
};
const START_MEANINGS: Record<StartName, string> = {
  auto: "analytic, but random for tiny designs and on the textbook schedules",
  random: "pure annealing, in which all order grows out of a random placement",
  analytic: "spreads the cells by gradient descent and legalises them, so that annealing only has to refine",
};
const BACKEND_MEANINGS: Record<BackendName, string> = {
  wasm: "WebAssembly, the faster one",
  ts: "the same loop in TypeScript",
};

// prettier-ignore
export const SETTINGS: Record<keyof Settings, SettingInfo> = {
  seed: { type: "integer", min: 0, max: 2 ** 32 - 1, default: 1, help: "seeds the random choices; the same seed gives the same placement" },
  effort: { type: "integer", min: 1, max: 10, default: 6, help: "trades time for wirelength: 1 is quickest, 10 gives the shortest wires" },
  timeLimit: { type: "number", above: 0, help: "seconds to finish in; without an effort, the run uses them" },
  schedule: { type: "choice", choices: ["adaptive", "classic", "deviation", "dry-run"], meanings: SCHEDULE_MEANINGS, default: "adaptive", help: "how the temperature falls, and when annealing ends" },
  start: { type: "choice", choices: ["auto", "random", "analytic"], meanings: START_MEANINGS, default: "auto", help: "the placement that annealing starts from" },
  backend: { type: "choice", choices: ["wasm", "ts"], meanings: BACKEND_MEANINGS, default: "wasm", help: "the code that runs the annealing loop; both give the same placement" },
  threads: { type: "integer", min: 1, max: 256, help: "threads to use at most (default: all cores)" },
  bestOf: { type: "integer", min: 1, max: 10_000, default: 1, help: "try this many seeds, counting up, and keep the best" },
  xWeight: { type: "number", min: 0, max: MAX_WEIGHT, default: 1, help: "what a unit of horizontal wire costs" },
  yWeight: { type: "number", min: 0, max: MAX_WEIGHT, default: 1, help: "what a unit of vertical wire costs" },
  areaWeight: { type: "number", min: 0, max: 1, default: 0, help: "gate netlists: trades wirelength for a narrower chip; at weight A the cost is A x area + (1 - A) x HPWL" },
  flip: { type: "boolean", help: "mirror cells left to right where wires get shorter (default: DEF only)" },
  density: { type: "number", above: 0, max: 1, help: "share of the sites that cells may fill locally (default: 0.7 for DEF, else 1)" },
  padding: { type: "integer", min: 0, max: 1000, default: 0, help: "free sites kept on each side of every cell" },
  moveMacros: { type: "boolean", help: "also move the blocks that a DEF has PLACED (default: only unplaced ones move)" },
  routability: { type: "boolean", help: "spread cells where wires would not fit the routing tracks (default: on with LEF layers)" },
  timingWeight: { type: "number", min: 0, max: 100, default: 1, help: "with a Liberty file: how much wire to trade for speed; 0 places for wirelength alone" },
  coolingRate: { type: "number", above: 0, below: 1, schedules: { adaptive: null, classic: 0.95, deviation: 0.95, "dry-run": null }, help: "each temperature is this times the one before; nearer 1 cools more slowly" },
  startFactor: { type: "number", above: 0, max: 1e12, schedules: { adaptive: null, classic: 500, deviation: 20, "dry-run": 30 }, help: "scales the first temperature; more starts hotter" },
  movesFactor: { type: "number", above: 0, max: 1e6, schedules: { classic: 20, deviation: 10, "dry-run": 4 }, help: "scales the number of moves at each temperature" },
  movesExponent: { type: "number", min: 0, max: 2, schedules: { deviation: 4 / 3 }, help: "the moves at each temperature grow with the cell count to this power" },
  samples: { type: "integer", min: 2, max: 1e9, schedules: { deviation: null, "dry-run": 10_000 }, help: "how many random swaps are measured to set the first temperature" },
  stopFactor: { type: "number", above: 0, schedules: { classic: 5e-6 }, help: "stop at a temperature of this x initial cost / nets" },
  stopTemperature: { type: "number", above: 0, schedules: { deviation: 0.01, "dry-run": 0.1 }, help: "stop below this temperature" },
  stopDeviation: { type: "number", min: 0, schedules: { deviation: 0.01 }, help: "stop when the standard deviation of the last costs is below this" },
  stopWindow: { type: "integer", min: 2, max: 1e6, schedules: { deviation: 10 }, help: "how many of the last costs, one per temperature, that standard deviation covers" },
  stopChangeRate: { type: "number", min: 0, max: 1, schedules: { "dry-run": 0.001 }, help: "stop when a smaller share of a step's moves changes the cost" },
  coolingStep: { type: "number", above: 0, below: 1, schedules: { "dry-run": 0.1 }, help: "S in the cooling rate 1 - S exp(-D x effort); more cools faster" },
  coolingDecay: { type: "number", min: 0, max: 1, schedules: { "dry-run": 0.2 }, help: "D in the cooling rate 1 - S exp(-D x effort); more cools more slowly" },
};

/** Says what `value` should have been, or nothing if it is fine. */
function expectation(info: SettingInfo, value: unknown): string | undefined {
  if (info.type === "boolean") return typeof value === "boolean" ? undefined : "true or false";
  if (info.type === "choice") {
    return info.choices.includes(value as string) ? undefined : `one of ${info.choices.join(", ")}`;
  }
  const { min = -Infinity, above = -Infinity, max = Infinity, below = Infinity } = info;
  const inRange = typeof value === "number" && value >= min && value > above && value <= max && value < below;
  if (inRange && (info.type === "number" || Number.isInteger(value))) return undefined;
  const bounds = Object.entries({ "at least": min, above, "at most": max, below })
    .filter(([, bound]) => Number.isFinite(bound))
    .map(([relation, bound]) => `${relation} ${bound}`);
  return `${info.type === "integer" ? "a whole number" : "a number"}, ${bounds.join(" and ")}`;
}

/** Throws an `OptionError` for the first setting that is out of range or that the chosen schedule does not use. */
export function validateSettings(settings: Settings): void {
  const schedule = settings.schedule ?? "adaptive";
  for (const [name, info] of Object.entries(SETTINGS)) {
    const value = settings[name as keyof Settings];
    if (value === undefined) continue;
    const expected = expectation(info, value);
    if (expected) throw new OptionError(name, `must be ${expected}, not ${String(value)}`);
    if (info.schedules && !(schedule in info.schedules)) {
      throw new OptionError(
        name,
        `has no effect on the ${schedule} schedule; it is for ${Object.keys(info.schedules).join(", ")}`,
      );
    }
  }
}
