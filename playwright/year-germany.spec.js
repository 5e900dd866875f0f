// A year of marks from 1 to 6, in which written work counts twice as much as oral.

import { issueCode, useCode } from "./support/families.js";
import {
  accessible, button, cell, columnMenu, expect, follow, names, notice, phone, saved, test,
} from "./support/fixtures.js";
import {
  addWork, applySettings, choose, chooseMarksAndTerms, day, describeWork, fromCourseMenu, grades, startCourse,
  typeColumn,
} from "./support/marks.js";

const course = "Deutsch 8b";
const [anna, ben, clara] = ["Anna Becker", "Ben Yilmaz", "Clara Vogt"];

async function setUp(page) {
  await startCourse(page, course, [anna, ben, clara]);
  await chooseMarksAndTerms(page,
    { marks: "Germany: 1 to 6, with + and -", terms: "Two half-years", first: day(-250), last: day(50) });
  await page.getByLabel("Weighted categories").check();
  for (const [name, weight] of [["Written", "2"], ["Oral", "1"]]) {
    await button(page, "Add category").click();
    await page.keyboard.type(name);
    await page.getByLabel(`Weight of ${name}`, { exact: true }).fill(weight);
  }
  await applySettings(page);
}

async function gradeFirstHalf(page) {
  await describeWork(page, "Test 1",
    { due: day(-200), typedAs: "Points, with a key", outOf: "50", category: "Written" });
  await choose(page, "Key", "IHK: a 4 from 50%");
  await accessible(page);
  await button(page, "Add").click();
  await choose(page, "Period", "First half");
  await addWork(page, "Oral 1", { due: day(-190), typedAs: "A mark", category: "Oral" });
  await typeColumn(page, anna, 1, ["46", "24", "34"]); // 92% is just a 1, 48% a 5, and 68% a 3
  await typeColumn(page, anna, 2, ["2+", "4", "3-"]);
  await expect(cell(page, anna, 2)).toHaveText("2+");
  await expect(cell(page, clara, 2)).toHaveText("3-");
  await expect(page.getByRole("columnheader", { name: /^Written/ })).toContainText(/weight 2$/);
  // (2 × 1 + 1.75) / 3 = 1.25, whose half goes toward 1; (2 × 5 + 4) / 3 = 4.67; (2 × 3 + 3.25) / 3 = 3.08
  await expect(grades(page)).toHaveText(["1.2", "4.7 failing", "3.1"]);
}

async function findWhoIsFailing(page) {
  await columnMenu(page, "Oral 1", "Sort best first");
  await expect(names(page)).toHaveText([anna, clara, ben]);
  await columnMenu(page, "First half", "Sort worst first");
  await expect(names(page)).toHaveText([ben, clara, anna]);
  await columnMenu(page, "Student", "Roster order");
  await choose(page, "Show", "Failing");
  await expect(names(page)).toHaveText([ben]);
  await choose(page, "Show", "Everyone");

  await follow(page, "Insight");
  await expect(page.getByText("Failing is worse than the pass mark, 4.")).toBeVisible();
  await expect(page.getByLabel("Mark 5: 1 student").locator("small")).toHaveCSS("text-align", "center");
  await expect(page.getByRole("listitem").filter({ hasText: "Failing" })).toHaveText([/Ben Yilmaz.*4\.7/]);
  // The mean is (1.75 + 4 + 3.25) / 3 = 3.
  await expect(page.getByRole("row", { name: "Oral 1" }).getByRole("cell", { name: /^3(\.0+)?$/ })).toBeVisible();
  await accessible(page);
}

async function closeFirstHalf(page) {
  await fromCourseMenu(page, course, "Period grades and comments");
  await choose(page, "Period", "First half");
  await button(page, "Close period…").click();
  await button(page, "Close and store").click();
  await expect(notice(page)).toContainText("Closed First half and stored its grades.");
  await expect(page.getByRole("listitem").filter({ hasText: anna })).toContainText("calculated 1.2 · stored 1.2");
  await follow(page, "Grades");
}

async function typeOnAPhone(page) {
  await page.getByRole("link", { name: "Oral 2" }).tap();
  const field = (student) => page.getByRole("textbox", { name: `${student}, Oral 2`, exact: true });
  await expect(field(anna)).toHaveAttribute("inputmode", "text"); // a keypad of digits has no + or -
  await field(anna).tap();
  await page.keyboard.type("2+\n3-\n2\n");
  await expect(field(ben)).toHaveValue("3-");
  await saved(page);
}

async function askWhatBenNeeds(page) {
  await expect(page.getByText("What do I need?")).toBeVisible();
  await expect(page.locator("main")).toContainText("4.7");
  await expect(page.locator("main")).not.toContainText(/Anna|Clara/);
  // (2x + 3.25) / 3 rounds to 2.0 up to 2.05, so x is at most 1.45; likewise 2.95 for a 3, and 4.45 for a 4.
  await expect(page.locator("#needed tbody td"))
    .toHaveText(["Out of reach", "1.45 or better", "2.95 or better", "4.45 or better"]);
  await accessible(page);
}

test("a teacher in Germany goes from an empty course to the year's marks", async ({ school, signedIn, device }) => {
  school.addAccount("tess");
  const page = await signedIn("tess");
  await setUp(page);
  const id = new URL(page.url()).pathname.split("/")[2];
  await gradeFirstHalf(page);
  await findWhoIsFailing(page);
  await closeFirstHalf(page);

  await choose(page, "Period", "Second half");
  await addWork(page, "Oral 2", { due: day(-10), typedAs: "A mark", category: "Oral" });
  await addWork(page, "Test 2", { due: day(10), typedAs: "A mark", category: "Written" });
  await saved(page);
  await typeOnAPhone(await signedIn("tess", `/courses/${id}`, phone));
  await expect(cell(page, ben, 1)).toHaveText("3-");

  const family = await device(phone);
  await useCode(family, issueCode(school, id, school.stored(id).students.find(({ name }) => name === ben).id));
  await askWhatBenNeeds(family);

  await typeColumn(page, anna, 2, ["2", "5+", "2-"]);
  // (2 × 2 + 1.75) / 3 = 1.92; (2 × 4.75 + 3.25) / 3 = 4.25; (2 × 2.25 + 2) / 3 = 2.17
  await expect(grades(page)).toHaveText(["1.9", "4.2 failing", "2.2"]);
  await choose(page, "Period", "All periods");
  // The first half counts as it was stored: (1.2 + 1.92) / 2 = 1.56; (4.7 + 4.25) / 2 = 4.48; (3.1 + 2.17) / 2 = 2.63
  await expect(grades(page)).toHaveText(["1.6", "4.5 failing", "2.6"]);
  await expect(family.locator("main")).toContainText(/4\.5.*Second half: 4\.2/);

  await follow(page, "History");
  await expect(page.getByRole("listitem").filter({ hasText: `${anna}, Oral 1` })).toContainText("blank → 2+");
  await expect(page.getByText(`${anna}, First half: stored grade`)).toContainText("→ 1.2");
});
