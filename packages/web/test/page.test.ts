import { describe } from "vitest";
import { describeInBrowser } from "./browser.js";
import { chipTests } from "./page/chips.js";
import { fileTests } from "./page/files.js";
import { watchingTests } from "./page/watch.js";

// One file, so that the browser starts only once.
describeInBrowser("the page", (tools) => {
  describe("watching a run", () => watchingTests(tools));
  describe("opening files", () => fileTests(tools));
  describe("chips", () => chipTests(tools));
});
