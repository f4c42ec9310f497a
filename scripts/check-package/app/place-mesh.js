import { place, readDesign } from "anneal";
import { layoutPicture, tablePdf, toPng } from "anneal/render";

/** @param {string} text */
export async function placeMesh(text) {
  const design = await readDesign({ name: "mesh.txt", data: text });
  const { hpwl, threads, placement } = await place(design, { effort: 1, threads: 2 });
  const files = [
    await toPng(layoutPicture(design, placement, { size: 100 })),
    await tablePdf({ columns: [{ heading: "HPWL" }], rows: [[hpwl]] }),
  ];
  return { hpwl, threads, drawn: files.map((bytes) => String.fromCharCode(...bytes.subarray(1, 4))) };
}

// @ts-expect-error The type check fails here if the package's types are missing or loose.
export const mistake = () => place("not a design");
