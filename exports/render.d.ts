export * from "../packages/library/dist/types/render/index.js";
