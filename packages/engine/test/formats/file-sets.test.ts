import { gunzipSync, gzipSync, inflateRawSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { gunzipUpTo } from "../../dist/formats/text/gunzip-browser.js";
import { identifyFile } from "../../dist/index.js";
import { BENCH, BOOKSHELF, read, SHAPED, without } from "./samples.js";

const DEF = "VERSION 5.8 ;\nDESIGN top ;\nEND DESIGN\n";
const LEF = "SITE unit\n CLASS CORE ;\n SIZE 1 BY 10 ;\nEND unit\n";

test.each([
  ["shapes", SHAPED["tiny.shapes"]],
  ["bench", BENCH["tiny.bench"]],
  ["def", DEF],
  ["lef", LEF],
  ["verilog", "/* y = AND(a, b)\n*/\n`timescale 1ns/1ps\n(* top = 1 *)\nmodule top (a);"],
  ["liberty", '/* cells */\nlibrary ("cells") {'],
  ["sdc", "set period 10\ncreate_clock -period $period clk\n"],
  ["gateWidths", "NAND = 3\nMUX = 7\n"],
  ["unknown", ".model top\n"],
])("identifyFile knows %s by its content", async (kind, data) => {
  expect((await identifyFile({ name: "file", data })).kind).toBe(kind);
});

test.each([
  [{ DEF }, ["lef"]],
  [{ LEF }, ["def", "verilog"]],
  [without(without(BOOKSHELF, ".nets"), ".scl"), ["nets", "scl"]],
  [{ nodes: BOOKSHELF["tiny.nodes"] }, ["nets", "pl", "scl"]],
])("an incomplete set of files says what is missing (%#)", async (sample, missing) => {
  await expect(read(sample)).rejects.toMatchObject({ missing, message: expect.not.stringContaining("--") });
});

describe("a gzip file of several members", () => {
  const text = BENCH["tiny.bench"];
  const members = () => Buffer.concat([text.slice(0, 20), "", text.slice(20)].map((part) => gzipSync(part)));

  /** Node's DecompressionStream reads on after the first member. That of a browser refuses to. */
  function actAsBrowser() {
    const [header, trailer] = [10, 8];
    function FirstMemberOnly() {
      const chunks = [];
      return new TransformStream({
        transform: (chunk) => void chunks.push(chunk),
        flush(controller) {
          const packed = Buffer.concat(chunks);
          const used = inflateRawSync(packed.subarray(header), { info: true }).engine.bytesWritten;
          if (header + used + trailer < packed.length) throw new TypeError("junk after the end");
          controller.enqueue(gunzipSync(packed));
        },
      });
    }
    vi.stubGlobal("DecompressionStream", FirstMemberOnly);
    onTestFinished(() => void vi.unstubAllGlobals());
  }

  test("is read whole in Node", async () => {
    expect(await read({ "tiny.bench.gz": members() })).toEqual(await read(BENCH));
  });

  test("is read whole in a browser, up to the limit, and its checksums count", async () => {
    actAsBrowser();
    expect(Buffer.from(await gunzipUpTo(members(), text.length)).toString()).toBe(text);
    expect(await gunzipUpTo(members(), text.length - 1)).toBeUndefined();
    const damaged = members();
    damaged[damaged.length - 6] ^= 1;
    await expect(gunzipUpTo(damaged, text.length)).rejects.toThrow("incorrect data check");
  });
});
