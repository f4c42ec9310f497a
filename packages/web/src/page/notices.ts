import { settingLabel } from "@anneal/engine/render";
import { byId, element } from "./dom.js";

const MAX_WARNINGS = 20;

const notices = byId("notices");

function notice(kind: "error" | "warning", heading: string, message: string): HTMLElement {
  const close = element("button", { className: "square quiet", ariaLabel: "Dismiss", onclick: () => node.remove() });
  close.innerHTML = '<svg class="icon"><use href="#icon-close" /></svg>';
  const text = element("p", {}, element("strong", {}, heading), message);
  const node = element(
    "div",
    { className: `notice ${kind}`, role: kind === "error" ? "alert" : "status" },
    text,
    close,
  );
  return node;
}

/** The message of an `OptionError` begins with the setting's name in code, where the page has its label. */
function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.name === "OptionError" ? error.message.replace(/^\w+/, settingLabel) : error.message;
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

export function clearNotices(): void {
  notices.replaceChildren();
}
