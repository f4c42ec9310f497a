export * from "../packages/library/dist/types/index.js";
