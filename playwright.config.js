import { defineConfig } from "@playwright/test";
import { shellOptions } from "./playwright/support/chromium.js";

export default defineConfig({
  testDir: "playwright",
  outputDir: "playwright/test-results",
  fullyParallel: true,
  workers: 3,
  forbidOnly: Boolean(process.env.CI),
  // Generous, since they only end a test that has already gone wrong.
  timeout: 300_000,
  expect: { timeout: 25_000 },
  reporter: "list",
  use: { launchOptions: shellOptions, actionTimeout: 25_000 },
});
