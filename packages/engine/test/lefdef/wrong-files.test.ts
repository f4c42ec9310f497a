import { expect, test } from "vitest";
import { InputError } from "../../dist/index.js";
import { DEF, edit, LEF, read, withSection } from "./chip.js";

async function expectRefusal(reading, place, reason) {
  const error = await reading.catch((error) => error);
  expect(error).toBeInstanceOf(InputError);
  expect(`${error.file}:${error.line}`).toBe(place);
  expect(error.reason).toMatch(reason);
}

test.each([
  ["- b INV", "- b NAND", 9, /macro NAND of component b is in none of the LEF files/],
  ["r1 core", "r1 other", 6, /site other .* technology LEF/],
  ["- b INV", "- a INV", 9, /component a is defined twice/],
  ["END PINS", "- in + NET in ;\nEND PINS", 14, /pin in is defined twice/],
  ["( b A )", "( c A )", 17, /component c, which is not in COMPONENTS/],
  ["( b A )", "( b Z )", 17, /pin Z of b, which macro INV lacks/],
  ["( b A )", "( b )", 17, /a component and a pin|expected SYNTHESIZED/],
  ["( PIN in )", "( PIN inn )", 16, /pin inn/],
  ["( 0 0 ) N ;", "( 0 0 ) N", 9, /expected "\+" or ";", found "-"/],
  ["4000 ) ;", "4000 )", 5, /";" at the end of DIEAREA/],
  ["( 920 2000 )", "( 920,5 2000 )", 9, /expected an x coordinate, found "920,5"/],
  ["( 920 2000 )", "( 1e300 2000 )", 9, /at most/],
  ["2000 ) S", "2000 ) R180", 9, /an orientation/],
  ["+ FIXED", "+ FIXD", 10, /a component clause/],
  ["+ SOURCE USER", "+ UNPLACED", 9, /two placement clauses/],
  ["ROW r1", "ROWS r1", 6, /a DEF statement/],
  ["UNITS DISTANCE MICRONS 1000 ;", "", 20, /no UNITS/],
  ["MICRONS 1000", "MICRONS 0", 3, /at least 1/],
  ["END NETS\nEND DESIGN\n", "", 18, /truncated/],
  ["END DESIGN\n", "", 19, /END DESIGN, but the file ends/],
  ["2000 FS", "2000 E", 6, /row r1 is turned/],
  ["FS DO 10 BY 1", "FS DO 1 BY 1000000000000", 6, /limit of 1,000,000 rows/],
  ["FS DO 10", "FS DO 1000000000000", 6, /limit of 1,000,000,000 sites/],
  ["+ SOURCE USER", "+ REGION left", 9, /region left is not in REGIONS/],
])("DEF with %j as %j", (from, to, line, reason) => expectRefusal(read(edit(DEF, from, to)), `t.def:${line}`, reason));

test.each([
  ["REGIONS 1 ; - cpu ( 0 0 ) ( 9 9 ) + TYPE WALL ; END REGIONS", /FENCE or GUIDE/],
  ["REGIONS 1 ; - cpu ( 0 0 ) ; END REGIONS", /an x coordinate/],
  ["GROUPS 1 ; - g a* + REGION cpu ; END GROUPS", /region cpu is not in REGIONS/],
  ["BLOCKAGES 1 ; - PLACEMENT + PARTIAL 120 RECT ( 0 0 ) ( 9 9 ) ; END BLOCKAGES", /from 0 to 100/],
  ["BLOCKAGES 1 ; - PLACEMENT CIRCLE ( 0 0 ) 9 ; END BLOCKAGES", /RECT in a placement blockage/],
  ["SPECIALNETS 2 ; - p + ROUTED m1 9 ( 0 0 ) ( 9 * ) - g ; END SPECIALNETS", /";" before the next statement/],
  ["TRACKS Z 0 DO 9 STEP 9 LAYER m1 ;", /X or Y/],
])("the constraint %j", (section, reason) => expectRefusal(read(withSection(section)), "t.def:15", reason));

test.each([
  ["SIZE 0.92 BY 2 ;", "", 45, /macro INV has no SIZE/],
  ["SIZE 0.92 BY 2", "SIZE 0,92 BY 2", 23, /expected a width/],
  ["SIZE 0.92 BY 2", "SIZE -1 BY 2", 23, /negative/],
  ["SIZE 0.46 BY 4", "SIZE 0 BY 4", 16, /site double needs a SIZE/],
  ["END INV", "", 46, /END of macro INV/],
  ["END A", "END B", 31, /expected END A, found "B"/],
  ["0.3 0.6 ;", "0.3 ;", 29, /a y coordinate/],
  ["0.3 0.6 ;", "0.3 0.6", 30, /expected ";"/],
  ["CLASS CORE ;\n  SIZE 0.92", "CLASS CORE\n  SIZE 0.92", 23, /expected ";"/],
  ["END FILL4\nEND LIBRARY\n", "", 66, /truncated/],
])("LEF with %j as %j", (from, to, line, reason) =>
  expectRefusal(read(DEF, edit(LEF, from, to)), `t.lef:${line}`, reason),
);

test("a missing macro asks for a LEF file, and names the others that are missing", async () => {
  const error = await read(edit(DEF, "b INV", "b NOR", "ram RAM", "ram ROM")).catch((error) => error);
  expect(error).toMatchObject({ missing: ["lef"], reason: expect.stringMatching(/macro NOR .*also missing: ROM/) });
});

test("a pad needs a position", () => {
  const reading = read(edit(DEF, " + FIXED ( 6000 0 ) N", ""), edit(LEF, "CLASS BLOCK", "CLASS PAD INPUT"));
  return expectRefusal(reading, "t.def:10", /ram has no position.* place it in the floorplan/);
});
