import { resolve } from "node:path";
import { issueCode, useCode } from "./support/families.js";
import {
  accessible, biology, button, desktop, expect, follow, installed, notice, phone, saved, status, test,
} from "./support/fixtures.js";
import { dialog, field, finish } from "./support/steps.js";

const fixtures = resolve("server/internal/importer/standards/testdata");
const levels = [[4, "Advanced"], [3, "Proficient"], [2, "Developing"], [1, "Beginning"]]
  .map(([level, name]) => ({ level, name }));

/** Biology with two standards, to which all its work is linked. Ratings are given as {"a1:s1:cells": 3}. */
function science(ratings = {}) {
  const file = biology({ "a1:s1": 10 }, {
    version: 2,
    standards: [
      { id: "life", code: "LS", name: "Life" },
      { id: "cells", code: "LS.1", name: "Cell parts", parent: "life" },
      { id: "energy", code: "LS.2", name: "Energy", parent: "life" },
    ],
    ratings: Object.entries(ratings).map(([id, level]) => {
      const [assignment, student, standard] = id.split(":");
      return { assignment, student, standard, level };
    }),
  });
  file.course.mastery = { levels };
  for (const work of file.assignments) work.standards = ["cells", "energy"];
  return file;
}

/** A student's cell in the nth column of standards, counting from 1. */
const level = (page, student, n) =>
  page.getByRole("row").filter({ hasText: student }).locator(`[aria-colindex="${n + 2}"]`);

const storedRatings = (school, course) => Object.fromEntries((school.stored(course).ratings ?? [])
  .map((r) => [`${r.assignment}:${r.student}:${r.standard}`, r.level]));

async function rate(page, work) {
  await follow(page, "Standards");
  await button(page, "Rate work").click();
  await dialog(page).getByRole("link", { name: work }).click();
}

test("standards are typed, linked and rated by keys with no network, and explain themselves", async (
  { school, teaching },
) => {
  const { page, course } = await teaching(biology());
  await expect(page.getByRole("link", { name: "Standards" })).toBeHidden();
  await installed(page);
  await page.context().setOffline(true);
  await follow(page, "Settings");
  await page.getByLabel("Standards").check();
  await follow(page, "Standards");
  await button(page, "Add standards").click();
  await page.getByLabel("Standards, one on each line").fill("Life\n  LS.1 Cell parts\n  LS.2 Energy");
  await expect(dialog(page)).toContainText("3 new standards");
  await accessible(page);
  await finish(page, "Add");

  for (const [work, keys] of [["Cells", "1\t2\n3\t3\n"], ["Osmosis", "4\n"], ["Exam", "prof\n33\n"]]) {
    await rate(page, work);
    await button(page, "Choose standards").click();
    await dialog(page).getByLabel("LS.1 Cell parts").check();
    await dialog(page).getByLabel("LS.2 Energy").check();
    await finish(page, "Save");
    for (const key of keys) await page.keyboard.press({ "\t": "Tab", "\n": "Enter" }[key] ?? key);
  }
  await expect(notice(page)).toContainText('"33" is not a level; type a number from 0 to 4');
  await accessible(page);
  await page.keyboard.type("2"); // and the page goes before Enter
  await expect(page.locator("#cell-input")).toHaveValue("2");
  page.once("dialog", (asked) => asked.accept());
  await page.reload();
  await expect(level(page, "Milo Reyne", 1)).toHaveText("33 not saved");
  await expect(level(page, "Zoë Castellane", 1)).toHaveText("2 not saved");
  await level(page, "Milo Reyne", 1).click();
  await page.keyboard.type("2\n");
  await page.keyboard.press("Delete");

  await follow(page, "Standards");
  await button(page, "Method and levels").click();
  await field(page, "A student’s result is").selectOption("decaying");
  // Ada's 1, 4, 3 go 1, 2.95, 2.9825, down from 3. Milo's 3, 2 make 2.35, up from 2.
  await expect(page.locator("#moves")).toContainText("2 results would change: 1 up, 1 down.");
  await accessible(page);
  await finish(page, "Save");
  await expect(level(page, "Milo Reyne", 2)).toContainText("2.35");
  await expect(level(page, "Ada Tamberlin", 1)).toContainText("2.49"); // (2.9825 + 2) / 2
  await accessible(page);
  await level(page, "Ada Tamberlin", 2).click();
  await expect(dialog(page)).toContainText("65% × 3 + 35% × 2.95 = 2.9825");
  await expect(dialog(page)).toContainText("falling from 4 to 3");
  await accessible(page);
  await page.keyboard.press("Escape");

  await page.context().setOffline(false);
  await saved(page);
  expect(school.stored(course).ratings.map((rating) => rating.level).sort()).toEqual([1, 2, 2, 3, 3, 3, 4]);
});

test("a phone rates by tap while apart from a colleague, and neither loses anything", async (
  { school, teaching, signedIn },
) => {
  const { page, course } = await teaching(science(), phone);
  school.addAccount("sam");
  await school.share(course, "tess", "sam", "assistant");
  const colleague = await signedIn("sam", `/courses/${course}/standards`, desktop);
  await expect(button(colleague, "Rate work")).toBeVisible();
  await expect(button(colleague, "Method and levels")).toBeHidden();
  await rate(colleague, "Cells");
  await rate(page, "Cells");
  await button(page, "4 Advanced").tap();
  await expect(level(colleague, "Ada Tamberlin", 1)).toHaveText("4 Advanced");

  await page.context().setOffline(true);
  await button(page, "2 Developing").tap();
  await level(page, "Zoë Castellane", 2).tap();
  await button(page, "1 Beginning").tap();
  await expect(status(page)).toContainText("2 changes");
  await accessible(page);
  await level(colleague, "Milo Reyne", 2).click();
  await colleague.keyboard.type("3\n4\n");
  await saved(colleague);
  await page.context().setOffline(false);
  await expect(level(page, "Milo Reyne", 2)).toHaveText("3 Proficient");
  await expect(level(colleague, "Zoë Castellane", 2)).toHaveText("4 conflict");
  expect(storedRatings(school, course))
    .toEqual({ "a1:s1:cells": 4, "a1:s2:cells": 2, "a1:s2:energy": 3, "a1:s3:energy": 4 });

  await follow(page, "Standards");
  await level(page, "Milo Reyne", 1).tap();
  await expect(dialog(page)).toContainText("(2 + 3) ÷ 2 = 2.5");
  await accessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(phone.viewport.width);
  await button(page, "Close").tap();
  await button(page, "Method").tap();
  await page.getByLabel("Take the course’s letter from mastery").check();
  await expect(field(page, "Letter 1")).toHaveValue("A");
  expect(await page.locator(".dialog-body").evaluate((body) => body.scrollWidth - body.clientWidth)).toBe(0);
});

test("a rating that a colleague changes while one is being typed is not overwritten", async ({ school, teaching }) => {
  const { page, course } = await teaching(science({ "a1:s1:cells": 3, "a1:s2:cells": 3 }));
  school.addAccount("sam");
  await school.share(course, "tess", "sam");
  await rate(page, "Cells");
  for (const [id, student, typed] of [["s1", "Ada Tamberlin", "1"], ["s2", "Milo Reyne", "3"]]) {
    await page.keyboard.type(typed);
    await school.push("sam", course,
      { op: "save", kind: "rating", id: `a1:${id}:cells`, set: { level: 4 }, was: { level: 3 } });
    await expect(level(page, student, 1)).toHaveText("4 Advanced");
    await page.keyboard.press("Enter");
    await expect(level(page, student, 1)).toHaveText("4 conflict");
  }
});

test("a Canvas file and a CASE package are previewed, and change nothing the second time", async (
  { school, teaching },
) => {
  const { page, course } = await teaching(biology());
  await page.goto(`/courses/${course}/standards`);
  await follow(page, "Import a file");
  const file = page.locator("input[type=file]");
  const circle = "vendor_guid,object_type,title,parent_guids\na,group,A,b\nb,group,B,a\n";
  await file.setInputFiles({ name: "circle.csv", mimeType: "text/csv", buffer: Buffer.from(circle) });
  await expect(page.getByRole("alert")).toContainText('row 2: "A" is inside itself');
  await file.setInputFiles(`${fixtures}/outcomes.csv`);
  await expect(page.locator("#import-foot")).toContainText("5 new standards.");
  await accessible(page);
  await button(page, "Import").click();
  await expect(page.getByRole("table")).toContainText("RD.1 Cite evidence");
  await accessible(page);

  school.run(["import", `${fixtures}/case.json`, "--into", course, "--owner", "tess"]);
  await expect(page.getByRole("table")).toContainText("N.1 Name a fraction");
  await follow(page, "Import a file");
  for (const name of ["outcomes.csv", "case.json"]) {
    await file.setInputFiles(`${fixtures}/${name}`);
    await expect(page.getByRole("heading", { name })).toBeVisible();
    await expect(page.locator("#import-foot")).toContainText("This file changes nothing.");
  }
  expect(school.stored(course).standards).toHaveLength(9);
});

test("a family's report leads with the standards once they give the letter", async ({ school, teaching, device }) => {
  const ratings = { "a1:s1:cells": 2, "a2:s1:cells": 4, "a1:s1:energy": 2, "a1:s2:cells": 1 };
  const { page, course } = await teaching(science(ratings));
  const family = await device(phone);
  await useCode(family, issueCode(school, course, "s1"));
  const firstCard = family.locator(".report h2").first();
  await expect(family.locator("#course-grade")).toHaveText("100.00% A");
  await expect(firstCard).toHaveText("Work");

  await follow(page, "Standards");
  await button(page, "Method and levels").click();
  await page.getByLabel("Take the course’s letter from mastery").check();
  await finish(page, "Save");
  // One of Ada's two standards is at 3 or above. That is short of B's 75%, and meets C's 50%.
  await expect(family.locator("#course-grade")).toHaveText("100.00% C");
  await expect(firstCard).toHaveText("Standards");
  await family.locator("summary", { hasText: "Cell parts" }).tap();
  await expect(family.locator("details[open]")).toContainText("Cells not the latest2 Developing");
  await expect(family.locator("main")).not.toContainText("Beginning");
  await accessible(family);
});
