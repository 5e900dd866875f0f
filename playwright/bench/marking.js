// Picking a rubric's levels, rating standards and taking attendance, with a year of each already stored.

import { largeMastery } from "../support/courses.js";
import { typeInBareInput, typeScores } from "./grid.js";
import { frame, ms, percentile, report, timeToPaint } from "./measure.js";

/** Presses the keys in turn, and returns the p95. */
async function press(page, keys) {
  const times = [];
  for (let i = 0; i < 100; i++) times.push(await timeToPaint(page, () => page.keyboard.press(keys[i % keys.length])));
  return percentile(times, 0.95);
}

export async function marking(stage) {
  const bare = await typeInBareInput(stage);
  const course = stage.school.addCourse("tess", largeMastery(300, 60));
  const page = await stage.open(course);
  const enters = async (highest) => (await typeScores(page, highest)).enter;
  const ways = [
    ["A score and Enter", "", "#cell-input", "scores", () => enters(7)],
    ["A rubric's level", "/marking/a2", ".marking h2", "picks", () => press(page, "132")],
    ["A rating and Enter", "/standards/a1", "[role=grid]", "ratings", () => enters(4)],
    ["A mark of attendance", "/attendance", "#roll-counts", "attendance", async () => {
      await page.getByRole("button", { name: "Present: Student 1", exact: true }).click();
      return press(page, "pla");
    }],
  ];
  for (const [work, address, ready, list, mark] of ways) {
    const stored = () => JSON.stringify(stage.school.stored(course)[list]);
    const before = stored();
    await page.goto(`/courses/${course}${address}`);
    await page.locator(ready).waitFor({ state: "attached" });
    await page.getByText("All changes saved").waitFor();
    const time = await mark();
    await page.getByText("All changes saved").waitFor();
    if (stored() === before) throw new Error(`${work} changed nothing`);
    const against = `bare input ${ms(bare.enter)}, plus a frame`;
    report(`${work}, in a full year, p95`, ms(time), against, time <= bare.enter + frame);
  }
}
