import { readFileSync } from "node:fs";
import {
  accessible, biology, button, enter, expect, follow, installed, phone, status, test, total,
} from "./support/fixtures.js";
import { issueCode, stored, useCode } from "./support/families.js";

const grade = (page) => page.locator("#course-grade");
const card = (page, title) => page.locator(".card", { has: page.getByRole("heading", { name: title, exact: true }) });
const hide = (id, hidden) => ({ op: "save", kind: "assignment", id, set: { hidden }, was: { hidden: !hidden } });

test("a student sees posted work alone, live and offline, until the code is revoked", async (
  { school, teaching, device },
) => {
  const scores = { "a1:s1": { points: 8, comment: "Clear drawing" }, "a2:s1": 2, "a1:s2": 3 };
  const { page: teacher, course } = await teaching(biology(scores, {
    assignments: [
      { id: "a1", name: "Cells", points: 10 },
      { id: "a2", name: "Surprise quiz", points: 10, hidden: true },
    ],
  }));
  await expect(total(teacher, "Ada Tamberlin")).toContainText("50.00");
  await follow(teacher, "Students");
  await follow(teacher, "Access codes");
  await button(teacher, "Make 3 slips").click();
  const code = await teacher.locator(".slips li", { hasText: "Ada Tamberlin" }).locator(".access-code").textContent();
  await accessible(teacher);

  const student = await device(phone);
  await student.goto("/");
  await follow(student, "Student or guardian? Use your code");
  await student.getByLabel("Access code").fill("not a code");
  await button(student, "See grades").click();
  await expect(student.getByRole("alert")).toContainText("does not work");
  await student.getByLabel("Access code").fill(code.toLowerCase().replaceAll("-", " "));
  await button(student, "See grades").click();
  await expect(grade(student)).toHaveText("80.00% B");
  await expect(card(student, "Work")).toContainText("Clear drawing");
  expect(await stored(student)).toContain("Clear drawing");
  expect(await stored(student)).not.toMatch(/Surprise|Milo/);

  await teacher.goto(`/courses/${course}/students`);
  await button(teacher, "Options for Ada Tamberlin").click();
  await follow(teacher, "View as student");
  await expect(teacher.locator("main")).toHaveText(await student.locator("main").textContent());

  await follow(teacher, "Grades");
  await enter(teacher, "Ada Tamberlin", 1, "9\n");
  await expect(grade(student)).toHaveText("90.00% A");
  await school.push("tess", course, hide("a2", false), hide("a1", true));
  await expect(grade(student)).toHaveText("20.00% F");
  await expect.poll(() => stored(student)).not.toContain("Clear drawing");

  await installed(student);
  await student.context().setOffline(true);
  await student.reload();
  await expect(grade(student)).toHaveText("20.00% F");
  await expect(status(student)).toContainText("Offline");
  await student.context().setOffline(false);
  await expect(status(student)).toHaveText("Up to date");

  await teacher.goto(`/courses/${course}/codes`);
  await button(teacher, "Options for Ada Tamberlin").click();
  await button(teacher, "Revoke…").click();
  await button(teacher, "Revoke").click();
  await expect(student.getByText("Your sign-in has ended")).toBeVisible();
  expect(await stored(student)).not.toContain("Ada");
});

test("a guardian follows two children, and tries what-if scores", async ({ school, device }) => {
  school.addAccount("tess");
  const science = school.addCourse("tess", biology({ "a1:s1": 8, "a2:s1": "missing" }, {
    course: { name: "Biology", weighting: "categories" },
    categories: [{ id: "hw", name: "Homework", weight: 60 }, { id: "ex", name: "Exams", weight: 40 }],
    assignments: [{ id: "a1", name: "Cells", category: "hw", points: 10 },
      { id: "a2", name: "Osmosis", category: "hw", points: 10 },
      { id: "a3", name: "Final", category: "ex", points: 50, due: "2999-06-01" }],
  }));
  const unposted = { name: "Art", weighting: "points", hide_grades: true };
  const art = school.addCourse("tess", biology({ "a1:s2": 7 }, { course: unposted }));
  const page = await device(phone);
  await useCode(page, issueCode(school, science, "s1", "--guardians"));
  await expect(grade(page)).toHaveText("40.00% F");
  await expect(card(page, "Missing")).toContainText("Osmosis");
  await expect(card(page, "Coming up")).toContainText("Final");
  await expect(card(page, "Weights").getByRole("row", { name: "Homework" })).toHaveText(/60%\s*40.00%/);
  const needed = page.locator("#needed tbody td");
  await expect(needed).toHaveText(["Out of reach", "Out of reach", "Out of reach", "45 / 50", "Even with 0"]);

  await page.getByLabel("Try what-if scores").check();
  await page.getByLabel("What-if score for Osmosis").fill("8");
  await expect(page.locator("#needed tbody td").nth(1)).toHaveText("40 / 50");
  await page.getByLabel("What-if score for Final").fill("50");
  await expect(page.locator("#what-if")).toContainText("88.00% B");
  await expect(grade(page)).toHaveText("40.00% F");
  await accessible(page);

  await page.goto(`/code#${issueCode(school, art, "s2", "--guardians")}`);
  await button(page, "Add").click();
  const courses = page.locator(".classes li");
  await expect(courses).toHaveText(["ArtGrades are not posted", "Biology1 missing40.00% F"]);
  await expect(page.locator(".child > .heading h2")).toHaveText(["Milo Reyne", "Ada Tamberlin"]);
  await courses.getByRole("link", { name: "Biology" }).click();
  await page.reload();
  await expect(grade(page)).toHaveText("40.00% F");
});

test("a shared computer keeps nothing, and names stay text", async ({ school, device }) => {
  const name = "<img src=x onerror=alert(1)>";
  school.addAccount("tess");
  const file = biology({ "a1:s1": { points: 8, comment: name } }, { students: [{ id: "s1", name }] });
  const course = school.addCourse("tess", file);
  const page = await device();
  const origins = new Set();
  page.context().on("request", (request) => origins.add(new URL(request.url()).origin));
  const code = issueCode(school, course, "s1");
  await useCode(page, code, { shared: true });
  await page.reload();
  await expect(grade(page)).toHaveText("80.00% B");
  await expect(page.getByText(name, { exact: true })).toHaveCount(2);
  await expect(page.locator("main img")).toHaveCount(0);
  expect(await stored(page)).not.toContain("onerror");
  await button(page, "Sign out").click();
  await expect(page.getByLabel("Username")).toBeVisible();
  await page.goBack();
  expect(page.url()).not.toContain(code);
  expect([...origins]).toEqual([school.url]);
});

test("a student's data is exported, and erased from a colleague's device too", async (
  { school, teaching, signedIn },
) => {
  const { page, course } = await teaching(biology({ "a1:s2": { points: 3, comment: "About Milo" } }));
  school.addAccount("omar");
  await school.share(course, "tess", "omar");
  const colleague = await signedIn("omar", `/courses/${course}`);
  await enter(colleague, "Milo Reyne", 2, "11\n");
  await expect.poll(() => school.scores(course)["a2:s2"]).toBe(11);

  await follow(page, "Students");
  await button(page, "Options for Milo Reyne").click();
  await button(page, "Export or erase data…").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download their data").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain("About Milo");
  await button(page, "Erase permanently…").click();
  await page.getByLabel("to confirm").fill("erase");
  await button(page, "Erase").click();
  for (const tab of [page, colleague]) {
    await expect(tab.locator("body")).not.toContainText("Milo");
    await expect.poll(() => stored(tab)).not.toMatch(/Milo|a2:s2/);
  }
  await follow(page, "History");
  await expect(page.locator(".history li").first()).toContainText("A student: erased permanently");
});
