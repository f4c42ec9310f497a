/** Start-up dominates the time of smaller designs, so speed against a peer is also given without them. */
const LARGE_CELLS = 10_000;

const yesOrNo = (value) => (value === undefined ? undefined : value ? "yes" : "NO");
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** A column that gets a geometric mean and a worst case. */
const ratio = (heading, of, worst = Math.max) => ({ heading, digits: 3, of, worst });
const peerSpeedUp = ({ run, peer }) => (peer?.hpwl ? peer.processSeconds / run.processSeconds : undefined);

const RUN_COLUMNS = [
  { heading: "Cells", digits: 0, of: ({ run }) => run.cells },
  { heading: "HPWL", digits: 0, of: ({ run }) => run.hpwl },
  { heading: "Below random (%)", digits: 1, of: ({ run }) => 100 * (1 - run.hpwl / run.initialHpwl) },
];

const MEASUREMENT_COLUMNS = [
  { heading: "Confirmed", of: ({ confirmed }) => yesOrNo(confirmed) },
  { heading: "Placing (s)", digits: 2, of: ({ run }) => run.seconds },
  { heading: "Process (s)", digits: 2, of: ({ run }) => run.processSeconds },
  { heading: "µs/cell", digits: 0, of: ({ run }) => (1e6 * run.processSeconds) / run.cells },
  { heading: "Peak (MB)", digits: 0, of: ({ run }) => run.peakMegabytes },
  { heading: "WASM (ns/move)", digits: 1, of: ({ run }) => 1e9 / run.comparison?.wasmMovesPerSecond },
  { heading: "TS (ns/move)", digits: 1, of: ({ run }) => 1e9 / run.comparison?.tsMovesPerSecond },
  ratio("WASM speed-up", ({ run }) => run.comparison?.wasmMovesPerSecond / run.comparison?.tsMovesPerSecond, Math.min),
  { heading: "Same on TS", of: ({ run }) => yesOrNo(run.comparison?.identical) },
  { heading: "Against (s)", digits: 2, of: ({ against }) => against?.processSeconds },
  ratio("Speed-up", ({ run, against }) => against?.processSeconds / run.processSeconds, Math.min),
  { heading: "Same placement", of: ({ against }) => yesOrNo(against?.identical) },
  { heading: "Peer HPWL", digits: 0, of: ({ peer }) => peer?.hpwl },
  { heading: "Peer legal", of: ({ peer }) => peer?.error ?? yesOrNo(peer?.legal) },
  ratio("/ peer", ({ run, peer }) => run.hpwl / peer?.hpwl),
  { heading: "Peer (s)", digits: 2, of: ({ peer }) => peer?.processSeconds },
  ratio("Speed-up on peer", peerSpeedUp, Math.min),
];

const isKnown = (value) => typeof value === "string" || Number.isFinite(value);

function setTable(set, rows) {
  const targets = [...new Set(rows.flatMap(({ design }) => Object.keys(design.targets)))];
  const columns = [
    ...RUN_COLUMNS,
    ...targets.map((name) => ratio(`/ ${name}`, ({ run, design }) => run.hpwl / design.targets[name])),
    ...MEASUREMENT_COLUMNS,
  ].filter((column) => rows.map(column.of).some(isKnown));
  const summary = (label, of) => [
    label,
    ...columns.map((column) => (column.worst ? of(rows.map(column.of).filter(isKnown), column) : null)),
  ];
  return {
    title: set,
    columns: [{ heading: "Design" }, ...columns.map(({ heading, digits }) => ({ heading, digits }))],
    rows: [
      ...rows.map((row) => [row.design.name, ...columns.map(({ of }) => (isKnown(of(row)) ? of(row) : null))]),
      summary("geometric mean", geometricMean),
      summary("worst", (values, { worst }) => worst(...values)),
    ],
    notes: rows.filter(({ run }) => !run.legal).map(({ design, run }) => `${design.name}: ${run.error ?? "not legal"}`),
  };
}

/** One table for each set. */
export function setTables(rows) {
  const sets = [...new Set(rows.map(({ design }) => design.set))];
  const tables = sets.map((set) =>
    setTable(
      set,
      rows.filter(({ design }) => design.set === set),
    ),
  );
  const speedUps = rows
    .filter(({ run }) => run.cells >= LARGE_CELLS)
    .map(peerSpeedUp)
    .filter(isKnown);
  if (speedUps.length > 0) {
    const mean = geometricMean(speedUps).toFixed(2);
    tables
      .at(-1)
      .notes.push(`Speed-up on the peer from ${LARGE_CELLS} cells, over all sets: ${mean} in geometric mean.`);
  }
  return tables;
}
