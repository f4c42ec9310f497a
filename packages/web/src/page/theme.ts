import { byId } from "./dom.js";

const STORAGE_KEY = "anneal-theme";

/** Browsers that block site data throw on any use of storage; the choice then lasts until the page closes. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** Follows the system's theme until the user picks the other one. */
export function setUpTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const button = byId("theme");
  let chosen = withStorage((storage) => storage.getItem(STORAGE_KEY));
  const isDark = (): boolean => (chosen ? chosen === "dark" : system.matches);
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    button.ariaPressed = String(isDark());
  };
  button.onclick = () => {
    const theme = isDark() ? "light" : "dark";
    withStorage((storage) => storage.setItem(STORAGE_KEY, theme));
    chosen = theme;
    apply();
  };
  system.onchange = apply;
  apply();
}
