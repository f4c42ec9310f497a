import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";

// Neither browser may look up a host name, so that nothing but the pages on 127.0.0.1 is ever reached.
const CHROMIUM_FLAGS = [
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--no-proxy-server",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-domain-reliability",
  "--disable-quic",
  "--disable-sync",
  "--disable-gpu",
  // Containers do not allow the sandbox.
  "--no-sandbox",
];
const FIREFOX_PREFERENCES = {
  "network.dns.disabled": true,
  "network.proxy.type": 0,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "app.update.disabledForTesting": true,
  "app.normandy.enabled": false,
  "extensions.update.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "toolkit.telemetry.enabled": false,
  "browser.download.alwaysOpenPanel": false,
  "browser.download.folderList": 2,
};

/** `ANNEAL_BROWSER` is "firefox", or the path of either browser. Without it, the tests use Chromium. */
const wanted = process.env.ANNEAL_BROWSER ?? "";
export const IS_FIREFOX = /firefox/i.test(wanted);

export const BROWSER_PATH = /[\\/]/.test(wanted)
  ? wanted
  : (IS_FIREFOX ? ["firefox-esr", "firefox"] : ["chromium", "chromium-browser", "google-chrome"])
      .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
      .find((path) => existsSync(path));

export function launch(downloadPath) {
  const options = IS_FIREFOX
    ? { browser: "firefox", extraPrefsFirefox: { ...FIREFOX_PREFERENCES, "browser.download.dir": downloadPath } }
    : { args: CHROMIUM_FLAGS, pipe: true, downloadBehavior: { policy: "allow", downloadPath } };
  return puppeteer.launch({ ...options, executablePath: BROWSER_PATH, timeout: 100_000 });
}
