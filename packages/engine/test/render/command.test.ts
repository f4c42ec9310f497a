import { placeCommand } from "@anneal/engine/render";
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";

test("flags are the settings' names in kebab case", () => {
  const files = { design: "a.def", lefs: ["tech.lef", "cells.lef"], gateWidths: "widths.txt" };
  expect(placeCommand(files, { coolingRate: 0.9, seed: 0, flip: false, effort: undefined, maxWidth: 12 })).toBe(
    "anneal place a.def --lef tech.lef --lef cells.lef --gate-widths widths.txt --max-width 12 --seed 0 --no-flip --cooling-rate 0.9",
  );
  expect(placeCommand({ design: "-" }, { flip: true })).toBe("anneal place - --flip");
});

test("a file is never taken for a flag or for the name of a start", () => {
  expect(placeCommand({ design: "-o.txt", start: "random" }, { start: "analytic" })).toBe(
    "anneal place ./-o.txt --start ./random",
  );
});

test.skipIf(process.platform === "win32").each(["my file.txt", "it's", '$HOME `id` "a" \\', "*;~!#", "é\n\u202e'", ""])(
  "a shell reads %j back unchanged",
  (design) => {
    const line = placeCommand({ design }, {});
    expect(line).not.toContain("\n");
    const words = execFileSync("bash", ["-c", `printf '%s\\0' ${line}`], { encoding: "utf8" });
    expect(words.split("\0")).toEqual(["anneal", "place", design, ""]);
  },
);
