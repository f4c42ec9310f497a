import { expect, test } from "vitest";
import { CellKind, checkPlacement, readPlacement, writePlacement } from "../../dist/index.js";
import { read } from "./chip.js";
import { defOf, faultsOf, LEF, moved, plan, section } from "./floorplan.js";

const GATE = "a GATE + PLACED ( 0 0 ) N";
const withPins = (...pins) => section("PINS", ...pins) + section("NETS", "p ( a A )");
const slotsOf = ({ pinSlots }) => Array.from(pinSlots.x, (x, slot) => [x, pinSlots.y[slot]]);

test("a pin without a position is on its net, and adds no length", async () => {
  const { design, warnings } = await plan([GATE], { more: withPins("p + NET p + DIRECTION INPUT") });
  expect([design.cells.kind[1], design.given.x[1], ...design.pins.cell]).toEqual([CellKind.Terminal, NaN, 0, 1]);
  expect(design.ports).toEqual([{ cell: 1, name: "p", direction: "input" }]);
  expect(checkPlacement(design, design.given)).toMatchObject({ legal: true, hpwl: 0 });
  expect(warnings).toEqual([]);
});

test("slots go around the die on every other track, clear of placed pins and straps", async () => {
  const more = `TRACKS X 0 DO 8 STEP 20 LAYER m2 ;
    ${withPins("p", "q + FIXED ( 200 200 ) N")} ${section("SPECIALNETS", "v + ROUTED m2 4 ( 40 380 ) ( * 400 )")}`;
  const { design } = await plan([GATE], { more });
  // Pins on m2 reach 11 from their centre. Those on m3 reach 20, to have the layer's least area.
  const onLine = (axis, at) =>
    slotsOf(design)
      .filter((slot) => slot[axis] === at)
      .map((slot) => slot[1 - axis]);
  expect(onLine(1, 11)).toEqual([60, 100, 140]);
  expect(onLine(0, 180)).toEqual([50, 90, 130, 170, 230, 270, 310, 350]);
  expect(onLine(1, 389)).toEqual([120, 80]);
  expect(onLine(0, 20)).toEqual([330, 290, 250, 210, 170, 130, 90, 50]);
  expect(design.pinSlots.x).toHaveLength(21);
});

test("many pins get every track", async () => {
  const slotCount = async (pins) => {
    const more = section("PINS", ...Array.from({ length: pins }, (_, index) => `p${index}`));
    return (await plan([GATE], { more })).design.pinSlots.x.length;
  };
  expect([await slotCount(1), await slotCount(40)]).toEqual([26, 52]);
});

test.each([
  "( 0 0 ) ( 600 0 ) ( 600 300 ) ( 300 300 ) ( 300 600 ) ( 0 600 )",
  "( 0 600 ) ( 300 600 ) ( 300 300 ) ( 600 300 ) ( 600 0 ) ( 0 0 )",
])("every slot of the die %s is legal, and reads back with its whole shape at the edge", async (die) => {
  const { design } = await plan([GATE], { die, more: withPins("p") });
  expect(slotsOf(design)).toContainEqual([280, 390]);
  for (const slot of slotsOf(design)) {
    const placement = moved(design, { p: slot });
    expect(checkPlacement(design, placement).faults).toEqual([]);
    const data = writePlacement(design, placement);
    const [, layer, reachX, reachY] = /LAYER (\w+) \( \S+ \S+ \) \( (\d+) (\d+) \)/.exec(String(Buffer.from(data)));
    const [centre, reach] = layer === "m2" ? [slot[1], Number(reachY)] : [slot[0], Number(reachX)];
    expect([reach, 300 - reach, 600 - reach]).toContain(centre);
    expect(await readPlacement(design, { name: "out.def", data })).toEqual(placement);
  }
});

test("a pin keeps the layer that it names, and its other clauses", async () => {
  const before = "µ + NET p + PORT + LAYER m1 ( 0 0 ) ( 1 1 ) + USE SIGNAL";
  const { design, warnings } = await plan([GATE], { more: withPins(before) });
  const after = "µ + NET p + USE SIGNAL + LAYER m1 ( -6 -1 ) ( 6 1 ) + PLACED ( 6 55 ) N";
  const written = writePlacement(design, moved(design, { µ: [6, 55] }));
  expect(String(Buffer.from(written))).toBe(defOf([GATE], { more: withPins(after) }));
  expect((await read(written, LEF)).design.pinSlots).toBeUndefined();
  expect(warnings).toEqual([expect.stringMatching(/get a layer and shape .*: µ$/)]);
});

test("without tracks, pins stay unplaced with a warning", async () => {
  const { design, warnings } = await plan([GATE], { more: withPins("p"), lef: LEF.replace(/PITCH [^;]*;/g, "") });
  expect(design.pinSlots).toBeUndefined();
  expect(warnings).toEqual([expect.stringMatching(/stay unplaced .*: p$/)]);
});

test("new pins must lie in the die, and not on another", async () => {
  const { design } = await plan([GATE], { more: withPins("p", "q", "r + FIXED ( 0 90 ) N") });
  expect(faultsOf(design, { p: [0, 50], q: [200, 400] })).toEqual([]);
  expect(faultsOf(design, { p: [-1, 50] })).toEqual(["pin p at (-1, 50) is outside the die"]);
  expect(faultsOf(design, { p: [0, 50], q: [0, 50] })).toEqual(["pin q at (0, 50) lies on pin p"]);
  expect(faultsOf(design, { p: [0, 90] })).toEqual(["pin p at (0, 90) lies on pin r"]);
});
