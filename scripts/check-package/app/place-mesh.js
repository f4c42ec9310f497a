import { place, readDesign } from "anneal";
import { layoutPicture, toSvg } from "anneal/render";

/** @param {string} text */
export async function placeMesh(text) {
  const design = await readDesign({ name: "mesh.txt", data: text });
  const { hpwl, threads, placement } = await place(design, { effort: 1, threads: 2 });
  return { hpwl, threads, drawn: toSvg(layoutPicture(design, placement)).includes("<svg") };
}

// @ts-expect-error The type check fails here if the package's types are missing or loose.
export const mistake = () => place("not a design");
