// Usage: node examples/generate.js multiplier BITS > FILE.bench
//        node examples/generate.js mesh SIDE > FILE.txt
//        node examples/generate.js typed SIDE > FILE.txt
//        node examples/generate.js filter TAPS > FILE.def      (for the LEFs in examples/lefdef)

const range = (count) => Array.from({ length: count }, (_, i) => i);

/** An unsigned multiplier that adds up its partial products one column at a time. */
function multiplier(bits) {
  const gates = [];
  const gate = (type, ...inputs) => {
    const output = `n${gates.length}`;
    gates.push(`${output} = ${type}(${inputs.join(", ")})`);
    return output;
  };
  const add = (a, b, carryIn) => {
    const sum = gate("XOR", a, b);
    if (!carryIn) return { sum, carry: gate("AND", a, b) };
    return { sum: gate("XOR", sum, carryIn), carry: gate("NAND", gate("NAND", a, b), gate("NAND", sum, carryIn)) };
  };

  const columns = range(2 * bits).map(() => []);
  for (const i of range(bits)) for (const j of range(bits)) columns[i + j].push(gate("AND", `a${i}`, `b${j}`));
  columns.forEach((column, bit) => {
    while (column.length > 1) {
      const { sum, carry } = add(...column.splice(0, 3));
      column.unshift(sum);
      columns[bit + 1].push(carry);
    }
    gates.push(`p${bit} = BUFF(${column[0]})`);
  });
  return [
    `# p = a x b for ${bits}-bit numbers, from: node examples/generate.js multiplier ${bits}`,
    ...["a", "b"].flatMap((operand) => range(bits).map((bit) => `INPUT(${operand}${bit})`)),
    ...range(2 * bits).map((bit) => `OUTPUT(p${bit})`),
    ...gates,
  ];
}

/** Each cell is wired to its neighbours in a square, so the best placement is that square: one unit of wire a net. */
function mesh(side) {
  const cells = side * side;
  const nets = range(cells).flatMap((cell) => [
    ...((cell + 1) % side ? [`2 ${cell} ${cell + 1}`] : []),
    ...(cell + side < cells ? [`2 ${cell} ${cell + side}`] : []),
  ]);
  return [`${cells} ${nets.length} ${side + 2} ${side + 2}`, ...nets];
}

/** A mesh whose cells have the types of the sites that they would take in a square, with pins around the chip. */
function typed(side) {
  const siteTypes = ["01020", "10101", "02302", "10100", "00000"];
  const size = side + 5;
  const cells = range(side * side).map((cell) => `T${siteTypes[Math.floor(cell / side) % 5][(cell % side) % 5]}`);
  const wired = range(side)
    .filter((index) => index % 3 === 1)
    .flatMap((index) => [
      { at: `0 ${index + 1}`, cell: index * side },
      { at: `${index + 1} 0`, cell: index },
      { at: `${size - 1} ${index + 1}`, cell: index * side + side - 1 },
      { at: `${index + 1} ${size - 1}`, cell: (side - 1) * side + index },
    ]);
  const components = [...cells, ...wired.map(({ at }) => `${at} P`)].map((words, id) => `${id} ${words}`);
  const nets = [...mesh(side).slice(1), ...wired.map(({ cell }, pin) => `2 ${cell} ${cells.length + pin}`)];
  return [`${components.length} ${nets.length} ${size} ${size} ${wired.length}`, ...components, ...nets];
}

/** An FIR filter for 3-bit samples. Each tap looks its product up in a ROM and adds it to the sum so far. */
function filterNetlist(taps) {
  const sumBits = 8 + Math.ceil(Math.log2(taps));
  const components = [];
  const nets = new Map();
  const connect = (net, owner, pin) => nets.set(net, [...(nets.get(net) ?? []), `( ${owner} ${pin} )`]);
  const add = (name, master, pins) => {
    components.push({ name, master });
    for (const [pin, net] of Object.entries(pins)) if (net) connect(net, name, pin);
  };
  const bus = (name, bits) => range(bits).map((bit) => `${name}${bit}`);
  const busPins = (pin, signals) => Object.fromEntries(signals.map((net, bit) => [`${pin}[${bit}]`, net]));

  let [sample, sum] = [bus("x", 3), []];
  const ports = ["clk", ...sample].map((name) => ({ name, direction: "INPUT" }));
  for (const tap of range(taps).map((index) => `tap${index}`)) {
    const register = (name, inputs) =>
      inputs.map((D, bit) => {
        add(`${tap}_${name}_reg${bit}`, "DFF", { CLK: `${tap}_clk`, D, Q: `${tap}_${name}${bit}` });
        return `${tap}_${name}${bit}`;
      });
    add(`${tap}_clock`, "BUF", { A: "clk", Y: `${tap}_clk` });
    sample = register("sample", register("delay", sample));
    const product = bus(`${tap}_product`, 8);
    add(`rom${tap.slice(3)}`, "ROM", { ...busPins("A", sample), ...busPins("Q", product) });
    let carry;
    const next = range(sumBits).flatMap((bit) => {
      const [A, B, CI] = [product[bit], sum[bit], carry].filter(Boolean);
      carry = B && bit < sumBits - 1 ? `${tap}_carry${bit}` : undefined;
      if (B) add(`${tap}_add${bit}`, CI ? "FA" : "HA", { A, B, CI, S: `${tap}_next${bit}`, CO: carry });
      return B ? `${tap}_next${bit}` : (A ?? []);
    });
    sum = register("sum", next);
  }
  ports.push(...sum.map((name) => ({ name, direction: "OUTPUT" })));
  for (const { name } of ports) connect(name, "PIN", name);
  return { components, nets, ports };
}

/** The filter with its ROMs and pins still to place, and the logic of its last tap in a fence. In nanometres. */
function filter(taps) {
  const { components, nets, ports } = filterNetlist(taps);
  const [margin, rowHeight, pitch, areaPerTap] = [4000, 4000, 500, 1.75e9];
  const rows = Math.round(Math.sqrt(taps * areaPerTap) / rowHeight) - 2;
  const sites = Math.ceil((taps * areaPerTap) / (rows * rowHeight * pitch));
  const [right, top] = [margin + sites * pitch, margin + rows * rowHeight];
  const tracks = (axis, length, layers) =>
    `TRACKS ${axis} 250 DO ${(length + margin) / pitch} STEP ${pitch} LAYER ${layers} ;`;
  const section = (name, lines) => [
    `${name} ${lines.length} ;`,
    ...lines.map((line) => `  - ${line} ;`),
    `END ${name}`,
  ];
  return [
    `# A ${taps}-tap filter, from: node examples/generate.js filter ${taps}`,
    ...["VERSION 5.8 ;", 'BUSBITCHARS "[]" ;', "DESIGN filter ;", "UNITS DISTANCE MICRONS 1000 ;"],
    `DIEAREA ( 0 0 ) ( ${right + margin} ${top + margin} ) ;`,
    ...range(rows).map(
      (row) =>
        `ROW row${row} core ${margin} ${margin + row * rowHeight} ${row % 2 ? "FS" : "N"} DO ${sites} BY 1 STEP ${pitch} 0 ;`,
    ),
    tracks("X", right, "metal2"),
    tracks("Y", top, "metal1 metal3"),
    ...section("REGIONS", [
      `output ( ${right - 40_000} ${margin} ) ( ${right} ${margin + 7 * rowHeight} ) + TYPE FENCE`,
    ]),
    ...section(
      "COMPONENTS",
      components.map(({ name, master }) => `${name} ${master}${master === "ROM" ? " + HALO 1000 0 1000 0" : ""}`),
    ),
    ...section(
      "PINS",
      ports.map(({ name, direction }) => `${name} + NET ${name} + DIRECTION ${direction}`),
    ),
    ...section(
      "NETS",
      [...nets].map(([name, pins]) => `${name} ${pins.join(" ")}`),
    ),
    ...section("GROUPS", [`last_tap tap${taps - 1}_* + REGION output`]),
    "END DESIGN",
  ];
}

const generate = { multiplier, mesh, typed, filter }[process.argv[2]];
const size = Number(process.argv[3]);
if (generate && Number.isInteger(size) && size >= 2) {
  console.log(generate(size).join("\n"));
} else {
  console.error("Usage: node examples/generate.js multiplier|mesh|typed|filter SIZE (a whole number from 2)");
  process.exitCode = 2;
}
