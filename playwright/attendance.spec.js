import { readFileSync } from "node:fs";
import { issueCode, useCode } from "./support/families.js";
import {
  accessible, biology, button, cell, desktop, expect, follow, installed, phone, saved, status, test, total,
} from "./support/fixtures.js";
import { day, dialog, field, finish } from "./support/steps.js";

const course = { name: "Biology", weighting: "points", features: { attendance: true } };
const students = [
  { id: "s1", name: "Ada Tamberlin", section: "Morning" },
  { id: "s2", name: "Milo Reyne", section: "Morning" },
  { id: "s3", name: "Zoë Castellane", section: "Evening" },
  { id: "s4", name: "Finn O'Dwyer", section: "Morning", joined: day(3) },
];
const file = (scores, more) => biology(scores, { version: 2, course, students, ...more });
const counts = (page) => page.locator("#roll-counts");
const marks = (school, id) => Object.fromEntries(school.stored(id).attendance.map((m) => [m.student, m.status]));

async function options(page, item) {
  await button(page, "Options for Attendance").click();
  await button(dialog(page), item).click();
}

test("a phone with no signal takes the roll while an assistant does, and only their difference waits", async (
  { school, teaching, signedIn },
) => {
  const { page, course } = await teaching(file(), phone);
  school.addAccount("sam");
  await school.push("tess", course,
    { op: "save", kind: "member", id: "sam", set: { role: "assistant", sections: ["Morning"] } });
  await installed(page);
  await saved(page);
  await page.context().setOffline(true);
  await page.getByRole("link", { name: "Attendance" }).tap();
  await button(page, "All present").tap();
  await button(page, "Late: Zoë Castellane").tap();
  const target = await button(page, "Late: Zoë Castellane").boundingBox();
  expect(Math.min(target.width, target.height)).toBeGreaterThanOrEqual(44);
  await button(page, "Note: Zoë Castellane").tap();
  await field(dialog(page), "Note").fill("Bus");
  await finish(page, "Save");
  await expect(page.getByText("Finn O'Dwyer")).toBeHidden();
  await accessible(page);
  await page.reload();
  await expect(counts(page)).toHaveText("2 present · 1 late");

  const sam = await signedIn("sam", `/courses/${course}/attendance`);
  await button(sam, "Absent: Milo Reyne").click();
  await button(sam, "The rest are present").click();
  await expect(counts(sam)).toHaveText("1 present · 1 absent");
  await saved(sam);

  await page.context().setOffline(false);
  await follow(page, "A colleague marked 1 student differently. Choose which to keep.");
  await expect(page.locator(".clash")).toHaveCount(1);
  await expect(page.locator(".clash")).toContainText("Milo Reyne");
  await page.getByRole("button", { name: /Keep.*absent/ }).tap();
  await saved(page);
  expect(school.stored(course).meetings.map((m) => m.section).sort()).toEqual(["Evening", "Morning"]);
  expect(marks(school, course)).toEqual({ s1: "present", s2: "absent", s3: "late" });
});

test("undoing a roll while apart does not delete the meeting that a colleague took", async (
  { school, teaching, signedIn },
) => {
  const { page, course } = await teaching(file());
  school.addAccount("sam");
  await school.share(course, "tess", "sam");
  const sam = await signedIn("sam", `/courses/${course}/attendance`);
  await page.context().setOffline(true);
  await follow(page, "Attendance");
  await button(page, "All present").click();
  await button(page, "Undo").click();
  await button(sam, "Absent: Milo Reyne").click();
  await saved(sam);
  await page.context().setOffline(false);
  await expect(status(page)).toHaveText("1 change needs you");
  await expect(counts(page)).toHaveText("1 absent · 2 not marked");
  expect(marks(school, course).s2).toBe("absent");
});

test("keys take the roll, a colleague sees it live, and a day has a second meeting", async (
  { school, teaching, signedIn },
) => {
  const { page, course } = await teaching(file());
  school.addAccount("sam");
  await school.share(course, "tess", "sam");
  const sam = await signedIn("sam", `/courses/${course}/attendance`);
  await follow(page, "Attendance");
  await page.keyboard.press("Enter");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.type("ae");
  await expect(counts(sam)).toHaveText("1 present · 1 absent · 1 excused");
  await page.keyboard.press("Control+z");
  await page.keyboard.type("nDentist\n");
  await expect(sam.locator(".roll-row").nth(2)).toContainText("Dentist");
  await page.keyboard.press("Delete");
  await expect(counts(sam)).toHaveText("1 present · 1 absent · 1 not marked");
  await accessible(page);

  await options(page, "Add another meeting on this day");
  await button(page, "All present").click();
  await expect(button(sam, "Meeting 1")).toHaveAttribute("aria-pressed", "true");
  await button(sam, "Meeting 2").click();
  await expect(counts(sam)).toHaveText("3 present");
  await options(page, "Delete this meeting");
  await expect(counts(page)).toHaveText("1 present · 1 absent · 1 not marked");
  await field(page, "Date").fill(day(3));
  await expect(counts(page)).toHaveText("4 not marked");
  await saved(page);
  expect(school.stored(course).meetings).toHaveLength(2);
});

for (const [size, screen] of Object.entries({ desktop, phone })) {
  test(`on a ${size}, attendance becomes a grade that the family can follow`, async ({ school, teaching, device }) => {
    const ada = [...Array(6).fill("present"), "late", "late", "absent", "absent", "excused"];
    const month = day(0).slice(0, 8);
    const meetings = ada.map((_, i) => ({ id: `m${i}`, date: `${month}${10 + i}` }));
    const attendance = ada.map((status, i) => ({ student: "s1", meeting: `m${i}`, status, note: "Staff only" }));
    const { page, course } = await teaching(file({ "a1:s1": 5 }, { meetings, attendance }), screen);
    await installed(page);
    await page.context().setOffline(true);
    await follow(page, "Attendance");
    await button(page, "Month").click();
    const row = page.getByRole("row", { name: /Ada Tamberlin/ });
    await expect(row.getByRole("cell")).toHaveText(["80.00%", "6", "2", "2", "1", ..."PPPPPPLLAAE"]);
    await accessible(page);

    await options(page, "Add a graded item…");
    await field(dialog(page), "Out of").fill("90");
    await expect(dialog(page).locator(".effect")).toContainText(/50.00% F\s*77.00% C/); // (5 + 72) ÷ 100
    await finish(page, "Add");
    await options(page, "What attendance is worth…");
    await field(dialog(page), "Late is worth (%)").fill("50");
    await field(dialog(page), "Free absences").fill("1");
    await expect(dialog(page).locator(".effect")).toContainText(/77.00% C\s*75.00% C/); // 7 of 9 is 70 of 90
    await accessible(page);
    await finish(page, "Save");
    const download = page.waitForEvent("download");
    await options(page, "Export attendance as CSV");
    const csv = readFileSync(await (await download).path(), "utf8");
    expect(csv).toContain("Ada Tamberlin,,Morning,77.78,6,2,2,1,Present");
    if (screen === desktop) {
      await follow(page, "Grades");
      await expect(cell(page, "Ada Tamberlin", 4)).toContainText("70");
      await expect(total(page, "Ada Tamberlin")).toContainText("75.00");
    }
    await expect(status(page)).toContainText(/offline/i);
    await page.context().setOffline(false);
    await saved(page);

    const family = await device(screen);
    await useCode(family, issueCode(school, course, "s1"));
    await expect(family.locator("#course-grade")).toHaveText("75.00% C");
    await expect(family.locator("#attendance-figures")).toHaveText("77.78% 6 present · 2 late · 2 absent · 1 excused");
    await expect(family.locator(".working")).toContainText(
      "(6 present + 2 late × 50%) ÷ 9 meetings = 77.78% · 1 free absence left out · 1 excused left out");
    await expect(family.locator("main")).not.toContainText("Staff only");
    await accessible(family);
    await follow(page, "Attendance");
    await field(page, "Date").fill(`${month}20`);
    await button(page, "Late: Ada Tamberlin").click();
    await expect(family.locator("#attendance-figures")).toContainText("75.00%"); // 7.5 of 10
  });
}

test("every tab of a course with all its tools is in sight at any width", async ({ teaching }) => {
  const features = { rubrics: true, standards: true, attendance: true, seating: true };
  const name = "Biology, year 9 ".repeat(5).trim();
  const { page } = await teaching(file({}, { course: { ...course, name, features } }));
  for (const width of [1366, 1280, 1024, 720, 390]) {
    await page.setViewportSize({ width, height: 768 });
    await expect(page.getByRole("link", { name: "Grades", exact: true })).toHaveCount(width < 720 ? 0 : 1);
    for (const item of [...await page.locator("#tabs a").all(), button(page, "Account")]) {
      await expect(item).toBeInViewport({ ratio: 0.99 });
    }
  }
});
