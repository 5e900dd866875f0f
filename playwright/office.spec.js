// The school office, from a roster file to a teacher's class.

import { accessible, button, desktop, expect, follow, installed, phone, test } from "./support/fixtures.js";

const header = "Student number,Name,Homeroom,Class,Teacher\n";
const autumn = `${header}1001,Ada Tamberlin,9A,Biology 9,tess
1002,Milo <b>Reyne</b>,9A,Biology 9,tess
1003,Noor Haddad,9B,Biology 9,tess
1001,Ada Tamberlin,9A,Art 9,Sam Lindqvist
,Kit Numberless,9B,Art 9,Sam Lindqvist
`;

async function preview(page, text) {
  await follow(page, "Import");
  const file = { name: "roster.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
  await page.getByLabel("A CSV file").setInputFiles(file);
  await button(page, "Preview").click();
  await expect(page.getByRole("heading", { name: "Check the import" })).toBeVisible();
}

async function soundAndFits(page) {
  await accessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

for (const [width, screen] of Object.entries({ desktop, phone })) {
  test(`a roster file becomes a teacher's class, on a ${width}`, async ({ school, signedIn }) => {
    school.addAccount("head", "admin");
    school.addAccount("tess");
    const teacher = await signedIn("tess", "/", screen);
    const page = await signedIn("head", "/", screen);
    await installed(page);
    await page.getByRole("button", { name: "Account" }).click();
    await follow(page, "School office");
    await expect(page.getByText("No students yet")).toBeVisible();

    await preview(page, autumn);
    await expect(page.getByText('"Kit Numberless" has no student number')).toBeVisible();
    await expect(page.getByText("1 class waits for a teacher's account.")).toBeVisible();
    await soundAndFits(page);
    await page.getByLabel("Account for Sam Lindqvist").selectOption("tess");
    await button(page, "Import").click();
    await expect(page.getByRole("alert")).toContainText("Nothing was imported");
    await button(page, "Import").click();
    await expect(page.getByRole("status")).toHaveText("Imported: 3 new students, 2 new classes, 4 new enrolments.");
    await soundAndFits(page);

    await teacher.getByRole("link", { name: /Biology 9/ }).click();
    await teacher.getByRole("navigation", { name: "Course" }).getByRole("link", { name: "Students" }).click();
    await expect(teacher.getByText("Milo <b>Reyne</b>")).toBeVisible();

    await preview(page, `${header}1004,Zoë O'Neill,9B,Biology 9,tess\n`);
    await soundAndFits(page);
    await page.getByLabel("It is only a part").check();
    await button(page, "Import").click();
    await expect(teacher.getByText("Zoë O'Neill")).toBeVisible();

    school.addCourse("tess", {
      course: { name: "Chess club", weighting: "points" },
      students: [{ id: "a", name: "Ada Tamberlin", number: "1001" }, { id: "b", name: "Bo Stray", number: "1003" }],
    });
    await follow(page, "To confirm");
    await expect(page.getByRole("listitem").filter({ hasText: "Bo Stray" })).toContainText("Noor Haddad");
    await soundAndFits(page);
    await button(page, "Confirm 1 row").click();
    await page.getByRole("button", { name: /^Not them/ }).click();
    await expect(page.getByText("Nothing to confirm")).toBeVisible();

    await follow(page, "Students");
    await follow(page, "Ada Tamberlin");
    const classes = page.locator("section", { has: page.getByRole("heading", { name: "Classes" }) });
    await expect(classes.locator("strong")).toHaveText(["Art 9", "Biology 9", "Chess club"]);
    await page.getByText("Erase everywhere…").click();
    await soundAndFits(page);
    await page.getByLabel("Type their number").fill("1001");
    await button(page, "Erase for good").click();
    await expect(page.getByRole("status")).toContainText("3 classes");
    await expect(teacher.getByText("Ada Tamberlin")).toBeHidden();
  });
}
