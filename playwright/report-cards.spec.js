// Report cards, from the school's terms and roster to the printed page and the family.

import { execFileSync, spawnSync } from "node:child_process";
import { accessible, button, desktop, expect, follow, phone, test } from "./support/fixtures.js";
import { applySettings, day, field } from "./support/steps.js";

const roster = `Student number,Name,Year group,Homeroom,Class,Teacher
1001,Ada Tamberlin,9,9A,Biology,tess
1002,Milo <b>Tamberlin</b>,9,9A,Biology,tess
1003,Noor Haddad,9,9B,Biology,tess
1001,Ada Tamberlin,9,9A,Art,tess
`;

const readsPDF = !spawnSync("pdftotext", ["-v"]).error;

async function soundAndFits(page) {
  await accessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

async function importRoster(page) {
  await follow(page, "Import");
  const file = { name: "roster.csv", mimeType: "text/csv", buffer: Buffer.from(roster) };
  await page.getByLabel("A CSV file").setInputFiles(file);
  await button(page, "Preview").click();
  await button(page, "Import").click();
  await expect(page.getByRole("status")).toContainText("Imported");
}

/** Gives everyone in Biology a score and a comment in its first quarter, and returns the course's id. */
async function gradeBiology(school) {
  const course = (await school.call("tess", "/courses")).courses.find(({ name }) => name === "Biology").id;
  const { periods, students } = school.stored(course);
  const period = periods.find(({ name }) => name === "Michaelmas").id;
  await school.push("tess", course,
    { op: "save", kind: "assignment", id: "a", set: { name: "Cells", points: 100, period } },
    ...students.flatMap(({ id, number }) => [
      { op: "save", kind: "score", id: `a:${id}`, set: { value: { points: number === "1001" ? 85 : 72 } } },
      { op: "save", kind: "period_grade", id: `${period}:${id}`, set: { comment: `Well done, ${number}.` } },
    ]));
  return course;
}

for (const [width, screen] of Object.entries({ desktop, phone })) {
  test(`a roster becomes report cards that a guardian reads, on a ${width}`, async ({ school, signedIn, device }) => {
    test.slow();
    school.addAccount("head", "admin");
    school.addAccount("tess");
    await school.call("head", "/school/settings", { name: "Hillcrest School" });
    const office = await signedIn("head", "/", screen);
    await office.goto("/office/terms");
    await field(office, "First day of the year").fill(day(-70));
    await field(office, "Last day of the year").fill(day(220));
    await button(office, "Add year").click();
    await field(office.getByRole("group", { name: "Quarter 1" }), "Name").fill("Michaelmas");
    await soundAndFits(office);
    await button(office, "Save").click();
    await soundAndFits(office);
    await importRoster(office);
    const course = await gradeBiology(school);

    await follow(office, "Report cards");
    await expect(office.getByText("2 of 2 classes")).toBeVisible();
    await expect(button(office, "Show report cards")).toBeHidden();
    await follow(office, "Grant access");
    await field(office, "Member of staff").selectOption("tess");
    await field(office, "May read the grades of").selectOption("Homeroom 9A");
    await button(office, "Grant access").click();

    const page = await signedIn("tess", `/courses/${course}/settings`, screen);
    await page.getByText("Credits and GPA…").click();
    await field(page, "Bonus in the weighted GPA").fill("0.5");
    await field(page, "Close Michaelmas").check();
    await soundAndFits(page);
    await applySettings(page);
    await expect.poll(() => school.stored(course).course.gpa_bonus).toBe(0.5);

    await page.goto("/");
    await page.getByRole("button", { name: "Account" }).click();
    await follow(page, "School office");
    await expect(page.getByRole("row", { name: /Art/ })).toContainText("tess");
    await expect(page.getByText("1 of 2 classes")).toBeVisible();
    await soundAndFits(page);
    await button(page, "Show report cards").click();
    await expect(button(page, "Print")).toBeVisible();
    await expect(page.getByRole("heading", { level: 2 })).toHaveText(["Ada Tamberlin", "Milo <b>Tamberlin</b>"]);
    await soundAndFits(page);
    if (readsPDF) {
      const text = execFileSync("pdftotext", ["-", "-"], { input: await page.pdf({ format: "A4" }), encoding: "utf8" });
      const [ada, milo, ...rest] = text.split("\f");
      for (const words of ["Hillcrest School", "85.00% B", "Well done, 1001.", "Not stored yet", "guardian"]) {
        expect(ada).toContain(words);
      }
      expect(milo).toContain("72.00% C");
      expect(milo).not.toContain("Not stored yet");
      expect(rest).toEqual([""]);
    }
    await page.goBack();
    await follow(page, "Transcript · Ada Tamberlin");
    await expect(page.getByText("GPA 3.00, weighted 3.50.")).toBeVisible();
    await soundAndFits(page);

    await office.reload();
    await expect(office.getByRole("row", { name: /Read 2 report cards/ })).toContainText("tess");
    await soundAndFits(office);
    await office.getByRole("button", { name: /^Take back/ }).click();
    await page.reload();
    await expect(page.getByText("You have not been given access")).toBeVisible();

    const { id } = await school.call("head", "/school/guardians", { name: "Dana Tamberlin", add: ["1001", "1002"] });
    const { slips } = await school.call("head", "/school/family-codes", { id });
    const guardian = await device(screen);
    await guardian.request.post("/api/v1/login", { data: { code: slips[0].code } });
    for (const [number, grade] of [["1001", "85.00% B"], ["1002", "72.00% C"]]) {
      await guardian.goto(`/family/report-card?number=${number}`);
      await expect(guardian.getByRole("article")).toContainText(new RegExp(`${grade}.*Well done, ${number}`));
    }
    await soundAndFits(guardian);
  });
}

test("a teacher adopts the school's terms, and matches a period of her own", async ({ school, signedIn }) => {
  school.addAccount("tess", "admin");
  const terms = [
    { id: "t1", name: "Autumn", weight: 1, starts: day(-30), ends: day(30) },
    { id: "t2", name: "Spring", weight: 1, starts: day(31), ends: day(90) },
  ];
  await school.call("tess", "/school/terms", { name: "This year", terms });
  const open = (periods) => school.addCourse("tess", { course: { name: "Latin", weighting: "points" }, periods });
  const adopted = (course) => school.stored(course).periods.map(({ name, term }) => `${name} ${term}`);
  const [plain, own] = [open([]), open([{ id: "p", name: "First" }])];

  const page = await signedIn("tess", `/courses/${plain}/settings`);
  await page.getByText("Use the school's terms, or a preset…").click();
  await button(page, "Use these terms").click();
  await applySettings(page);
  await expect.poll(() => adopted(plain)).toEqual(["Autumn t1", "Spring t2"]);

  await page.goto(`/courses/${own}/settings`);
  await page.getByText("More: dates, periods inside others, presets…").click();
  await field(page, "First, School term").selectOption("Autumn · This year");
  await applySettings(page);
  await expect.poll(() => adopted(own)).toEqual(["First t1"]);
});
