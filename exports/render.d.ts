export * from "../packages/engine/dist/render/index.js";
