export * from "../packages/library/dist/index.js";
