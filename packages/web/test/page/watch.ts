import { writeFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, it } from "vitest";
import { shell } from "../shell.js";
import { eventually } from "../visitor.js";

export function watchingTests({ open, scratch }) {
  it("opens on a run in which order grows for about ten seconds, and keeps its settings to that design", async () => {
    const visitor = await open();
    expect(await visitor.text("#intro")).toContain("Press Run");
    const initial = await visitor.figure("#hpwl");
    const pace = Number(await visitor.value("#pace"));
    await visitor.runToEnd();
    const [heading, ...steps] = String(await visitor.download("Step log"))
      .trimEnd()
      .split("\n")
      .map((line) => line.split("\t"));
    const lengths = steps.map((step) => Number(step[heading.findIndex((name) => /hpwl/i.test(name))]));
    const gainAt = (share) => (initial - lengths[Math.floor(share * steps.length)]) / (initial - lengths.at(-1));
    expect(gainAt(0.02)).toBeLessThan(0.33);
    expect(gainAt(0.25)).toBeLessThan(0.75);
    expect(lengths.at(-1)).toBeLessThan(initial / 4);
    expect(Math.abs(steps.length * pace - 10_000)).toBeLessThan(3000);
    await visitor.sees("#cooling-chart svg").toContain("Temperature");
    expect(await visitor.text("#stage-figures")).toBe("");

    await visitor.set("#design", "tiny");
    await visitor.sees("#command").toBe("anneal place examples/tiny-grid.txt");
    expect(await visitor.text("#intro")).toBe("");
  });

  it("steps, pauses, scrubs and paces, and still ends where the command does", async () => {
    const visitor = await open("?seed=7&effort=2");
    const initial = await visitor.figure("#hpwl");
    await visitor.press("Step");
    await visitor.sees("#moment").toBe("Annealing, step 1");
    await visitor.page.keyboard.press(".");
    await visitor.sees("#moment").toBe("Annealing, step 2");

    await visitor.press("Resume");
    await visitor.sees("#moment").not.toBe("Annealing, step 2");
    await visitor.press("Pause");
    await sleep(150);
    const paused = await visitor.text("#moment");
    await sleep(250);
    expect(await visitor.text("#moment")).toBe(paused);

    await visitor.key("#timeline", "Home");
    await visitor.sees("#moment").toBe("Start");
    expect(await visitor.figure("#hpwl")).toBe(initial);
    const start = await visitor.newChecksum();

    await visitor.runToEnd();
    expect(await visitor.figure("#hpwl")).toBeLessThan(initial / 2);
    await visitor.expectSameAsCommand("paced.pl");
    await visitor.sees("#stage-chart svg").toMatch(/Analytic start.*Legalisation.*Annealing/s);
    expect(await visitor.texts("#stage-figures th")).toEqual(["Start", "Analytic start", "Legalisation", "Annealing"]);
    expect(await visitor.figure("#stage-figures tr:first-child th + td")).toBe(initial);
    expect(await visitor.figure("#stage-figures tr:last-child th + td")).toBe(await visitor.figure("#hpwl"));

    const final = await visitor.newChecksum(start);
    expect((await visitor.layout()).colours.length).toBeGreaterThan(50);
    await visitor.key("#timeline", "Home");
    await eventually(() => visitor.checksum()).not.toBe(final);
    await visitor.key("#timeline", "End");
    await eventually(() => visitor.checksum()).toBe(final);

    await visitor.press("Step");
    await visitor.sees("#moment").toBe("Annealing, step 1");
    await sleep(200);
    expect(await visitor.text("#moment")).toBe("Annealing, step 1");
  });

  it("shows a run's warnings until the next run", async () => {
    const visitor = await open("?example=tiny&schedule=classic&cooling-rate=0.3&effort=1");
    await visitor.runToEnd();
    await visitor.sees(".notice.warning").toMatch(/effort/i);
    expect(await visitor.text(".notice.warning")).not.toContain("--");
    await visitor.set("[name=effort]", "");
    await visitor.runToEnd();
    expect(await visitor.texts(".notice")).toEqual([]);
  });

  it("keeps a legal result when a paused run is stopped", async () => {
    const visitor = await open("?example=mesh&schedule=classic&cooling-rate=0.5");
    await visitor.press("Step");
    await visitor.sees("#moment").toBe("Annealing, step 1");
    await visitor.press("Stop");
    await visitor.reach("Stopped");
    writeFileSync(scratch("stopped.pl"), await visitor.download("Placement"));
    const check = JSON.parse(await shell(`anneal check examples/mesh.txt '${scratch("stopped.pl")}' --json`));
    expect(check).toMatchObject({ legal: true, hpwl: await visitor.figure("#hpwl") });
  });

  it("carries settings to the URL and the command, and refuses wrong ones", async () => {
    const visitor = await open("?example=tiny&cooling-rate=1");
    await visitor.press("Run");
    await visitor.seesError(/Cooling rate must be a number, above 0 and below 1, not 1/);

    await visitor.set("[name=schedule]", "classic");
    expect(await visitor.text("#schedule-help")).toMatch(/Classic: the textbook schedule/);
    const helps = await visitor.page.$$eval(".field .help", (nodes) => nodes.map((node) => node.textContent));
    expect(helps.filter((help) => !/^[A-Z].* .*\.$/.test(help))).toEqual([]);
    await visitor.set("[name=coolingRate]", "0.8");
    await visitor.press("Weights");
    await visitor.page.type("[name=xWeight]", "2");
    await visitor.press("Advanced");
    await visitor.set("[name=backend]", "ts");
    await visitor.reload();
    expect(await visitor.text("#command")).toBe(
      "anneal place examples/tiny-grid.txt --schedule classic --backend ts --x-weight 2 --cooling-rate 0.8",
    );
    await visitor.runToEnd();
    await visitor.expectSameAsCommand("set.pl");

    await visitor.press("Reset");
    expect(await visitor.page.evaluate(() => location.search)).toBe("?example=tiny");
  });

  it("downloads the step log, picture, animation and report of the run as it was made, and marks it stale", async () => {
    const visitor = await open("?example=tiny&seed=3&schedule=classic&cooling-rate=0.3");
    await visitor.runToEnd();
    await visitor.set("[name=seed]", "4");
    expect(await visitor.text(".stale-note")).toMatch(/^Stale/);
    const hpwl = await visitor.text("#hpwl");
    const log = String(await visitor.download("Step log"));
    expect(log.trimEnd().split("\n").at(-1).split("\t")).toContain(hpwl);
    expect(String(await visitor.download("Coordinates")).split("\n")[0]).toBe(hpwl);
    expect((await visitor.download("Picture")).toString("latin1", 1, 4)).toBe("PNG");
    expect((await visitor.download("GIF")).toString("latin1", 0, 6)).toBe("GIF89a");
    expect(String(await visitor.download("Report"))).toContain("anneal place examples/tiny-grid.txt --seed 3");
    await visitor.set("[name=seed]", "3");
    expect(await visitor.text(".stale-note")).toBe("");
  });

  it("names the cell that is hovered, selected or found, and zooms by keyboard", async () => {
    const visitor = await open("?example=tiny&effort=1");
    const { page } = visitor;
    await page.type("#find", "21");
    await visitor.sees("#cell-card").toMatch(/^21At x \d, y \d · 3 nets/);
    const [, column, row] = (await visitor.text("#cell-card")).match(/x (\d), y (\d)/).map(Number);
    await visitor.key("#layout", "Escape");
    await visitor.sees("#cell-card").toBe("");

    const fitted = await visitor.newChecksum();
    await page.keyboard.press("=");
    await eventually(() => visitor.checksum()).not.toBe(fitted);
    await page.keyboard.press("0");
    await eventually(() => visitor.checksum()).toBe(fitted);

    // The example has 6 columns and 5 rows, centred, with y upwards.
    const { x, y, width, height } = await (await page.$("#layout")).boundingBox();
    const site = Math.min(width / 6, height / 5);
    await page.mouse.move(x + width / 2 + (column - 2.5) * site, y + height / 2 - (row - 2) * site);
    await visitor.sees("#cell-card strong").toBe("21");
    await page.mouse.down();
    await page.mouse.up();
    await page.mouse.move(0, 0);
    await sleep(100);
    expect(await visitor.text("#cell-card strong")).toBe("21");
  });

  it("fits a phone with the settings one tap away, and remembers the theme", async () => {
    const visitor = await open("?example=tiny&effort=1", { width: 360, height: 740 });
    const { page } = visitor;
    const overflow = () =>
      page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
    for (const name of ["Race", "Sweep", "Watch"]) {
      await visitor.press(name);
      expect(await overflow()).toBe(0);
    }
    const isInSight = (selector) =>
      page.$eval(selector, (node) => {
        const { x, y, width, height } = node.getBoundingClientRect();
        return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      });
    expect(await Promise.all(["#run", "#settings-toggle", "[name=schedule]"].map(isInSight))).toEqual([
      true,
      true,
      false,
    ]);
    await visitor.press("Settings");
    expect(await isInSight("[name=schedule]")).toBe(true);
    expect(await overflow()).toBe(0);

    const scheme = () => page.evaluate(() => getComputedStyle(document.body).colorScheme);
    const before = await scheme();
    await visitor.press("Dark theme");
    await visitor.reload();
    expect([before, await scheme()].sort()).toEqual(["dark", "light"]);
  });

  it("races the backends to identical placements", async () => {
    const visitor = await open("?example=tiny&effort=1");
    await visitor.key("[role=tab]", "ArrowRight");
    await visitor.press("Start race");
    await visitor.sees("#race-verdict").toMatch(/WebAssembly ran at [\d.]+× .* identical/);
    const [wasm, ts] = await visitor.texts(".lane dd:first-of-type");
    expect(wasm).toMatch(/^[1-9]/);
    expect(ts).toBe(wasm);
  });

  it("sweeps the cooling rate to the figures of the command line, with the time left and downloads", async () => {
    const visitor = await open("?example=tiny");
    await visitor.press("Sweep");
    await visitor.page.evaluate(() => {
      const status = document.getElementById("sweep-status");
      window.statuses = [];
      new MutationObserver(() => window.statuses.push(status.textContent)).observe(status, { childList: true });
    });
    await visitor.press("Start sweep");
    const place = (seed) =>
      shell(`anneal place examples/tiny-grid.txt --schedule classic --cooling-rate 0.75 --seed ${seed} --json`);
    const mean = (await Promise.all([1, 2, 3].map(place))).reduce((sum, json) => sum + JSON.parse(json).hpwl, 0) / 3;
    await visitor.sees("#sweep-status").toMatch(/^15 runs in /);
    expect((await visitor.page.evaluate(() => window.statuses)).join()).toMatch(/Run 8 of 15, about \d+ s left/);
    expect(await visitor.text("#sweep-table tr:nth-child(5) td:nth-child(2)")).toBe("3");
    expect(await visitor.figure("#sweep-table tr:first-child td:nth-child(3)")).toBeCloseTo(mean, 1);
    await visitor.sees("#sweep-chart svg").toMatch(/cooling rate/i);
    const [, firstRow] = String(await visitor.download("Download table")).split("\n");
    expect(firstRow.split(",").slice(0, 3).map(Number)).toEqual([0.75, 3, expect.closeTo(mean, 1)]);
    expect(String(await visitor.download("Download chart"))).toMatch(/<svg.*Design: tiny-grid, Schedule: classic/s);
    await visitor.set("[name=seed]", "9");
    expect(await visitor.text(".stale-note")).toMatch(/^Stale.*sweep/);
  });
}
