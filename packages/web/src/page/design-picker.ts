import { queryValue, setQueryValues } from "./address.js";
import { byId } from "./dom.js";
import { DEFAULT_EXAMPLE, EXAMPLES, fetchExample } from "./examples.js";
import { count } from "./words.js";
import type { Workspace } from "./workspace.js";

function acceptDrops(open: (files: File[]) => Promise<void>): void {
  const hint = byId("drop-hint");
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    hint.hidden = false;
  };
  document.ondragleave = ({ relatedTarget }) => {
    if (!relatedTarget) hint.hidden = true;
  };
  document.ondrop = (event) => {
    hint.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void open([...event.dataTransfer.files]);
  };
}

/** Sets up the example list, the file picker and dropping, and opens the example that the URL names. */
export function setUpDesignPicker(workspace: Workspace): Promise<void> {
  const list = byId<HTMLSelectElement>("design");
  const picker = byId<HTMLInputElement>("files");
  const own = new Option("", "");
  const exampleOf = new WeakMap<File[], string>();
  let ownFiles: File[] = [];
  let shown = "";

  // The list names the design that is open, also after a refusal.
  const open = (files: File[]): Promise<void> => workspace.open(files).finally(() => (list.value = shown));
  const openExample = async (name: string): Promise<void> => {
    const files = await fetchExample(EXAMPLES.get(name)!);
    exampleOf.set(files, name);
    await open(files);
  };

  workspace.onOpen(({ name, cells, nets, rows }, files) => {
    const example = exampleOf.get(files);
    if (!example) {
      ownFiles = files;
      own.text = name;
      list.prepend(own);
    }
    list.value = shown = example ?? own.value;
    setQueryValues({ example: example === DEFAULT_EXAMPLE ? undefined : example });
    byId("design-facts").textContent = [count(cells, "cell"), count(nets, "net"), count(rows, "row")].join(" · ");
    document.title = `${name} · Anneal`;
  });

  list.append(...[...EXAMPLES].map(([name, { title }]) => new Option(title, name)));
  list.onchange = () => (list.value ? openExample(list.value) : open(ownFiles));
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    const files = [...picker.files!];
    // Or else choosing the same file again, once it is mended, would go unnoticed.
    picker.value = "";
    if (files.length > 0) void open(files);
  };
  acceptDrops(open);

  const linked = queryValue("example") ?? "";
  return openExample(EXAMPLES.has(linked) ? linked : DEFAULT_EXAMPLE);
}
