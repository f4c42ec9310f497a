export { CellKind, ORIENTATIONS, pinX, pinY } from "./design/design.js";
export type { Design, Format, Placement, Rect, Row } from "./design/design.js";
export { type AxisWeights, hpwl, netLength } from "./design/wirelength.js";
export { AnnealError, InputError, OptionError, UnplaceableError } from "./errors.js";
export * from "./formats/index.js";
export type { PlaceOptions, PlaceResult, Progress, Stage, StageResult, Step, Summary } from "./run.js";
export { SETTINGS, validateSettings } from "./settings.js";
export type { BackendName, ScheduleName, SettingInfo, Settings, StartName } from "./settings.js";
