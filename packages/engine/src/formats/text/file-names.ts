/** A file's name without its folders and without `.gz`. */
export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1).replace(/\.gz$/i, "");
}

/** In lower case and without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  return /\.([^.]*)$/.exec(baseName(path))?.[1].toLowerCase() ?? "";
}

export function designName(path: string): string {
  return baseName(path).replace(/(?<=.)\.[^.]*$/, "");
}
