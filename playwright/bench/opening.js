// The first visit, and opening with no network.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { largeClass, largeMastery } from "../support/courses.js";
import { ms, percentile, report } from "./measure.js";

/** The median times from asking for a page to its paint: in a browser that has just started, and again in a new tab. */
async function timeToOpen(stage, profile, address) {
  const [cold, warm] = [[], []];
  for (let i = 0; i < 7; i++) {
    const context = (await stage.browser(profile)).context();
    for (const times of [cold, warm]) {
      const page = await context.newPage();
      await page.waitForTimeout(1500); // the browser's own start is not the page's
      await page.goto(address, { waitUntil: "commit" });
      times.push(await page.evaluate(() => clock.opened));
      await page.close();
    }
    await context.close();
  }
  return { cold: percentile(cold, 0.5), warm: percentile(warm, 0.5) };
}

async function emptyGoPage(stage) {
  const { folder } = stage.school;
  writeFileSync(join(folder, "empty.go"), "package main\n\nfunc main() {}\n");
  const [source, output] = [join(folder, "empty.go"), join(folder, "empty.wasm")];
  execFileSync("go", ["build", "-trimpath", "-ldflags=-s -w", "-o", output, source],
    { env: { ...process.env, GOOS: "js", GOARCH: "wasm" } });
  const files = {
    "/": ["text/html", `<script src=go.js></script><script type=module>const go = new Go();
      await go.run((await WebAssembly.instantiateStreaming(fetch("empty.wasm"), go.importObject)).instance);
      document.body.innerHTML = "<p id=started>Started";</script>`],
    "/go.js": ["text/javascript", readFileSync("web/dist/wasm_exec.js")],
    "/empty.wasm": ["application/wasm", readFileSync(join(folder, "empty.wasm"))],
  };
  const server = createServer(({ url }, response) => {
    const [type, content] = files[url] ?? ["text/plain", ""];
    response.writeHead(200, { "content-type": type, "cache-control": "max-age=3600" }).end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await timeToOpen(stage, "empty", `http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.close();
  }
}

export async function opening(stage) {
  const times = [];
  const courses = { large: largeClass(300, 60), year: largeMastery(300, 60), huge: largeClass(1500, 120) };
  for (const [login, file] of Object.entries(courses)) {
    stage.school.addAccount(login);
    const course = stage.school.addCourse(login, file);
    await (await stage.open(course, login)).context().close();
    await stage.school.stop();
    times.push(await timeToOpen(stage, login, `/courses/${course}`));
    await stage.school.start();
  }
  const [[large, year, huge], empty] = [times, await emptyGoPage(stage)];
  for (const [state, how] of [["cold", "in a browser just started"], ["warm", "again in a new tab"]]) {
    const [time, limit] = [large[state], Math.max(3 * empty[state], 500)];
    const against = `empty Go page ${ms(empty[state])}; at most ${ms(limit)}`;
    report(`Opening 300 x 60 offline, ${how}`, ms(time), against, time <= limit);
    for (const [work, larger, most] of [["with 180 meetings and 40 standards", year, 1.1], ["1,500 x 120", huge, 2]]) {
      const growth = larger[state] / time;
      report(`  ${work}`, ms(larger[state]), `${growth.toFixed(2)} x; at most ${most} x`, growth <= most);
    }
  }
}

export async function visits(stage) {
  const page = await stage.open(stage.school.addCourse("tess", largeClass(30, 20)));
  const client = stage.school.url + (await page.locator("body").getAttribute("data-client"));
  const size = async (encoding) => {
    const answer = await fetch(client, { method: "HEAD", headers: { "accept-encoding": encoding } });
    return Number(answer.headers.get("content-length"));
  };
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(2)} MB`;
  const [brotli, gzip] = [await size("br"), await size("gzip")];
  report("The client, with brotli", megabytes(brotli), `${megabytes(gzip)} with gzip; at most 1.8 MB`, brotli <= 1.8e6);
  let assets = 0;
  page.on("response", (response) => (assets += !response.fromServiceWorker() && !response.url().includes("/api/")));
  await page.reload();
  await page.getByText("All changes saved").waitFor();
  report("Assets downloaded on a repeat visit", String(assets), "", assets === 0);
}
