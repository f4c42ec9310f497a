import { readFileSync } from "node:fs";
import { pinX, pinY, readDesign } from "../../dist/index.js";

export const LEF = `VERSION 5.8 ;
UNITS
  DATABASE MICRONS 2000 ;
END UNITS
LAYER m1
  TYPE ROUTING ;
  PROPERTY LEF58_AREA "AREA 1 ; # END m1
    MACRO in a string ;" ;
END m1
SITE core
  CLASS CORE ;
  SIZE 0.46 BY 2 ;
END core
SITE double
  SIZE 0.46 BY 4 ;
END double
SITE io
  CLASS PAD ;
  SIZE 1 BY 1 ;
END io
MACRO INV
  CLASS CORE ;
  SIZE 0.92 BY 2 ;
  SYMMETRY X Y ;
  SITE core ;
  PIN A
    PORT
      LAYER m1 ;
      RECT 0.1 0.4 0.3 0.6 ;
    END
  END A
  PIN Y
    PORT
      LAYER m1 ;
      RECT 0.6 1 0.8 1.6 ;
    END
  END Y
  PIN vdd
    USE POWER ;
  END vdd
  OBS
    LAYER m1 ;
    RECT 0 0 0.9 0.1 ;
  END
END INV
MACRO RAM
  CLASS BLOCK ;
  SIZE 3 BY 4 ;
  PIN D[0]
    PORT
      LAYER m1 ;
      RECT 0.4 0.9 0.6 1.1 ;
    END
  END D[0]
END RAM
MACRO TAP
  CLASS CORE WELLTAP ;
  SIZE 0.46 BY 2 ;
END TAP
MACRO FILL1
  CLASS CORE ;
  SIZE 0.46 BY 2 ;
END FILL1
MACRO FILL4
  CLASS CORE SPACER ;
  SIZE 1.84 BY 2 ;
END FILL4
END LIBRARY
`;

export const DEF = `VERSION 5.8 ;
DESIGN tiny ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( 0 0 ) ( 10000 4000 ) ;
ROW r0 core 0 0 N DO 10 BY 1 STEP 460 0 ;
ROW r1 core 0 2000 FS DO 10 BY 1 STEP 460 0 ;
COMPONENTS 3 ;
- a INV + PLACED ( 0 0 ) N ;
- b INV + SOURCE USER + PLACED ( 920 2000 ) S ;
- ram RAM + FIXED ( 6000 0 ) N ;
END COMPONENTS
PINS 1 ;
- in + NET in + LAYER m1 ( 0 -50 ) ( 200 50 ) + PLACED ( 0 3000 ) N ;
END PINS
NETS 3 ;
- in ( PIN in ) ( a A ) ;
- middle ( a Y ) ( b A ) + USE SIGNAL ;
- out ( b Y ) ( ram D[0] ) ;
END NETS
END DESIGN
`;

/** Replaces each piece of text with the one after it. */
export function edit(text, ...pairs) {
  for (let i = 0; i < pairs.length; i += 2) {
    if (!text.includes(pairs[i])) throw new Error(`no "${pairs[i]}" to replace`);
    text = text.replace(pairs[i], () => pairs[i + 1]);
  }
  return text;
}

export const withComponents = (...lines) =>
  edit(DEF, "COMPONENTS 3", `COMPONENTS ${3 + lines.length}`, "END COMPONENTS", `${lines.join("\n")}\nEND COMPONENTS`);

export const withSection = (section, def = DEF) => edit(def, "NETS 3", `${section}\nNETS 3`);

export async function read(def = DEF, lef = LEF) {
  const warnings = [];
  const files = [
    { name: "t.def", data: def },
    { name: "t.lef", data: lef },
  ];
  const design = await readDesign(files, { onWarning: (message) => warnings.push(message) });
  return { design, warnings };
}

export const exampleText = (name) =>
  readFileSync(new URL(`../../../../examples/lefdef/${name}`, import.meta.url), "utf8");

/** Where the pins of each net lie in the input's placement. */
export function pinsByNet(design) {
  const { names, firstPin } = design.nets;
  const pinsOf = (net) => Array.from({ length: firstPin[net + 1] - firstPin[net] }, (_, i) => firstPin[net] + i);
  const at = (pin) => [pinX(design, design.given, pin), pinY(design, design.given, pin)];
  return Object.fromEntries(names.map((name, net) => [name, pinsOf(net).map(at)]));
}

/** The design without the DEF that it remembers. */
export const model = (design) => ({ ...design, source: undefined });

export function randomInts(seed) {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}
