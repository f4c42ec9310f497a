import { byId, closeButton, element } from "./dom.js";
import { FIELDS, flagOf, labelOf } from "./settings-fields.js";

const MAX_WARNINGS = 20;

const notices = byId("notices");
let kept: Element[] = [];

function notice(kind: "error" | "warning", heading: string, message: string): HTMLElement {
  const close = closeButton("Dismiss", () => node.remove());
  const text = element("p", {}, element("strong", {}, heading), withoutFlags(message));
  const node = element(
    "div",
    { className: `notice ${kind}`, role: kind === "error" ? "alert" : "status" },
    text,
    close,
  );
  return node;
}

/** The engine's advice names flags, where the page has settings. */
function withoutFlags(message: string): string {
  return message.replace(/(?<=[\s(])--(no-)?([a-z-]+)( [A-Z]+\b)?/g, (words, no: string | undefined, flag: string) => {
    const name = [...FIELDS.keys()].find((name) => flagOf(name) === flag);
    const label = flag === "gate-widths" ? "Gate widths" : name && labelOf(name);
    return label ? `the setting “${label}”${no ? " off" : ""}` : words;
  });
}

/** The message of an `OptionError` begins with the setting's name in code, where the page has its label. */
function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.name === "OptionError" ? error.message.replace(/^\w+/, labelOf) : error.message;
}

export function showError(error: unknown): void {
  notices.querySelector(".error")?.remove();
  const node = notice("error", "Error", messageOf(error));
  notices.prepend(node);
  node.scrollIntoView({ block: "nearest" });
}

export function showWarning(message: string): void {
  const node = notice("warning", "Warning", message);
  const shown = [...notices.children];
  if (shown.length < MAX_WARNINGS && !shown.some((other) => other.isEqualNode(node))) notices.append(node);
}

/** What is shown now is about the design, and so outlasts its runs. */
export function keepNotices(): void {
  kept = [...notices.children];
}

export function clearRunNotices(): void {
  for (const node of [...notices.children]) if (!kept.includes(node)) node.remove();
}

export function clearNotices(): void {
  notices.replaceChildren();
}
