const yesOrNo = (value) => (value === undefined ? undefined : value ? "yes" : "NO");
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** A column that gets a geometric mean and a worst case. */
const ratio = (heading, of, worst = Math.max) => ({ heading, digits: 3, of, worst });
const peerSpeedUp = ({ run, peer }) => (peer?.hpwl ? peer.processSeconds / run.processSeconds : undefined);

const RUN_COLUMNS = [
  { heading: "Cells", digits: 0, of: ({ run }) => run.cells },
  { heading: "HPWL", digits: 0, of: ({ run }) => run.hpwl },
];

const MEASUREMENT_COLUMNS = [
  { heading: "Legal", of: ({ isLegal }) => yesOrNo(isLegal) },
  { heading: "Placing (s)", digits: 2, of: ({ run }) => run.seconds },
  { heading: "Process (s)", digits: 2, of: ({ run }) => run.processSeconds },
  { heading: "Peak (MB)", digits: 0, of: ({ run }) => run.peakMegabytes },
  ratio("/ against", ({ run, against }) => run.hpwl / against?.hpwl),
  { heading: "Against (s)", digits: 2, of: ({ against }) => against?.processSeconds },
  ratio("Speed-up", ({ run, against }) => against?.processSeconds / run.processSeconds, Math.min),
  ratio("Annealing speed-up", ({ run, against }) => against?.annealSeconds / run.annealSeconds, Math.min),
  { heading: "Same placement", of: ({ against }) => yesOrNo(against?.identical) },
  { heading: "Peer HPWL", digits: 0, of: ({ peer }) => peer?.hpwl },
  { heading: "Peer legal", of: ({ peer }) => peer?.error ?? yesOrNo(peer?.legal) },
  ratio("/ peer", ({ run, peer }) => run.hpwl / peer?.hpwl),
  { heading: "Peer (s)", digits: 2, of: ({ peer }) => peer?.processSeconds },
  ratio("Speed-up on peer", peerSpeedUp, Math.min),
];

const isKnown = (value) => typeof value === "string" || Number.isFinite(value);

function setTable(set, rows) {
  const references = [...new Set(rows.flatMap(({ design }) => Object.keys(design.references)))];
  const columns = [
    ...RUN_COLUMNS,
    ...references.map((name) => ratio(`/ ${name}`, ({ run, design }) => run.hpwl / design.references[name])),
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
    notes: rows.filter(({ run }) => run.error).map(({ design, run }) => `${design.name} ${run.error}`),
  };
}

/** One table for each set. */
export function setTables(rows) {
  const sets = [...new Set(rows.map(({ design }) => design.set))];
  return sets.map((set) =>
    setTable(
      set,
      rows.filter(({ design }) => design.set === set),
    ),
  );
}
