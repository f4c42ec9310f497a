import { SaxesParser } from "saxes";

export const HOSTILE_NAME = `<script>alert("x")</script>&'`;

/** A grid design whose cells form one chain. */
export function chainDesign(count, columns, rowCount, name = "chain") {
  const netCount = Math.max(count - 1, 0);
  return {
    name,
    format: "grid",
    cells: {
      count,
      names: Array.from({ length: count }, (_, cell) => String(cell)),
      width: new Float64Array(count).fill(1),
      height: new Float64Array(count).fill(1),
      kind: new Uint8Array(count),
      mirrorable: new Uint8Array(count),
    },
    nets: {
      count: netCount,
      firstPin: Int32Array.from({ length: netCount + 1 }, (_, net) => 2 * net),
      weight: new Float64Array(netCount).fill(1),
    },
    pins: {
      cell: Int32Array.from({ length: 2 * netCount }, (_, pin) => Math.ceil(pin / 2)),
      dx: new Float64Array(2 * netCount),
      dy: new Float64Array(2 * netCount),
    },
    rows: Array.from({ length: rowCount }, (_, y) => ({ x: 0, y, height: 1, pitch: 1, sites: columns })),
    blockages: [],
    given: placementOf(Array(count).fill([NaN, NaN])),
    unitsPerLength: 1,
  };
}

export function placementOf(points) {
  return {
    x: Float64Array.from(points, ([x]) => x),
    y: Float64Array.from(points, ([, y]) => y),
    orientation: new Uint8Array(points.length),
  };
}

/** Fills the rows in order, beginning `shift` sites in and wrapping round. */
export function rowByRow(design, shift = 0) {
  const columns = design.rows[0].sites;
  const sites = design.cells.names.map((_, cell) => (cell + shift) % (columns * design.rows.length));
  return placementOf(sites.map((site) => [site % columns, Math.floor(site / columns)]));
}

export function stepOf(step, temperature, hpwl, more = {}) {
  return { step, temperature, hpwl, accepted: 1, rejected: 3, area: 50, range: 1, seconds: 0, ...more };
}

/** Every element of a well-formed XML document, with its text and the attributes that it inherits. */
export function parseSvg(svg) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    const inherited = open.at(-1)?.tag === "g" ? open.at(-1) : {};
    open.push({ ...inherited, ...attributes, tag: name, text: "" });
    elements.push(open.at(-1));
  });
  parser.on("text", (text) => open.length && (open.at(-1).text += text));
  parser.on("closetag", () => open.pop());
  parser.write(svg).close();
  return elements;
}

export const textsOf = (svg) =>
  parseSvg(svg)
    .filter(({ tag }) => tag === "text")
    .map(({ text }) => text);

export function colourAt({ width, data }, x, y) {
  const start = 4 * (Math.floor(y) * width + Math.floor(x));
  return `#${Buffer.from(data.subarray(start, start + 3)).toString("hex")}`;
}

/** How many pixels on an image's outermost lines are not white: anything there was probably cut off. */
export function inkOnEdge(image) {
  const { width, height } = image;
  const edge = [
    ...Array.from({ length: width }, (_, x) => [colourAt(image, x, 0), colourAt(image, x, height - 1)]),
    ...Array.from({ length: height }, (_, y) => [colourAt(image, 0, y), colourAt(image, width - 1, y)]),
  ];
  return edge.flat().filter((colour) => colour !== "#ffffff").length;
}

/** Every element under a parse5 node, with its own text and its attributes. */
export function htmlElements(node) {
  return (node.childNodes ?? [])
    .filter(({ tagName }) => tagName)
    .flatMap((child) => [
      {
        ...Object.fromEntries(child.attrs.map(({ name, value }) => [name, value])),
        tag: child.tagName,
        text: child.childNodes.map(({ value }) => value ?? "").join(""),
      },
      ...htmlElements(child),
    ]);
}
