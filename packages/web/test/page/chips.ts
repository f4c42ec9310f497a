import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, shell } from "../shell.js";
import { eventually } from "../visitor.js";

const library = (name) => readFileSync(join(ROOT, "examples/lefdef", name), "utf8");

const SPARE = "module spare(a, y); input a; output y; BUF b (.A(a), .Y(y)); endmodule\n";
const COUNT = `module count(clk, q);
  input clk; output [2:0] q; wire [2:0] d; wire c0, c1;
  FA a0 (.A(q[0]), .B(q[1]), .CI(q[2]), .S(d[0]), .CO(c0));
  HA a1 (.A(q[1]), .B(c0), .S(d[1]), .CO(c1));
  AND2 a2 (.A(q[2]), .B(c1), .Y(d[2]));
  ${[0, 1, 2].map((bit) => `DFF r${bit} (.CLK(clk), .D(d[${bit}]), .Q(q[${bit}]));`).join("\n")}
endmodule
`;

/** Waits until the legend has the entry, and the layout the colour of its swatch. */
async function expectDrawn(visitor, label) {
  await eventually(() => visitor.texts("#legend li")).toContain(label);
  const swatch = await visitor.page.evaluate((label) => {
    const item = [...document.querySelectorAll("#legend li")].find((item) => item.textContent === label);
    const { backgroundColor, borderColor } = item.firstChild.style;
    return backgroundColor || borderColor;
  }, label);
  const hex = `#${swatch
    .match(/\d+/g)
    .map((channel) => Number(channel).toString(16).padStart(2, "0"))
    .join("")}`;
  await eventually(async () => (await visitor.layout()).colours).toContain(hex);
}

export function chipTests({ open, scratch }) {
  it("draws and explains macros, fences and site types", async () => {
    const visitor = await open("?example=macros&effort=1");
    await visitor.runToEnd();
    expect(await visitor.text("#summary")).toContain("Checked and legal");
    expect(await visitor.texts(".notice")).toEqual([]);
    for (const label of ["Macros", "Fences", "Pads", "Free sites"]) await expectDrawn(visitor, label);
    await visitor.expectSameAsCommand("macros.def");

    await visitor.set("#design", "typed");
    for (const label of ["T0 cells", "T3 cells"]) await expectDrawn(visitor, label);
    expect(await visitor.texts("#legend li")).toContain("T3 sites");
    await visitor.set("#design", "tiny");
    await eventually(() => visitor.value("#colouring")).toBe("position");
  });

  it("shows the timing and the congestion that the command reports", async () => {
    const visitor = await open("?example=chip&effort=1");
    const reporting = shell(`${await visitor.text("#command")} --json`);
    await visitor.runToEnd();
    const { hpwl, stages, worstSlack, tns, congestion } = JSON.parse(await reporting);
    expect(await visitor.figure("#hpwl")).toBeCloseTo(hpwl, 0);
    const stageFigures = (await visitor.texts("#stage-figures th + td")).map((text) =>
      Number(text.replaceAll(",", "")),
    );
    expect(stageFigures).toEqual(stages.map(({ hpwl }) => Math.round(hpwl)));
    expect(await visitor.figure("#timing-figures dd:first-of-type")).toBeCloseTo(worstSlack, 3);
    expect(await visitor.figure("#timing-figures dd:last-of-type")).toBeCloseTo(tns, 3);
    expect(await visitor.figure("#routing-figures dd:first-of-type")).toBeCloseTo(100 * congestion.peak, 1);
    expect(await visitor.texts(".notice")).toEqual([]);
    await visitor.sees("#slack-chart svg").toContain("Slack (ns)");
    await expectDrawn(visitor, "Blockages");
    await expectDrawn(visitor, "Critical path");

    const plain = await visitor.checksum();
    await visitor.press("Congestion");
    await visitor.sees("#legend").toContain("Over 100%");
    await eventually(() => visitor.checksum()).not.toBe(plain);
    await visitor.key("#timeline", "Home");
    await visitor.sees("#legend").not.toMatch(/Over 100%|Critical path/);
    expect(String(await visitor.download("Report"))).toContain("Worst slack");
  });

  it("opens Verilog with LEF, and times it by a clock period", async () => {
    const visitor = await open("?example=tiny&effort=1");
    const files = {
      "count.v": COUNT,
      "spare.v": SPARE,
      ...Object.fromEntries(["tech.lef", "cells.lef", "cells.lib"].map((name) => [name, library(name)])),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(scratch(name), text);
    await visitor.drop(files);
    await visitor.seesError(/count.*spare|spare.*count/);
    await visitor.set("[name=top]", "count");
    await visitor.set("[name=utilization]", "0.3");
    await visitor.settle();
    expect(await visitor.text("#missing")).toMatch(/^Still needed for timing: an SDC file, or a clock period/);
    await visitor.set("[name=clockPeriod]", "0.1");
    await visitor.runToEnd();
    expect(await visitor.text("#missing")).toBe("");
    expect(await visitor.figure("#timing-figures dd:first-of-type")).toBeLessThan(0);
    expect(await visitor.text("#command")).toContain(
      "--liberty cells.lib --utilization 0.3 --top count --clock-period 0.1",
    );
    await visitor.expectSameAsCommand("count.def", scratch(""));
  });
}
