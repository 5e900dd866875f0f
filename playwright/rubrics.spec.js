import { issueCode, useCode } from "./support/families.js";
import {
  accessible, biology, button, cell, desktop, expect, follow, installed, phone, saved, test, total,
} from "./support/fixtures.js";
import { dialog, field, finish } from "./support/steps.js";

const level = (name, points, description) => ({ id: name.toLowerCase(), name, points, description });

/** Osmosis, out of 20, is marked on Ideas (4, 3 or 1) and Style (4, 2 or 0). */
function withRubric(changes = {}) {
  const criteria = [
    { id: "ideas", name: "Ideas", levels: [level("Great", 4), level("Good", 3, "Mostly clear"), level("Weak", 1)] },
    { id: "style", name: "Style", levels: [level("Vivid", 4), level("Plain", 2), level("Flat", 0)] },
  ];
  const file = biology({ "a1:s1": 10 }, { version: 2, rubrics: [{ id: "essay", name: "Essay", criteria }] });
  Object.assign(file.assignments[1], { rubric: "essay" }, changes);
  return file;
}

const criterion = (page, name) => page.getByRole("group", { name, exact: true });
const pick = (page, name) => page.getByRole("button", { name: new RegExp(`^${name} \\d`) }).click();
const shown = (page) => page.locator(".marking h2");
const points = (page) => page.locator("#rubric-total");
const picks = (school, course) => school.stored(course).picks
  .map(({ student, criterion: id, level: picked, comment }) => [student, id, picked, comment].join(" ").trim()).sort();

test("offline, a rubric is pasted, a class is marked by keys, and new points rescore it", async (
  { school, teaching },
) => {
  const { page, course } = await teaching(biology({ "a1:s1": 10 }));
  await installed(page);
  await page.context().setOffline(true);
  await follow(page, "Settings");
  await page.getByLabel("Rubrics").check();
  await follow(page, "Assignments");
  await button(page, "Options for Osmosis").click();
  await button(page, "Edit assignment…").click();
  await field(page, "Rubric").selectOption({ label: "A new rubric…" });
  await button(page, "Save").click();
  await button(page, "Paste from a spreadsheet").click();
  await page.keyboard.insertText("\tGreat (4)\tGood (3)\tWeak (1)\nIdeas\tNew\tClear\tOld\nStyle\tVivid\tPlain\tFlat");
  await button(page, "Use this table").click();
  await accessible(page);
  await finish(page, "Save");

  await follow(page, /^Osmosis/);
  await follow(page, "Mark with the rubric");
  await expect(criterion(page, "Ideas")).toBeFocused();
  await page.keyboard.type("cSays why in 2 ways.\n4");
  await expect(points(page)).toHaveText("4 / 8 so far");
  await accessible(page);
  await page.keyboard.type("3");
  await expect(shown(page)).toHaveText("Milo Reyne");
  await expect(page.getByRole("button", { pressed: true })).toHaveCount(0);
  await expect(field(page, "Comment on Ideas")).toHaveValue("");
  await page.keyboard.type("31");
  await page.keyboard.down("1");
  await page.keyboard.down("1"); // held, so it marks one criterion only
  await page.keyboard.up("1");
  await expect(page.getByText("2 of 3 marked")).toBeVisible();

  // Ada has 7 of 8, so 17.5 of 20, and 27.5 of 30 in all. Milo has 4 of 8.
  await follow(page, "Grades");
  await expect(cell(page, "Ada Tamberlin", 2)).toHaveText("17.5 from the rubric");
  await expect(total(page, "Ada Tamberlin")).toContainText("91.67%");
  await expect(cell(page, "Zoë Castellane", 2)).toHaveText("Marking…");
  await accessible(page);
  await cell(page, "Milo Reyne", 2).click();
  await button(page, "Open rubric").click();
  await expect(points(page)).toHaveText("4 / 8 gives 10 / 20");

  // With Good at 2 in Style, Ada has 6 of 8, so 15 of 20, and 25 of 30.
  await button(page, "Edit rubric").click();
  await field(page, "Points for level 2 of criterion 2").fill("2");
  await expect(dialog(page).getByRole("row", { name: /Ada/ })).toHaveText(/91\.67%.*83\.33%/);
  await accessible(page);
  await finish(page, "Save");
  await expect(criterion(page, "Ideas")).toBeFocused();
  await follow(page, "Insight");
  await expect(page.getByRole("row", { name: /Hardest/ })).toHaveText(/^Style.*37\.50%$/);
  await accessible(page);
  await page.context().setOffline(false);
  await saved(page);
  const { rubrics, picks: stored } = school.stored(course);
  expect(rubrics[0].criteria.map(({ levels }) => levels.map((l) => l.points))).toEqual([[4, 3, 1], [4, 2, 1]]);
  expect(stored.map(({ student, comment }) => `${student} ${comment ?? ""}`.trim()).sort())
    .toEqual(["s1", "s1 Says why in 2 ways.", "s2", "s2", "s3"]);
});

for (const [size, screen] of Object.entries({ desktop, phone })) {
  test(`on a ${size}, two people mark different criteria while apart, and the family sees it once posted`, async (
    { school, teaching, signedIn, device },
  ) => {
    const { page, course } = await teaching(withRubric({ hidden: true }), screen);
    school.addAccount("bo");
    await school.share(course, "tess", "bo", "assistant");
    const family = await device(screen);
    await useCode(family, issueCode(school, course, "s1"));
    const bo = await signedIn("bo", `/courses/${course}/marking/a2`, screen);
    await page.goto(`/courses/${course}/marking/a2`);
    await expect(shown(page)).toHaveText("Ada Tamberlin");
    await expect(page.getByText("bo has this student's work open too.")).toBeVisible();
    await saved(page);

    await page.context().setOffline(true);
    await pick(page, "Good");
    await field(page, "Comment on Ideas").fill("Say why, Ada.");
    await button(page, "Reusable comments for Ideas").click();
    await button(page, "Add this comment to the bank").click();
    await button(page, "Choose a student").click();
    await accessible(page);
    await button(page, "Milo Reyne").click();
    await button(page, "Reusable comments for Ideas").click();
    await accessible(page);
    await button(page, "Say why, Milo.").click();
    await pick(page, "Weak");
    await pick(bo, "Plain");
    await expect(points(bo)).toHaveText("2 / 8 so far");
    await saved(bo);
    await page.context().setOffline(false);
    await expect(points(bo)).toHaveText("5 / 8 gives 12.5 / 20");
    await saved(page);
    expect(picks(school, course))
      .toEqual(["s1 ideas good Say why, Ada.", "s1 style plain", "s2 ideas weak Say why, Milo."]);
    await accessible(bo);

    await expect(family.locator("#course-grade")).toContainText("100.00%");
    await expect(family.getByText("Say why")).toHaveCount(0);
    await follow(page, "All scores");
    await expect(field(page, "Ada Tamberlin, Osmosis")).toHaveAttribute("placeholder", "12.5");
    await accessible(page);
    await button(page, "Options for Osmosis").click();
    await button(page, "Post to students").click();
    await expect(family.locator("#course-grade")).toContainText("75.00%"); // 22.5 of 30
    const work = family.locator('[id="work:a2"]');
    await expect(work).toContainText("from the rubric: 3 + 2 = 5 of 8");
    await expect(work).toContainText(/Ideas: Good · 3 \/ 4\s*Mostly clear\s*Say why, Ada\./);
    await work.getByText("The whole rubric").click();
    await expect(work.getByText("Vivid")).toBeVisible();
    await accessible(family);
  });
}

test("an unfinished rubric and an unfinished comment outlast a reload", async ({ school, teaching }) => {
  const { page, course } = await teaching(withRubric());
  page.on("dialog", (question) => question.accept());
  await page.goto(`/courses/${course}/rubrics`);
  await button(page, "New rubric").click();
  await field(page, "Name").fill("Poster");
  await field(page, "Name of criterion 1").fill("Layout");
  await button(page, "Add criterion").click();
  await page.keyboard.type("Facts");
  await field(page, "Points for level 1 of criterion 2").fill("6");
  await page.reload();
  await button(page, "New rubric").click();
  await button(page, "Put it back").click();
  await finish(page, "Save");
  await expect(page.getByRole("listitem").filter({ hasText: "Poster" })).toContainText("2 criteria · out of 10");
  await saved(page);

  await page.goto(`/courses/${course}/marking/a2`);
  await button(page, "Next student").click();
  await page.keyboard.type("cHalf a thought");
  await page.reload();
  await expect(shown(page)).toHaveText("Milo Reyne");
  await button(page, "Put it back").click();
  await page.keyboard.press("Enter");
  await expect.poll(() => school.stored(course).picks).toEqual([
    { assignment: "a2", student: "s2", criterion: "ideas", comment: "Half a thought" },
  ]);
});
