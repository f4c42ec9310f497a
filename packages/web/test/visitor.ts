import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { shell } from "./shell.js";

const PATIENCE = { timeout: 60_000, interval: 15 };

export const eventually = (read) => expect.poll(read, PATIENCE);

/** What a visitor does and sees on the page. */
export class Visitor {
  readonly errorsSeen = [];

  constructor(
    readonly page,
    private readonly folder,
  ) {}

  /** The text of each match that is on view. */
  texts(selector) {
    return this.page.evaluate(
      (selector) =>
        [...document.querySelectorAll(selector)]
          .filter((node) => node.checkVisibility())
          .map((node) => node.textContent),
      selector,
    );
  }

  async text(selector) {
    return (await this.texts(selector)).join("\n");
  }

  sees(selector) {
    return eventually(() => this.text(selector));
  }

  seesError(pattern) {
    this.errorsSeen.push(pattern);
    return this.sees(".notice.error").toMatch(pattern);
  }

  async figure(selector) {
    return parseFloat((await this.text(selector)).replaceAll(",", "").replace("−", "-"));
  }

  value(selector) {
    return this.page.$eval(selector, ({ value }) => value);
  }

  reach(status) {
    return eventually(() => this.page.evaluate(() => document.getElementById("status").textContent)).toBe(status);
  }

  /** Clicks the button, tab or heading of this name with the mouse, once it is on view and enabled. */
  async press(name) {
    const locate = (name) => {
      const target = [...document.querySelectorAll("button:enabled, summary, label")].find(
        (node) => (node.ariaLabel ?? node.textContent.trim()) === name && node.checkVisibility(),
      );
      if (!target) throw new Error(`There is no "${name}" to press`);
      target.scrollIntoView({ block: "center" });
      const { x, y, width, height } = target.getBoundingClientRect();
      return [x + width / 2, y + height / 2];
    };
    await this.page.mouse.click(...(await vi.waitFor(() => this.page.evaluate(locate, name), PATIENCE)));
  }

  async key(selector, key) {
    await this.page.focus(selector);
    await this.page.keyboard.press(key);
  }

  /** Sets a text field or a list, which must be on view. */
  set(selector, value) {
    const change = (selector, value) => {
      const control = document.querySelector(selector);
      if (!control?.checkVisibility()) throw new Error(`${selector} is not on view`);
      control.value = value;
      for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
    };
    return this.page.evaluate(change, selector, value);
  }

  async reload() {
    await this.page.reload();
    await this.reach("Ready");
  }

  async runToEnd() {
    await this.set("#pace", "0");
    await this.page.evaluate(() => {
      const status = document.getElementById("status");
      const ended = new Promise((resolve) =>
        new MutationObserver(() => status.dataset.phase === "running" || resolve()).observe(status, {
          attributes: true,
        }),
      );
      document.getElementById("run").click();
      return ended;
    });
    expect(await this.texts(".notice.error")).toEqual([]);
    await this.reach("Done");
  }

  async download(name) {
    const folder = join(this.folder, "downloads");
    await this.press(name);
    // Both browsers write under another name first; Firefox keeps the right one for it with an empty file.
    const path = await vi.waitFor(() => {
      const names = readdirSync(folder);
      expect(names).toEqual([expect.not.stringMatching(/^\.|\.(part|crdownload)$/)]);
      expect(statSync(join(folder, names[0])).size).toBeGreaterThan(0);
      return join(folder, names[0]);
    }, PATIENCE);
    const content = readFileSync(path);
    rmSync(path);
    return content;
  }

  /** Chooses files, given as paths or as `{ name: content }`, and waits until they are read or refused. */
  async pick(files, input = "#files") {
    const folder = mkdtempSync(join(this.folder, "picked-"));
    const save = ([name, content]) => (writeFileSync(join(folder, name), content), join(folder, name));
    await (await this.page.$(input)).uploadFile(...(Array.isArray(files) ? files : Object.entries(files).map(save)));
    await this.settle();
  }

  /** Drops files, given as `{ name: text }`, whose names need not suit this machine's file system. */
  async drop(files) {
    await this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, files);
    await this.settle();
  }

  settle() {
    return eventually(() => this.page.evaluate(() => document.body.ariaBusy)).toBe(null);
  }

  /** The layout's pixels, as a checksum and as the set of their colours. */
  layout() {
    return this.page.evaluate(() => {
      const { width, height } = document.getElementById("layout").getBoundingClientRect();
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context.drawImage(document.getElementById("layout"), 0, 0);
      const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
      const colours = new Set();
      let checksum = 0;
      pixels.forEach((pixel, index) => {
        checksum = (Math.imul(checksum, 31) + pixel) | 0;
        if (pixel !== pixels[index - 1] && pixel === pixels[index + 1]) colours.add(pixel);
      });
      const hex = (pixel) =>
        `#${[0, 8, 16].map((shift) => ((pixel >> shift) & 255).toString(16).padStart(2, "0")).join("")}`;
      return { checksum, colours: [...colours].map(hex) };
    });
  }

  async checksum() {
    return (await this.layout()).checksum;
  }

  /** Waits for the layout to differ from `before` and to come to rest. */
  async newChecksum(before) {
    let last;
    await eventually(async () => {
      await this.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 50)));
      const previous = last;
      last = await this.checksum();
      return last === previous && last !== before;
    }).toBe(true);
    return last;
  }

  /** Checks that the command on the page writes the placement that the page offers. */
  async expectSameAsCommand(output, cwd) {
    const path = join(this.folder, output);
    const command = await this.text("#command");
    const [offered] = await Promise.all([this.download("Placement"), shell(`${command} -o '${path}'`, cwd)]);
    expect(String(offered)).toBe(readFileSync(path, "utf8"));
  }
}
