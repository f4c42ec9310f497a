export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Strings among the children become text nodes, so names from users' files are never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/** Leaves equal text alone, so that a screen reader does not announce it again. */
export function setText(node: Element, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Likewise for nodes. */
export function replaceIfChanged(parent: HTMLElement, children: (Node | string)[]): void {
  const next = parent.cloneNode() as HTMLElement;
  next.append(...children);
  if (!next.isEqualNode(parent)) parent.replaceChildren(...next.childNodes);
}

export function definitions(entries: Record<string, string>): HTMLElement[] {
  return Object.entries(entries).flatMap(([term, value]) => [element("dt", {}, term), element("dd", {}, value)]);
}

export function closeButton(name: string, onclick: () => unknown): HTMLElement {
  const button = element("button", { className: "square quiet", ariaLabel: name, onclick });
  button.innerHTML = '<svg class="icon"><use href="#icon-close" /></svg>';
  return button;
}
