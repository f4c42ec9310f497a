import { writeFileSync } from "node:fs";
import { expect, it } from "vitest";
import { describeInBrowser, download, placementByCommand, press, reach, runToEnd, shell, textOf } from "./browser.js";

const figure = async (page, selector) => Number((await page.textContent(selector)).replaceAll(",", ""));
const picture = async (page) => (await page.locator("#layout").screenshot()).toString("base64");

describeInBrowser("watching a run", ({ open, scratch }) => {
  it("steps, pauses, scrubs and paces, and still ends where the command does", async () => {
    const page = await open("?seed=7&effort=2");
    const initial = await figure(page, "#hpwl");
    await press(page, "Step");
    await textOf(page, "#moment").toBe("Annealing, step 1");
    await page.keyboard.press(".");
    await textOf(page, "#moment").toBe("Annealing, step 2");

    await page.selectOption("#pace", "Slow");
    await press(page, "Resume");
    await textOf(page, "#moment").not.toBe("Annealing, step 2");
    await press(page, "Pause");
    await page.waitForTimeout(300);
    const paused = await page.textContent("#moment");
    await page.waitForTimeout(600);
    expect(await page.textContent("#moment")).toBe(paused);

    await page.locator("#timeline").press("Home");
    await textOf(page, "#moment").toBe("Start");
    expect(await figure(page, "#hpwl")).toBe(initial);

    await runToEnd(page);
    expect(await figure(page, "#hpwl")).toBeLessThan(initial / 2);
    expect(String(await download(page, "Placement"))).toBe(await placementByCommand(page, scratch("paced.pl")));

    const final = await picture(page);
    await page.locator("#timeline").press("Home");
    await expect.poll(() => picture(page)).not.toBe(final);
    await page.locator("#timeline").press("End");
    await expect.poll(() => picture(page)).toBe(final);

    await press(page, "Step");
    await textOf(page, "#moment").toBe("Annealing, step 1");
    await page.waitForTimeout(300);
    expect(await page.textContent("#moment")).toBe("Annealing, step 1");
  });

  it("keeps a legal result when a paused run is stopped", async () => {
    const page = await open("?example=mesh&schedule=classic");
    await press(page, "Step");
    await textOf(page, "#moment").toBe("Annealing, step 1");
    await press(page, "Stop");
    await reach(page, "Stopped");
    writeFileSync(scratch("stopped.pl"), await download(page, "Placement"));
    const check = JSON.parse(shell(`anneal check examples/mesh.txt '${scratch("stopped.pl")}' --json`));
    expect(check).toMatchObject({ legal: true, hpwl: await figure(page, "#hpwl") });
  });

  it("carries settings to the URL and the command, and refuses wrong ones", async () => {
    const page = await open("?example=tiny&cooling-rate=1");
    await press(page, "Run");
    await textOf(page, ".notice.error").toContain("Cooling rate must be a number, above 0 and below 1, not 1");

    await page.getByLabel("Schedule", { exact: true }).selectOption("classic");
    await page.getByLabel("Cooling rate", { exact: true }).fill("0.8");
    await page.getByText("Weights").click();
    await page.getByLabel("X weight").fill("2");
    await page.getByLabel("Backend").selectOption("ts");
    await page.reload();
    await reach(page, "Ready");
    expect(await page.textContent("#command")).toBe(
      "anneal place examples/tiny-grid.txt --schedule classic --backend ts --x-weight 2 --cooling-rate 0.8",
    );
    await runToEnd(page);
    expect(String(await download(page, "Placement"))).toBe(await placementByCommand(page, scratch("set.pl")));

    await press(page, "Reset");
    expect(new URL(page.url()).search).toBe("?example=tiny");
  });

  it("downloads the step log, picture, animation and report of the run as it was made", async () => {
    const page = await open("?example=tiny&seed=3&schedule=classic&cooling-rate=0.5");
    await runToEnd(page);
    await page.getByLabel("Seed").fill("4");
    const hpwl = await page.textContent("#hpwl");
    const log = String(await download(page, "Step log"))
      .trimEnd()
      .split("\n");
    expect(log.at(-1).split("\t")).toContain(hpwl);
    expect(String(await download(page, "Coordinates")).split("\n")[0]).toBe(hpwl);
    expect((await download(page, "Picture")).toString("latin1", 1, 4)).toBe("PNG");
    expect((await download(page, "GIF")).toString("latin1", 0, 6)).toBe("GIF89a");
    expect(String(await download(page, "Report"))).toContain("anneal place examples/tiny-grid.txt --seed 3");
  });

  it("names the cell that is hovered, selected or found, and zooms by keyboard", async () => {
    const page = await open("?example=tiny");
    const { x, y, width, height } = await page.locator("#layout").boundingBox();
    await page.getByLabel("Find a cell").fill("21");
    await textOf(page, "#cell-card").toMatch(/^21At x \d, y \d · 3 nets/);
    const [column, row] = (await page.textContent("#cell-card"))
      .match(/x (\d), y (\d)/)
      .slice(1)
      .map(Number);
    await page.locator("#layout").press("Escape");
    await textOf(page, "#cell-card").toBe("");

    const fitted = await picture(page);
    await page.keyboard.press("+");
    await expect.poll(() => picture(page)).not.toBe(fitted);
    await page.keyboard.press("0");
    await expect.poll(() => picture(page)).toBe(fitted);

    // The example has 6 columns and 5 rows, centred, with y upwards.
    const site = Math.min(width / 6, height / 5);
    await page.mouse.move(x + width / 2 + (column - 2.5) * site, y + height / 2 - (row - 2) * site);
    await textOf(page, "#cell-card strong").toBe("21");
    await page.mouse.down();
    await page.mouse.up();
    await page.mouse.move(0, 0);
    await page.waitForTimeout(100);
    await textOf(page, "#cell-card strong").toBe("21");
  });

  it("fits a phone, and remembers the theme", async () => {
    const page = await open("", { viewport: { width: 360, height: 740 }, colorScheme: "light" });
    for (const name of ["Race", "Sweep", "Watch"]) {
      await page.getByRole("tab", { name }).click();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    await press(page, "Dark theme");
    await page.reload();
    await reach(page, "Ready");
    expect(await page.evaluate(() => getComputedStyle(document.body).colorScheme)).toBe("dark");
  });

  it("races the backends to identical placements", async () => {
    const page = await open("?example=mesh&effort=1");
    await page.getByRole("tab", { name: "Watch" }).press("ArrowRight");
    await press(page, "Start race");
    await textOf(page, "#race-verdict").toMatch(/WebAssembly ran at [\d.]+× .* identical/);
    const [wasm, ts] = await page.locator(".lane dd:first-of-type").allTextContents();
    expect(wasm).toMatch(/^[1-9]/);
    expect(ts).toBe(wasm);
  });

  it("sweeps the cooling rate to the figures of the command line", async () => {
    const page = await open("?example=tiny");
    await page.getByRole("tab", { name: "Sweep" }).click();
    await press(page, "Start sweep");
    await textOf(page, "#sweep-table tr:nth-child(5) td:nth-child(2)").toBe("3");
    const place = (seed) =>
      shell(`anneal place examples/tiny-grid.txt --schedule classic --cooling-rate 0.75 --seed ${seed} --json`);
    const mean = [1, 2, 3].reduce((sum, seed) => sum + JSON.parse(place(seed)).hpwl, 0) / 3;
    expect(await figure(page, "#sweep-table tr:first-child td:nth-child(3)")).toBeCloseTo(mean, 1);
    expect(await page.textContent("#sweep-chart svg")).toMatch(/cooling rate/i);
  });
});
