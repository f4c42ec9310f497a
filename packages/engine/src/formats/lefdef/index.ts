export { readDef } from "./read-def.js";
export { readDefPlacement } from "./read-placement.js";
