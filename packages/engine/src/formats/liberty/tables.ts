import { MAX_TABLE_POINTS } from "../text/limits.js";
import { quote } from "../text/messages.js";
import type { Table } from "./library.js";
import { child, keyword, type LibertyParser, type Statement } from "./syntax.js";

/** The library that a table or cell is in, with the factors from its units to ours. */
export interface LibraryContext {
  parser: LibertyParser;
  library: Statement;
  templates: Map<string, Statement>;
  timeScale: number;
  slewScale: number;
  loadScale: number;
}

const LOAD = "total_output_net_capacitance";
const AXIS_OF: Record<string, "x" | "y" | undefined> = {
  input_net_transition: "x",
  input_transition_time: "x",
  constrained_pin_transition: "x",
  related_pin_transition: "y",
  [LOAD]: "y",
};
const FLAT_AXIS = [0, 1];

export function constantTable(value: number): Table {
  return { x: FLAT_AXIS, y: FLAT_AXIS, values: [value, value, value, value] };
}

/** A variable that we do not model, such as the load on another output, is held at its first point. */
export function readTable(context: LibraryContext, group: Statement, valueScale: number): Table {
  const { parser, templates, slewScale, loadScale } = context;
  const [name = "scalar"] = group.values;
  const template = templates.get(name);
  if (!template && name !== "scalar") throw parser.error(group.offset, `there is no lu_table_template ${quote(name)}`);
  const axes = { x: { points: FLAT_AXIS, stride: 0 }, y: { points: FLAT_AXIS, stride: 0 } };
  let size = 1;
  for (const dimension of [3, 2, 1]) {
    const variable = keyword(template, `variable_${dimension}`);
    if (variable === undefined) continue;
    const index = child(group, `index_${dimension}`) ?? child(template, `index_${dimension}`);
    if (!index) throw parser.error(group.offset, `neither ${group.type} nor its template has index_${dimension}`);
    const points = readIndex(parser, index).map((point) => point * (variable === LOAD ? loadScale : slewScale));
    const axis = AXIS_OF[variable];
    if ((axis === "x" || axis === "y") && points.length > 1) axes[axis] = { points, stride: size };
    size *= points.length;
  }
  const listed = child(group, "values");
  const numbers = listed ? parser.numbers(listed) : [];
  if (numbers.length !== size) {
    throw parser.error((listed ?? group).offset, `${group.type} has ${numbers.length} values, but needs ${size}`);
  }
  const { x, y } = axes;
  return tabulate(x.points, y.points, (i, j) => numbers[i * x.stride + j * y.stride] * valueScale);
}

function readIndex(parser: LibertyParser, index: Statement): number[] {
  const points = parser.numbers(index);
  if (points.length === 0 || points.length > MAX_TABLE_POINTS) {
    throw parser.error(index.offset, `${index.type} must have from 1 to ${MAX_TABLE_POINTS} points`);
  }
  if (points.some((point, i) => i > 0 && point <= points[i - 1])) {
    throw parser.error(index.offset, `the points of ${index.type} must rise`);
  }
  return points;
}

export function tabulate(x: number[], y: number[], valueOf: (i: number, j: number) => number): Table {
  const values: number[] = [];
  for (let i = 0; i < x.length; i++) for (let j = 0; j < y.length; j++) values.push(valueOf(i, j));
  return { x, y, values };
}

/** Interpolates between the four nearest points, and extrapolates from them outside the table. */
export function valueAt({ x, y, values }: Table, atX: number, atY: number): number {
  let [i, j] = [0, 0];
  while (i < x.length - 2 && atX > x[i + 1]) i++;
  while (j < y.length - 2 && atY > y[j + 1]) j++;
  const [u, v] = [(atX - x[i]) / (x[i + 1] - x[i]), (atY - y[j]) / (y[j + 1] - y[j])];
  const row = (start: number): number => values[start + j] * (1 - v) + values[start + j + 1] * v;
  return row(i * y.length) * (1 - u) + row((i + 1) * y.length) * u;
}

function isSame(a: number[], b: number[]): boolean {
  return a.length === b.length && a.every((point, i) => point === b[i]);
}

/** Past the limit of size, the first axis serves for both. */
function unite(a: number[], b: number[]): number[] {
  if (b === FLAT_AXIS || isSame(a, b)) return a;
  if (a === FLAT_AXIS) return b;
  const points = [...new Set([...a, ...b])].sort((p, q) => p - q);
  return points.length > MAX_TABLE_POINTS ? a : points;
}

/** The same two functions, on the points of both. */
export function onSharedAxes(a: Table, b: Table): Table[] {
  const [x, y] = [unite(a.x, b.x), unite(a.y, b.y)];
  return [a, b].map((table) =>
    isSame(table.x, x) && isSame(table.y, y) ? table : tabulate(x, y, (i, j) => valueAt(table, x[i], y[j])),
  );
}

export function largerOf(first: Table, second: Table): Table {
  const [a, b] = onSharedAxes(first, second);
  return { x: a.x, y: a.y, values: a.values.map((value, i) => Math.max(value, b.values[i])) };
}
