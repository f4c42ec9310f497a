export * from "../packages/library/dist/render.js";
