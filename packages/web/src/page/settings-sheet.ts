import { byId } from "./dom.js";

/** On a narrow screen the settings are a sheet that rises from a bar at the bottom. On a wide one this shows nothing. */
export function showSettingsSheet(isOpen: boolean): void {
  byId("settings-toggle").ariaExpanded = String(isOpen);
}

export function setUpSettingsSheet(): void {
  const toggle = byId("settings-toggle");
  toggle.onclick = () => showSettingsSheet(toggle.ariaExpanded !== "true");
  toggle.closest("aside")!.onkeydown = ({ key }) => {
    if (key !== "Escape") return;
    showSettingsSheet(false);
    toggle.focus();
  };
}
