import { biology, button, cell, expect, notice, saved, status, test } from "./support/fixtures.js";

const clipboard = { permissions: ["clipboard-read", "clipboard-write"] };
const preview = (page) => page.getByRole("dialog", { name: "Paste scores" });

/** Pastes rows, in which | stands for a tab. */
async function paste(page, ...rows) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), rows.join("\r\n").replaceAll("|", "\t"));
  await page.keyboard.press("Control+v");
}

test("a block with names and headings is matched offline, and is one step to undo", async ({ school, teaching }) => {
  const { page, course } = await teaching(biology(), clipboard);
  await cell(page, "Milo Reyne", 2).click();
  await page.keyboard.type("11\n");
  await saved(page);
  await page.context().setOffline(true);
  await paste(page,
    "Student|Course grade|osmosis|Cells|Lab report",
    "CASTELLANE, Zoe|80|17|9 late|25",
    "M. Reyne|70|12|seven|50%",
    "Tamberlin, Ada|90||ex|");
  await expect(preview(page)).toContainText("Nobody in the course matches.");
  await page.getByLabel("Student for Row 3").selectOption("Milo Reyne");
  await page.getByLabel("Assignment for Lab report").selectOption("New assignment");
  await page.getByLabel("Lab report is out of").fill("30");
  await expect(preview(page)).toContainText("1 replaced · 5 new");
  await expect(preview(page)).toContainText('"seven" is not a score');
  await button(page, "Paste").click();
  await expect(notice(page)).toContainText("Pasted 6 scores.");
  await expect(cell(page, "Milo Reyne", 4)).toHaveText("15");
  await expect(status(page)).toContainText("1 change kept");

  await page.context().setOffline(false);
  await saved(page);
  expect(school.scores(course)).toMatchObject({ "a1:s1": "excused", "a2:s2": 12, "a2:s3": 17 });
  await page.keyboard.press("Control+z");
  await expect(page.getByRole("columnheader", { name: "Lab report" })).toHaveCount(0);
  await expect.poll(() => school.scores(course)).toEqual({ "a2:s2": 11 });
});

test("a score that a colleague gives while the preview is open is not lost", async ({ school, teaching }) => {
  const { page, course } = await teaching(biology(), clipboard);
  school.addAccount("colm");
  await school.share(course, "tess", "colm");
  await cell(page, "Ada Tamberlin", 1).click();
  await paste(page, "Milo Reyne|6", "Ada Tamberlin|5");
  await expect(preview(page)).toContainText("2 new");
  await school.push("colm", course, { op: "save", kind: "score", id: "a1:s2", set: { value: { points: 9 } } });
  await expect(preview(page).getByRole("alert")).toContainText("Milo Reyne, Cells");
  await button(page, "Paste").click();
  await expect(page.getByRole("link", { name: /needs you/i })).toBeVisible();
  await expect.poll(() => school.scores(course)).toEqual({ "a1:s1": 5, "a1:s2": 9 });
});

test("an assistant pastes scores but adds no work, and a viewer does neither", async (
  { school, teaching, signedIn },
) => {
  const { course } = await teaching(biology());
  const pasteAs = async (login, role) => {
    school.addAccount(login);
    await school.share(course, "tess", login, role);
    const page = await signedIn(login, `/courses/${course}`, clipboard);
    await cell(page, "Ada Tamberlin", 1).click();
    await paste(page, "Name|Cells|Lab", "Milo Reyne|6|7");
    return page;
  };
  const viewer = await pasteAs("vera", "viewer");
  await expect(notice(viewer)).toContainText("view");
  await expect(preview(viewer)).toHaveCount(0);

  const assistant = await pasteAs("sam", "assistant");
  await expect(assistant.getByLabel("Assignment for Lab")).not.toContainText("New assignment");
  await button(assistant, "Paste").click();
  await expect.poll(() => school.scores(course)).toEqual({ "a1:s2": 6 });
});
