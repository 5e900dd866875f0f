import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const names = ["chromium", "chromium-browser", "google-chrome"];
const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

/** The machine's own Chromium if it has one, and otherwise Playwright's; kept off the network. */
export const launchOptions = {
  executablePath: [process.env.CHROMIUM, ...onPath].find((path) => path && existsSync(path)),
  args: ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
};
