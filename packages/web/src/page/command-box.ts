import { byId, element, setText } from "./dom.js";

export function showCommand(command: string): void {
  // Lines break between flags, not between a flag and its value.
  const parts = command
    .split(/((?<=^anneal place) | (?=--))/)
    .map((part) => (part === " " ? part : element("span", {}, part)));
  byId("command").replaceChildren(...parts);
  const copy = byId("copy");
  setText(copy, "Copy");
  copy.onclick = async () => {
    // Pages served over plain HTTP have no clipboard; the selection is then ready for the user's own copy key.
    getSelection()?.selectAllChildren(byId("command"));
    if (!navigator.clipboard) return;
    await navigator.clipboard.writeText(command);
    setText(copy, "Copied");
  };
}
