// What the bundles of the command and of the library have in common.

/** Output options for a small bundle whose stack traces still name our functions. */
export const COMPACT = { comments: false, minify: { compress: false, mangle: { toplevel: false, keepNames: true } } };

/** Gives each worker script a file of the same name in the bundle. */
export const workerScripts = {
  name: "worker-scripts",
  async transform(code, id) {
    for (const [, fileName] of code.matchAll(/new URL\("\.\/([\w-]+\.js)", import\.meta\.url\)/g)) {
      const script = await this.resolve(`./${fileName}`, id);
      this.emitFile({ type: "chunk", id: script.id, fileName });
    }
  },
};

/** jsPDF loads these to draw HTML and SVG, which we never ask of it. */
export const withoutPdfExtras = {
  name: "without-pdf-extras",
  enforce: "pre",
  resolveId: (id) => (["canvg", "dompurify", "html2canvas"].includes(id) ? "\0empty" : undefined),
  load: (id) => (id === "\0empty" ? "export default undefined;" : undefined),
};

/** Puts a package.json into the bundle, which tells Node and bundlers how to load it. */
export function manifest(fields) {
  return {
    name: "manifest",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "package.json", source: JSON.stringify(fields, null, 2) });
    },
  };
}
