// Usage: node examples/generate.js multiplier BITS > FILE.bench
//        node examples/generate.js mesh SIDE > FILE.txt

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

const generate = { multiplier, mesh }[process.argv[2]];
const size = Number(process.argv[3]);
if (generate && Number.isInteger(size) && size >= 2) {
  console.log(generate(size).join("\n"));
} else {
  console.error("Usage: node examples/generate.js multiplier|mesh SIZE (a whole number from 2)");
  process.exitCode = 2;
}
