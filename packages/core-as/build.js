// Compiles each kernel to a JavaScript module that holds its WASM as text, so that it loads the same way in Node, in
// workers and through any bundler. The memory layouts and the tile loader are also TypeScript, and are emitted as such.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import ts from "typescript";

const COMMON_FLAGS = "-O3 --noAssert --uncheckedBehavior always --runtime stub --enable simd --importMemory".split(" ");
const SHARED_MEMORY = ["--enable", "threads", "--sharedMemory", "--maximumMemory", "65536"];
const KERNELS = {
  anneal: [],
  coarsen: [],
  analytic: SHARED_MEMORY,
  tiles: SHARED_MEMORY,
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

/** What the sources that are both languages take from AssemblyScript. */
const PRELUDE = `
type i32 = number;
type f64 = number;
type bool = boolean;
type StaticArray<_> = Int32Array;
const { min, max } = Math;
const i32: (value: boolean) => number = Number;
const f64: (value: number) => number = Number;
`;

function writeModule(name, source) {
  const typed = source.replace(/(export const \w+) = .*;/g, "$1: number = 0;");
  writeFileSync(`dist/${name}.js`, ts.transpile(source, { target: "ES2022", module: "ES2022" }));
  writeFileSync(`dist/${name}.d.ts`, ts.transpileDeclaration(typed, {}).outputText);
}

function emitAsTypeScript(folder, file) {
  const source = readFileSync(`assembly/${folder}/${file}`, "utf8")
    .replace(/from "\.\/(\w+)"/g, `from "./${folder}-$1.js"`)
    .replace(/from "\.\.\/(\w+)\/(\w+)"/g, 'from "./$1-$2.js"');
  writeModule(`${folder}-${file.replace(".ts", "")}`, (file === "layout.ts" ? "" : PRELUDE) + source);
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
for (const [name, flags] of Object.entries(KERNELS)) {
  const base64 = Buffer.from(await compile(name, flags)).toString("base64");
  writeModule(`${name}-wasm`, `export const base64: string = "${base64}";`);
}
for (const folder of ["anneal", "analytic"]) emitAsTypeScript(folder, "layout.ts");
for (const file of readdirSync("assembly/tiles")) emitAsTypeScript("tiles", file);
