// Typing, changing a weight and scrolling.

import { largeClass, largeYear } from "../support/courses.js";
import { frame, ms, percentile, report, timeToPaint } from "./measure.js";

/** Types scores of a digit and Enter, down a column and back up; returns the p95 of the digits and of the Enters. */
export async function typeScores(page, highest = 7) {
  const digits = [];
  const enters = [];
  for (let i = 0; i < 100; i++) {
    digits.push(await timeToPaint(page, () => page.keyboard.press(String((i % highest) + 1))));
    enters.push(await timeToPaint(page, () => page.keyboard.press(i % 50 < 25 ? "Enter" : "Shift+Enter")));
  }
  return { digit: percentile(digits, 0.95), enter: percentile(enters, 0.95) };
}

export async function typeInBareInput(stage) {
  const page = await stage.browser("bare");
  await page.goto("data:text/html,<input autofocus>");
  const times = await typeScores(page);
  await page.context().close();
  return times;
}

export async function typing(stage) {
  const bare = await typeInBareInput(stage);
  const times = {};
  const courses = {
    small: largeClass(30, 20), large: largeClass(300, 60), huge: largeClass(1500, 120), year: largeYear(300, 60),
  };
  for (const [login, course] of Object.entries(courses)) {
    stage.school.addAccount(login);
    const grid = await stage.open(stage.school.addCourse(login, course), login);
    times[login] = await typeScores(grid);
    await grid.context().close();
  }
  const { small, large, huge, year } = times;
  const againstBare = (work, key, time = large[key]) =>
    report(work, ms(time), `bare input ${ms(bare[key])}, plus a frame`, time <= bare[key] + frame);
  againstBare("A digit to paint, 300 x 60, p95", "digit");
  againstBare("Enter to painted cell and totals, 300 x 60, p95", "enter");
  const growth = large.enter / small.enter;
  report("  against 30 x 20", `${growth.toFixed(2)} x`, `${ms(small.enter)} there; at most 1.5 x`, growth <= 1.5);
  report("  at 1,500 x 120", ms(huge.enter), "");
  againstBare("  at 300 x 60 with all of a year's rules on", "enter", year.enter);
}

export async function weights(stage) {
  const page = await stage.open(stage.school.addCourse("tess", largeClass(300, 60)));
  const previews = [];
  const grids = [];
  for (let i = 0; i < 9; i++) {
    await page.getByRole("link", { name: "Settings" }).click();
    await page.getByLabel("Weight of Category 1").selectText();
    previews.push(await timeToPaint(page, () => page.keyboard.press(String(i + 1))));
    await page.getByRole("button", { name: "Apply changes" }).click();
    grids.push(await timeToPaint(page, () => page.getByRole("link", { name: "Grades", exact: true }).click()));
  }
  for (const [work, times] of [
    ["A weight typed, to all 300 totals previewed", previews],
    ["  applied, to the grid with its averages", grids],
  ]) {
    const median = percentile(times, 0.5);
    report(work, ms(median), `median of 9, slowest ${ms(Math.max(...times))}; at most 100 ms`, median <= 100);
  }
}

/**
 * Runs in the page. The browser scrolls before the app hears of it,
 * so a frame is blank if what is drawn then does not fill the view.
 */
function countBlankFrames() {
  const frames = (globalThis.scrolled = { all: 0, blank: 0 });
  addEventListener("scroll", ({ target }) => {
    const view = target.getBoundingClientRect();
    const rows = document.getElementById("grid-body").children;
    const [head, foot] = ["grid-head", "grid-foot"].map((id) => document.getElementById(id).getBoundingClientRect());
    const cells = [...rows[0].querySelectorAll("[aria-colindex]")];
    const [, total, first, ...rest] = cells.map((cell) => cell.getBoundingClientRect());
    const lastRow = rows[rows.length - 1].getBoundingClientRect();
    frames.all++;
    frames.blank += first.top > head.bottom + 1 || lastRow.bottom < foot.top - 1 ||
      first.left > total.right + 1 || rest.at(-1).right < view.left + target.clientWidth - 1;
  }, true);
}

export async function scrolling(stage) {
  const page = await stage.open(stage.school.addCourse("tess", largeClass(300, 60)));
  await page.evaluate(countBlankFrames);
  const devtools = await page.context().newCDPSession(page);
  for (const [xDistance, yDistance] of [[0, -8000], [-4000, 0], [0, 8000], [4000, 0]]) {
    const gesture = { x: 800, y: 400, xDistance, yDistance, speed: 3000, gestureSourceType: "mouse" };
    await devtools.send("Input.synthesizeScrollGesture", gesture);
  }
  const { all, blank } = await page.evaluate(() => scrolled);
  report("Scrolling 300 x 60 at 3,000 px/s: blank frames", String(blank), `of ${all}`, all > 0 && blank === 0);
}
