import { readFileSync } from "node:fs";
import {
  accessible, biology, button, cell, enter, expect, follow, notice, saved, status, test,
} from "./support/fixtures.js";

const choose = (page, name, text) =>
  page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
const rows = (page, table) => page.getByRole("table", { name: table, exact: true }).locator("tbody tr");

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle((file) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([file.text], file.name));
    return transfer;
  }, { name, text });
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
}

async function exportMenu(page, item) {
  await button(page, "Files").click();
  await button(page, item).click();
}

async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

test("a dropped file is previewed, imported as one step, undone and exported", async ({ school, teaching }) => {
  const before = { "a1:s1": 8, "a1:s2": 5 };
  const { page, course } = await teaching(biology(before));
  const marks = "Name;Cells;Quiz;Total\n" +
    "Tamberlin, Ada;9,5;4;13,5\nMilo Reyne;;oops;0\nNew Kid;7;3;10\nAverage;8;3,5;\n";
  await drop(page, "marks.csv", marks);
  await expect(rows(page, "Scores").first()).toHaveText(/Ada Tamberlin\s*Cells\s*8\s*9.5/);
  await expect(rows(page, "Not imported")).toHaveText([/row 3, column C \(Quiz\).*"oops" is not a score/]);
  await expect(button(page, "Import")).toBeDisabled();
  await page.getByLabel("Quiz is out of").fill("5");
  await expect(page.getByText("4 scores, 1 new student, 1 new assignment.")).toBeVisible();
  await accessible(page);
  expect(school.scores(course)).toEqual(before);

  await button(page, "Import").click();
  await expect(cell(page, "Ada Tamberlin", 1)).toHaveText("9.5");
  await saved(page);
  expect(Object.values(school.scores(course))).toEqual([9.5, 4, 5, 7, 3]);
  const workbook = await downloaded(page, () => exportMenu(page, "Export for Excel"));
  expect([workbook.name, workbook.text.slice(0, 2)]).toEqual(["Biology.xlsx", "PK"]);

  await button(page, "Undo: importing marks.csv").click();
  await expect(cell(page, "Ada Tamberlin", 1)).toHaveText("8");
  await saved(page);
  expect(school.scores(course)).toEqual(before);
  expect([school.stored(course).students.length, school.stored(course).assignments.length]).toEqual([3, 3]);
});

test("a score changed since the preview is kept, and namesakes wait for a choice", async ({ school, teaching }) => {
  const students = [
    { id: "s1", name: "Ada Tamberlin" },
    { id: "s2", name: "Sam Lee", number: "008" },
    { id: "s3", name: "Sam Lee", number: "009" },
  ];
  const { page, course } = await teaching(biology({}, { students }));
  await drop(page, "marks.csv", "Name,Lab\nAda Tamberlin,7\nSam Lee,6\n");
  await page.getByLabel("Lab is taken for").selectOption({ label: "Scores for Cells" });
  await button(page, "Choose Sam Lee").click();
  await page.getByRole("dialog").getByRole("combobox").selectOption({ label: "Sam Lee · 009" });
  await button(page, "Done").click();
  await expect(page.getByText("2 scores.")).toBeVisible();
  await school.push("tess", course, {
    op: "save", kind: "score", id: "a1:s1", set: { value: { points: 3 } }, was: { value: null },
  });
  await button(page, "Import").click();
  await expect(status(page)).toContainText("1 change needs you");
  expect(school.scores(course)).toEqual({ "a1:s1": 3, "a1:s3": 6 });
});

test("a Canvas export makes a course, changes nothing the second time, and goes back with its ids", async (
  { school, signedIn },
) => {
  const canvas = "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (71),Current Score\n" +
    "    Points Possible,,,,,10.00,(read only)\n" +
    '"Li, Ada",41,007,ali,7b,8.50,85\n';
  school.addAccount("tess");
  const page = await signedIn("tess");
  await follow(page, "Import a file");
  await choose(page, "broken.csv", "Name,Quiz\nAda,8,5\n");
  await expect(page.getByRole("alert")).toContainText("row 2, column C");
  await choose(page, "grades.csv", canvas);
  await page.getByLabel("Course name").fill("Physics");
  await button(page, "Import").click();
  await expect(cell(page, "Li, Ada", 1)).toHaveText("8.5");

  await drop(page, "grades.csv", canvas);
  await expect(page.getByText("This file changes nothing.")).toBeVisible();
  await follow(page, "Cancel");
  await enter(page, "Li, Ada", 1, "9\n");
  await exportMenu(page, "Export for another system…");
  const upload = await downloaded(page, () => button(page, "Download").click());
  expect(upload.name).toBe("Physics for Canvas.csv");
  expect(upload.text).toMatch(/Section,Quiz \(71\)\r\n.*\r\n"Li, Ada",41,007,ali,7b,9\r\n/);

  await exportMenu(page, "Export for another system…");
  await page.getByRole("combobox", { name: "System" }).selectOption("blackboard");
  await downloaded(page, () => button(page, "Download").click());
  await expect(page.getByRole("dialog")).toContainText("1 assignment is not from Blackboard");
});

test("offline, CSV and course files hold unsent scores, and importing asks for a connection", async ({ teaching }) => {
  const { page } = await teaching(biology());
  await page.context().setOffline(true);
  await enter(page, "Zoë Castellane", 1, "6.5\n");
  expect((await downloaded(page, () => exportMenu(page, "Export as CSV"))).text).toContain("Zoë Castellane,,,,6.5,");
  const file = await downloaded(page, () => exportMenu(page, "Export a course file"));
  expect(JSON.parse(file.text).scores).toEqual([{ student: "s3", assignment: "a1", points: 6.5 }]);
  await exportMenu(page, "Export for Excel");
  await expect(notice(page)).toContainText("needs a connection");

  await drop(page, "marks.csv", "Name,Cells\nZoë Castellane,7\n");
  await expect(page.getByRole("alert")).toContainText("Importing needs a connection");
  await page.context().setOffline(false);
  await button(page, "Try again").click();
  await expect(rows(page, "Scores")).toHaveText([/Zoë Castellane\s*Cells\s*6.5\s*7/]);
});

test("an old file asks about a deleted student, and a new maximum offers a rescale", async ({ school, teaching }) => {
  const { page, course } = await teaching(biology({ "a1:s1": 8, "a1:s2": 5, "a1:s3": 7 }));
  await school.push("tess", course, { op: "delete", kind: "student", id: "s3" });
  await drop(page, "old.csv", "Name,Cells (20)\nAda Tamberlin,17\nZoë Castellane,14\n");
  const deleted = page.getByRole("group", { name: "Zoë Castellane was deleted from this course" });
  await expect(deleted.getByRole("radio", { name: /Leave out\s*assumed/ })).toBeChecked();
  await expect(page.getByText("1 score, 1 changed maximum.")).toBeVisible();
  await accessible(page);

  await deleted.getByLabel("Add as a new student").check();
  await expect(page.getByText("2 scores, 1 new student, 1 changed maximum.")).toBeVisible();
  await deleted.getByLabel("Leave out").check();
  await page.getByRole("group", { name: "Milo Reyne's score" }).getByLabel("Rescale them").check();
  await expect(page.getByText("2 scores, 1 changed maximum.")).toBeVisible();
  await expect(rows(page, "Scores").last()).toHaveText(/Milo Reyne\s*Cells\s*5\s*10/);
  await button(page, "Import").click();
  await expect(cell(page, "Milo Reyne", 1)).toHaveText("10");
  await saved(page);
  expect(school.scores(course)).toEqual({ "a1:s1": 17, "a1:s2": 10 });
});

test("the choices of one import are used for the next, until the teacher starts afresh", async (
  { school, teaching },
) => {
  const { page, course } = await teaching(biology());
  await drop(page, "week 1.csv", "Name,Lab (10)\nBuddy,6\n");
  await page.getByLabel("Lab (10) is taken for").selectOption({ label: "Scores for Cells" });
  await button(page, "Change Buddy").click();
  await page.getByRole("dialog").getByRole("combobox").selectOption({ label: "Milo Reyne" });
  await button(page, "Done").click();
  await expect(page.getByText("1 score.")).toBeVisible();
  await button(page, "Import").click();
  await expect(cell(page, "Milo Reyne", 1)).toHaveText("6");
  await saved(page);

  await drop(page, "week 2.csv", "Name,Lab (10)\nBuddy,9\n");
  await expect(rows(page, "Students")).toHaveText([/Buddy\s*Milo Reyne\s*as last time/]);
  await button(page, "Start afresh").click();
  await expect(page.getByText("1 score, 1 new student, 1 new assignment.")).toBeVisible();
  await button(page, "Use them").click();
  await expect(page.getByText("1 score.")).toBeVisible();
  await button(page, "Import").click();
  await expect(cell(page, "Milo Reyne", 1)).toHaveText("9");
  await saved(page);
  expect(school.scores(course)).toEqual({ "a1:s2": 9 });
});
