export * from "@anneal/engine/render";
