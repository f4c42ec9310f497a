// Compiles each kernel to a JavaScript module that holds its WASM as text, so that it loads the same way in Node, in
// workers and through any bundler. Its memory layout is plain TypeScript and is emitted beside it for the engine.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import ts from "typescript";

const COMMON_FLAGS = "-O3 --noAssert --uncheckedBehavior always --runtime stub --enable simd --importMemory".split(" ");
const KERNELS = {
  anneal: [],
  coarsen: [],
  analytic: ["--enable", "threads", "--sharedMemory", "--maximumMemory", "65536"],
};

/**
 * The hot loops are written as small named functions. Inlining all of them here spares each an `@inline`, which linters
 * and formatters cannot parse. It takes a pass of its own, because the compiler resets these limits.
 */
function inlineEverything(binary) {
  const module = binaryen.readBinary(binary);
  const { MutableGlobals, SignExt, NontrappingFPToInt, BulkMemory, BulkMemoryOpt, SIMD128, Atomics } =
    binaryen.Features;
  module.setFeatures(MutableGlobals | SignExt | NontrappingFPToInt | BulkMemory | BulkMemoryOpt | SIMD128 | Atomics);
  binaryen.setFastMath(false);
  binaryen.setAlwaysInlineMaxSize(100_000);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  module.optimize();
  return module.emitBinary();
}

async function compile(name, flags) {
  let binary;
  const { error, stderr } = await asc.main([`assembly/${name}/index.ts`, "-o", "out.wasm", ...COMMON_FLAGS, ...flags], {
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw new Error(stderr.toString());
  return inlineEverything(binary);
}

function writeModule(name, source) {
  writeFileSync(`dist/${name}.js`, ts.transpile(source, { target: "ES2022", module: "ES2022" }));
  writeFileSync(
    `dist/${name}.d.ts`,
    ts.transpileDeclaration(source.replace(/(const \w+) = .*;/g, "$1: number = 0;"), {}).outputText,
  );
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const [name, flags] of Object.entries(KERNELS)) {
  const base64 = Buffer.from(await compile(name, flags)).toString("base64");
  writeModule(`${name}-wasm`, `export const base64: string = "${base64}";`);
  const layout = `assembly/${name}/layout.ts`;
  if (existsSync(layout)) writeModule(`${name}-layout`, readFileSync(layout, "utf8"));
}
