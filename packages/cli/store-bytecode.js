// Usage: node store-bytecode.js CHUNK...
import { writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { bytecodePath, compile } from "./bin/load.js";

// V8 would otherwise leave each function uncompiled until its first call.
setFlagsFromString("--no-lazy");
const scripts = process.argv.slice(2).map((path) => [path, compile(path)]);
setFlagsFromString("--lazy");
for (const [path, script] of scripts) writeFileSync(bytecodePath(path), script.createCachedData());
