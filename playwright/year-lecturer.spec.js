// A lecturer's term, through the interface alone. Every figure is worked by hand.

import {
  accessible, button, cell, columnMenu, enter, expect, follow, names, notice, saved, test, total,
} from "./support/fixtures.js";
import {
  addCategories, addStudents, addWork, applySettings, courseMenu, day, dialog, expectColumn, field, finish, newCourse,
  totals, typeDown, useTerms,
} from "./support/steps.js";

const [ada, milo, zoe, noor] = ["Ada Tamberlin", "Milo Reyne", "Zoë Castellane", "Noor Haddad"];
const held = /^\s*course grade held down\s*59.00% F$/;

const dayInWords = (offset) =>
  new Date(day(offset)).toLocaleDateString("en-US", { month: "short", day: "numeric", timeZone: "UTC" });

async function setUpTheSyllabus(page) {
  await newCourse(page, "Statistics");
  await addStudents(page, [ada, milo], "Monday");
  await addStudents(page, [zoe, noor], "Thursday");
  await follow(page, "Settings");
  await addCategories(page, { Quizzes: 20, Coursework: 20, Tests: 30, Exam: 30, Bonus: 5 });
  await page.getByText("More: best few, equal weight").click();
  await page.getByLabel("Quizzes, Keep only the best").fill("2");
  await page.getByLabel("Quizzes, All work counts equally").check();
  await page.getByLabel("Exam, Must be passed").check();
  await page.getByLabel("Exam, Needs at least").fill("50");
  await page.getByLabel("Exam, Or the course grade is at most").fill("59");
  await page.getByLabel("Bonus, A bonus").check();
  await expect(page.getByText("The weights total 100%.")).toBeVisible();
  await accessible(page);
  await useTerms(page, "One term", day(-90), day(10));
  await field(page, "Scale").selectOption("Plus and minus");
  await applySettings(page);
  await follow(page, "Grades");
}

async function giveQuizzes(page) {
  await addWork(page, "Quiz 1", 10, "Quizzes", day(-80));
  await typeDown(page, 8, 10, 9, 10);
  await addWork(page, "Quiz 2", 20, "Quizzes", day(-70));
  await typeDown(page, 16, 10, 18, 0);
  // Nothing is dropped yet, and each quiz weighs the same: Milo has (100 + 50) / 2, not 20 of 30.
  await expect(totals(page)).toHaveText(["80.00% B-", "75.00% C", "90.00% A-", "50.00% F"]);
  await addWork(page, "Quiz 3", 50, "Quizzes", day(-60));
  await typeDown(page, 20, 45, 45, 0);
  // The best two of 80, 80, 40; of 100, 50, 90; of 90, 90, 90; and of 100, 0, 0.
  await expect(totals(page)).toHaveText(["80.00% B-", "95.00% A", "90.00% A-", "50.00% F"]);
  await expect(cell(page, milo, 2)).toContainText("dropped");
}

async function giveGroupProject(page) {
  await addWork(page, "Project", 100, "Coursework", day(2), async (form) => {
    await button(form, "More…").click();
    await field(form, "Due for Thursday").fill(day(5));
    await accessible(page);
  });
  for (const [student, due] of [[milo, 2], [zoe, 5]]) {
    await follow(page, "Students");
    await button(page, `Options for ${student}`).click();
    await follow(page, "View as student");
    await expect(page.locator(".card", { hasText: "Coming up" })).toContainText(dayInWords(due));
  }
  await follow(page, "Grades");
  await columnMenu(page, "Project", "More…");
  await button(page, "Groups…").click();
  await field(page, "Students in a group").fill("2");
  await button(page, "Down the list").click();
  await accessible(page);
  await finish(page, "Save");
  await enter(page, ada, 4, "75\n");
  await expect(notice(page)).toContainText("Also given to 1 other in group 1.");
  await enter(page, noor, 4, "90\n");
  await expectColumn(page, 4, { [ada]: "75", [milo]: "75", [zoe]: "90", [noor]: "90" });
  await enter(page, milo, 4, "65\n");
  await expectColumn(page, 4, { [milo]: "65", [ada]: "75" });
}

const typedAs = (label) => async (form) => {
  await button(form, "More…").click();
  await field(form, "Typed as").selectOption({ label });
};

async function markEssayInLetters(page) {
  await addWork(page, "Essay", 100, "Coursework", day(-40), typedAs("A letter"));
  await typeDown(page, "B", "B+", "a-", "C");
  await expectColumn(page, 5, { [ada]: "B", [milo]: "B+", [zoe]: "A-", [noor]: "C" });
  // A letter is worth the middle of its band: 85, 88.5, 91.5 and 75. Coursework is its mean with the project,
  // so 80, 76.75, 90.75 and 82.5, and so far it weighs as much as the quizzes.
  await expect(totals(page)).toHaveText(["80.00% B-", "85.88% B", "90.38% A-", "66.25% D"]);
}

async function giveTestsAndFinal(page) {
  // New work starts out typed as the last was.
  await addWork(page, "Test 1", 100, "Tests", day(-30), (form) => field(form, "Typed as").selectOption("Points"));
  await typeDown(page, 80, 90, 90, 40);
  await addWork(page, "Test 2", 100, "Tests", day(-20));
  await typeDown(page, 60, 70, 80, 70);
  await addWork(page, "Final", 100, "Exam", day(-1), async (form) => {
    await button(form, "More…").click();
    await form.getByLabel("Replaces the lowest score in").selectOption({ label: "Tests" });
  });
  await typeDown(page, 80, 60, 45, 90);
  await expect(totals(page)).toHaveText([
    "80.00% B-", // the final's 80 replaces her 60, which makes every category 80
    "76.35% C", // 0.2 × 95 + 0.2 × 76.75 + 0.3 × 80 + 0.3 × 60; the final is lower than both tests
    held, // 0.2 × 90 + 0.2 × 90.75 + 0.3 × 85 + 0.3 × 45 = 75.15, but the exam is under 50
    "77.50% C+", // 0.2 × 50 + 0.2 × 82.5 + 0.3 × (90 + 70) / 2 + 0.3 × 90; the final replaces her 40
  ]);
}

async function giveEveryoneTheBonus(page) {
  await addWork(page, "Survey", 10, "Bonus", day(-1));
  await cell(page, noor, 9).click({ modifiers: ["Shift"] });
  await page.keyboard.type("10");
  await page.keyboard.press("Control+Enter");
  await expectColumn(page, 9, { [ada]: "10", [milo]: "10", [zoe]: "10", [noor]: "10" });
  // Five more each, except that Zoë is held last of all.
  await expect(totals(page)).toHaveText(["85.00% B", "81.35% B-", held, "82.50% B-"]);
}

async function expectExplanations(page) {
  await total(page, ada).click();
  await expect(dialog(page).locator(".formula")).toHaveText(
    "(Quizzes 80% × 20 + Coursework 80% × 20 + Tests 80% × 30 + Exam 80% × 30) ÷ 100 + Bonus 5% = 85.00%");
  await expect(dialog(page).getByRole("row", { name: /^Test 2/ })).toContainText(/replaced.*Final|Final.*replace/i);
  await expect(dialog(page).getByRole("row", { name: /^Quiz 3/ })).toContainText(/dropped|best 2/i);
  await accessible(page);
  await page.keyboard.press("Escape");
  await total(page, zoe).click();
  await expect(dialog(page)).toContainText("it is at 45%, which is not enough");
  await expect(dialog(page)).toContainText("held at 59% in place of 80.15%");
  await page.keyboard.press("Escape");
}

async function sortByLastNameAndPrint(page) {
  const sorted = [zoe, noor, milo, ada];
  await columnMenu(page, "Student", "Sort by last name");
  await expect(names(page)).toHaveText(sorted);
  await saved(page);
  await page.reload();
  await expect(names(page)).toHaveText(sorted);
  await expect(totals(page)).toHaveText([held, "82.50% B-", "81.35% B-", "85.00% B"]);
  await expect(cell(page, milo, 5)).toHaveText("B+");

  await courseMenu(page, "Statistics", "Print class sheet");
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#class-sheet").getByRole("rowheader")).toHaveText(sorted);
  await expect(page.getByRole("row", { name: milo }).getByRole("cell"))
    .toHaveText(["10", "10", "45", "65", "B+", "90", "70", "60", "10", "81.35% B-"]);
  await page.emulateMedia({ media: "screen" });
  await courseMenu(page, "Statistics", "Print progress reports");
  await expect(page.getByRole("article").locator("header"))
    .toHaveText([/Zoë.*59.00% F/, /Noor.*82.50% B-/, /Milo.*81.35% B-/, /Ada.*85.00% B/]);
}

test("a lecturer goes from an empty course to the term's grades", async ({ school, signedIn }) => {
  test.slow();
  school.addAccount("lena");
  const page = await signedIn("lena");
  await setUpTheSyllabus(page);
  await giveQuizzes(page);
  await giveGroupProject(page);
  await markEssayInLetters(page);
  await giveTestsAndFinal(page);
  await giveEveryoneTheBonus(page);
  await expectExplanations(page);
  await sortByLastNameAndPrint(page);
});
