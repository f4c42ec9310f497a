export * from "@anneal/engine";
