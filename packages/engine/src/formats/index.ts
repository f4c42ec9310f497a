export { writeBookshelf } from "./bookshelf/write.js";
export { writeCoordinates } from "./coordinates.js";
export { readGateWidths } from "./gates/widths.js";
export { writeGridPicture } from "./grid/picture.js";
export { MAX_INPUT_BYTES } from "./text/limits.js";
export { readPlacement, writePlacement } from "./placement.js";
export { readDesign, type ReadOptions } from "./read-design.js";
export { writeStepLog } from "./step-log.js";
export type { InputFile } from "./text/decode.js";
