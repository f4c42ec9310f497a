import type { HeldFile } from "../placer/messages.js";
import { queryValue, setQueryValues } from "./address.js";
import { byId } from "./dom.js";
import { DEFAULT_EXAMPLE, DEMO_SETTINGS, EXAMPLES, fetchExample } from "./examples.js";
import { addFiles, familyOf, type FileSet, ofKind } from "./file-set.js";
import { type FieldName, flagOf } from "./settings-fields.js";
import { count } from "./words.js";
import type { Workspace } from "./workspace.js";

/** Puts the settings of a first visit into the URL, where the form finds them. */
export function linkToDemo(): void {
  const settings = Object.entries(DEMO_SETTINGS).map(([name, text]) => [flagOf(name as FieldName), text]);
  setQueryValues({ example: DEFAULT_EXAMPLE, ...Object.fromEntries(settings) });
}

async function identify({ placer }: Workspace, files: File[]): Promise<HeldFile[]> {
  const identities = await placer.identify(files);
  return files.map((file, index) => ({ file, ...identities[index] }));
}

/** The files to read once these have joined the held ones. A gate-width table goes to its field in the settings. */
async function withFiles(workspace: Workspace, files: File[]): Promise<FileSet | undefined> {
  const identified = await identify(workspace, files);
  const [table] = ofKind(identified, "gateWidths");
  const added = identified.filter((file) => file !== table);
  if (table) workspace.form.setFile("gate-widths", table.file);
  if (added.length === 0) return workspace.wanted;
  // The reader says best what is wrong with these, and they must not displace the held files.
  if (!familyOf(added)) await workspace.placer.refuse(files);
  return { files: addFiles(workspace.held, added, workspace.isHeldUnread) };
}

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
  let ownSet: FileSet | undefined;
  let shown = "";

  // The list names the design that is open, also after a refusal.
  const open: Workspace["open"] = (choose) => workspace.open(choose).finally(() => (list.value = shown));
  const add = (files: File[]): Promise<void> => open(() => withFiles(workspace, files));
  const openExample = (example: string): Promise<void> =>
    open(async () => ({ example, files: await identify(workspace, await fetchExample(EXAMPLES.get(example)!)) }));

  workspace.onOpen(({ name, cells, nets, rows }, set) => {
    if (!set.example) {
      ownSet = set;
      own.text = name;
      list.prepend(own);
    }
    list.value = shown = set.example ?? own.value;
    setQueryValues({ example: set.example });
    byId("design-facts").textContent = [count(cells, "cell"), count(nets, "net"), count(rows, "row")].join(" · ");
    document.title = `${name} · Anneal`;
  });

  list.append(...[...EXAMPLES].map(([name, { title }]) => new Option(title, name)));
  list.onchange = () => (list.value ? openExample(list.value) : open(() => ownSet));
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    const files = [...picker.files!];
    // Or else choosing the same file again, once it is mended, would go unnoticed.
    picker.value = "";
    if (files.length > 0) void add(files);
  };
  acceptDrops(add);

  const linked = queryValue("example") ?? "";
  return openExample(EXAMPLES.has(linked) ? linked : DEFAULT_EXAMPLE);
}
