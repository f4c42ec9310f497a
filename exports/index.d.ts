export * from "../packages/engine/dist/index.js";
