import { escapeMarkup } from "../text.js";
import { INK, type Paint, PAPER, type Picture, type Point } from "./picture.js";

export interface SvgOptions {
  /** "page" is for use inside HTML: it has no background and takes the page's font and text colour. */
  theme?: "light" | "page";
}

const FONT_FAMILY = "Helvetica, Arial, 'Liberation Sans', sans-serif";

const round = (value: number): number => Math.round(value * 100) / 100;
const pair = ([x, y]: Point): string => `${round(x)} ${round(y)}`;

export function toSvg(picture: Picture, { theme = "light" }: SvgOptions = {}): string {
  const { width, height, title } = picture;
  const lines: string[] = [];
  let groupStyle: string | undefined;

  /** Neighbours in the same style share a group, which keeps large layouts small. */
  function add(style: string, element: string): void {
    if (style !== groupStyle) lines.push(`${groupStyle ? "</g>" : ""}<g ${style}>`);
    groupStyle = style;
    lines.push(element);
  }

  function painted(part: "fill" | "stroke", { colour, opacity }: Paint): string {
    const value = theme === "page" && colour === INK.colour ? "currentColor" : colour;
    return `${part}="${value}"` + (opacity === undefined ? "" : ` ${part}-opacity="${round(opacity)}"`);
  }

  picture.draw({
    rect(box, paint) {
      add(
        `${painted("fill", paint)} shape-rendering="crispEdges"`,
        `<rect x="${round(box.x)}" y="${round(box.y)}" width="${round(box.width)}" height="${round(box.height)}"/>`,
      );
    },
    line(points, lineWidth, paint) {
      add(
        `fill="none" ${painted("stroke", paint)} stroke-width="${lineWidth}" stroke-linecap="round" stroke-linejoin="round"`,
        `<path d="M${points.map(pair).join("L")}"/>`,
      );
    },
    dot([x, y], radius, paint) {
      add(painted("fill", paint), `<circle cx="${round(x)}" cy="${round(y)}" r="${radius}"/>`);
    },
    text(text, at, { size, paint, anchor = "start", bold, upright }) {
      const position = upright
        ? `transform="translate(${pair(at)}) rotate(-90)"`
        : `x="${round(at[0])}" y="${round(at[1])}"`;
      add(
        `${painted("fill", paint)} font-size="${round(size)}" text-anchor="${anchor}"${bold ? ' font-weight="600"' : ""}`,
        `<text ${position}>${escapeMarkup(text)}</text>`,
      );
    },
  });

  const standalone = theme === "light";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` role="img" aria-label="${escapeMarkup(title)}"${standalone ? ` font-family="${FONT_FAMILY}"` : ""}>`,
    standalone ? `<rect width="${width}" height="${height}" fill="${PAPER.colour}"/>` : "",
    lines.join("\n"),
    `${groupStyle ? "</g>" : ""}</svg>\n`,
  ].join("\n");
}
