const pin = (name, direction, x) =>
  `  PIN ${name}\n    DIRECTION ${direction} ;\n    PORT LAYER m1 ; RECT ${x} 4 ${x + 0.2} 4.2 ; END\n  END ${name}\n`;
const supply = (name, use, y, width) =>
  `  PIN ${name}\n    USE ${use} ;\n    PORT LAYER m1 ; RECT 0 ${y - 0.2} ${width} ${y + 0.2} ; END\n  END ${name}\n`;
const macro = (name, kind, width, height, inputs, outputs) => `MACRO ${name}
  CLASS ${kind} ;
  SIZE ${width} BY ${height} ;
  SYMMETRY X Y ;
${kind === "CORE" ? "  SITE unit ;\n" : ""}${inputs.map((input, i) => pin(input, "INPUT", i / 2)).join("")}\
${outputs.map((output, i) => pin(output, "OUTPUT", width - 0.4 - i / 2)).join("")}\
${supply("VSS", "GROUND", 0, width)}${supply("VDD", "POWER", height, width)}END ${name}
`;
const layer = (name, direction, pitch) =>
  `LAYER ${name}\n  TYPE ROUTING ;\n  DIRECTION ${direction} ;\n  PITCH ${pitch} ;\n  WIDTH 0.2 ;\nEND ${name}\n`;

export const LEF = `VERSION 5.8 ;
UNITS
  DATABASE MICRONS 2000 ;
END UNITS
${layer("m1", "HORIZONTAL", 2)}${layer("m2", "VERTICAL", 1)}${layer("m3", "HORIZONTAL", 2)}SITE unit
  CLASS CORE ;
  SIZE 1 BY 10 ;
END unit
${macro("INV", "CORE", 2, 10, ["A"], ["Y"])}${macro("NAND", "CORE", 3, 10, ["A", "B"], ["Y"])}\
${macro("TIE", "CORE", 1, 10, [], ["Y"])}${macro("RAM", "BLOCK", 40, 30, ["D[0]", "D[1]"], ["Q"])}\
${macro("PAD", "PAD", 40, 30, ["A"], [])}END LIBRARY
`;

export const VERILOG = `module half (input [1:0] i, output o);
  wire n;
  NAND g (.A(i[1]), .B(i[0]), .Y(n));
  INV v (.A(n), .Y(o));
endmodule

module top (a, y, z);
  input [0:2] a;
  output y, z;
  wire [1:0] w;
  wire \\q[0] ;
  half h0 (.i(a[0:1]), .o(w[0]));
  half h1 ({w[0], a[2]}, w[1]);
  INV \\r[3] (.A(w[1]), .Y(\\q[0] ));
  INV last (.A(\\q[0] ), .Y(y));
  assign z = y;
endmodule
`;

export const NETLIST = { "top.v": VERILOG, "cells.lef": LEF };

/** Each net's name, with its pins as "cell.pin" and its ports by name. */
export function connectionsOf({ cells, nets, pins }) {
  const pinsOf = (net) =>
    Array.from(pins.cell.subarray(nets.firstPin[net], nets.firstPin[net + 1]), (cell, index) =>
      [cells.names[cell], pins.names[nets.firstPin[net] + index]].filter(Boolean).join("."),
    );
  return Object.fromEntries(nets.names.map((name, net) => [name, pinsOf(net).sort().join(" ")]));
}
