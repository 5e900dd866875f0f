// A school with one teacher, and browsers that carry the clock.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../support/chromium.js";
import { School, password } from "../support/school.js";
import { installClock } from "./measure.js";

export class Stage {
  school = new School();
  #contexts = [];

  async start() {
    await this.school.start();
    this.school.addAccount("tess");
  }

  /** Starts a browser on a profile, which stays on disk between starts. */
  async browser(profile) {
    const context = await chromium.launchPersistentContext(join(this.school.folder, profile),
      { ...launchOptions, viewport: { width: 1366, height: 768 }, baseURL: this.school.url });
    this.#contexts.push(context);
    context.setDefaultTimeout(120_000);
    await context.addInitScript(installClock);
    return context.pages()[0];
  }

  /** Signs in and opens a course's grid, ready to work offline. */
  async open(course, login = "tess", profile = login) {
    const page = await this.browser(profile);
    await page.request.post("/api/v1/login", { data: { login, password } });
    await page.goto(`/courses/${course}`);
    await page.locator("#cell-input").waitFor();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.getByText("All changes saved").waitFor();
    // A read waits for the writes before it, so the course is then on the disk.
    await page.evaluate((account) => new globalThis.gradebookHost.Storage(account, () => {}).read([]), login);
    return page;
  }

  async end() {
    for (const context of this.#contexts) await context.close();
    await this.school.remove();
  }
}
