// One family sign-in, from the school's roster to a guardian's first page, report cards and mail.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { accessible, button, desktop, expect, follow, installed, phone, status, test } from "./support/fixtures.js";
import { stored, useCode } from "./support/families.js";
import { startMailServer } from "./support/smtp.js";

const roster = `Student number,Name,Homeroom,Class,Teacher
1001,Ada Tamberlin,9A,Biology 9,tess
1001,Ada Tamberlin,9A,Art 9,tess
1003,Noor Haddad,9A,Biology 9,tess
1002,Milo <b>Reyne</b>,7B,History 7,tess
`;

const card = (within, title) => within.locator(".card").filter({ hasText: new RegExp(`^${title}`) });
const child = (page, name) => page.getByRole("region", { name });
const save = (kind, id, set) => ({ op: "save", kind, id, set });
const day = (offset) => new Date(Date.now() + offset * 86_400_000).toISOString().slice(0, 10);

async function soundAndFits(page) {
  await accessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}

/** Imports a roster, and returns for each class its id and that of its first student by name. */
async function importRoster(school, text) {
  writeFileSync(join(school.folder, "roster.csv"), text);
  school.run(["roster", "--school", "roster.csv", "--owner", "head", "--apply"]);
  const { courses } = await school.call("tess", "/courses");
  const first = (id) => school.stored(id).students.toSorted((a, b) => a.name.localeCompare(b.name))[0].id;
  return Object.fromEntries(courses.map(({ id, name }) => [name, { id, student: first(id) }]));
}

/** Forty pieces of work: one missing, one that waits to be graded, and three still to come. */
function aTermOfWork({ student }) {
  const work = Array.from({ length: 40 }, (_, n) => save("assignment", `a${n}`,
    { name: `Lab ${n + 1}`, points: 10, due: day(3 * (n - 36) - 1), position: n + 1 }));
  const scores = work.slice(0, 36).map(({ id }, n) => save("score", `${id}:${student}`,
    { value: n === 35 ? { mark: "missing" } : { points: 9 } }));
  return [...work, ...scores, save("assignment", "secret", { name: "Surprise quiz", points: 10, hidden: true })];
}

async function withMail(school, use) {
  const mail = await startMailServer();
  await school.stop();
  await school.start("--smtp-url", mail.url, "--base-url", school.url);
  await use(async () => {
    await expect.poll(() => mail.bodies.length).toBe(1);
    return /http\S+/.exec(mail.bodies.pop())[0];
  });
  mail.stop();
}

for (const [width, screen] of Object.entries({ desktop, phone })) {
  test(`a guardian follows two children with one code, on a ${width}`, async ({ school, signedIn, device }) => {
    test.slow();
    school.addAccount("head", "admin");
    school.addAccount("tess");
    const { "Biology 9": biology, "History 7": history } = await importRoster(school, roster);
    await school.push("tess", biology.id, ...aTermOfWork(biology));
    await school.push("tess", history.id, save("assignment", "a1", { name: "Essay", points: 20 }));

    const office = await signedIn("head", "/", screen);
    await office.goto("/office/students/1001");
    await office.getByLabel("New guardian's name").fill("Dana Tamberlin");
    await button(office, "Add guardian").click();
    await soundAndFits(office);
    await follow(office, "Dana Tamberlin");
    await office.getByRole("searchbox").fill("milo");
    await button(office, "Search").click();
    await soundAndFits(office);
    await office.getByRole("button", { name: "Add · Milo" }).click();
    await follow(office, "Families");
    await soundAndFits(office);
    await office.getByLabel("Of", { exact: true }).selectOption("Homeroom 9A");
    await button(office, "Make slips").click();
    await expect(office.locator(".slips")).toContainText("Ada Tamberlin (9A · 1001)");
    const code = await office.locator(".access-code").textContent();
    await soundAndFits(office);
    const [download] = await Promise.all([office.waitForEvent("download"), follow(office, "Download CSV")]);
    expect(readFileSync(await download.path(), "utf8")).toContain(`,9A; 7B,${code}`);

    const page = await device(screen);
    await useCode(page, code);
    const [ada, milo] = [child(page, "Ada Tamberlin"), child(page, "Milo <b>Reyne</b>")];
    await expect(ada.locator(".classes li")).toHaveText(["Art 9No grade yet", "Biology 91 missing87.50% B"]);
    await expect(card(ada, "Missing").getByRole("listitem")).toHaveText([/^Lab 36Biology 9/]);
    await expect(card(ada, "Coming up").getByRole("listitem")).toHaveText([/^Lab 38/, /^Lab 39/, /^Lab 40/]);
    await expect(milo).toContainText("Nothing missing · nothing new");
    await page.getByRole("button", { name: "Account" }).click();
    await expect(page.getByRole("link", { name: "Add a code" })).toHaveCount(2);
    await expect(page.getByText("News by mail")).toHaveCount(0);
    await installed(page);

    await page.goto("about:blank");
    await school.push("tess", history.id, save("score", `a1:${history.student}`, { value: { points: 19 } }));
    await page.goto("/");
    await expect(card(milo, "New since").getByRole("listitem")).toHaveText(["EssayHistory 719 / 20"]);
    await soundAndFits(page);
    await expect.poll(() => stored(page)).toContain("Essay");
    expect(await stored(page)).not.toMatch(/Surprise|Noor/);

    await ada.locator(".classes").getByText("Biology 9").click();
    await expect(page.locator("#course-grade")).toHaveText("87.50% B");
    expect(await page.locator("main").evaluate((main) => main.scrollHeight)).toBeLessThan(1600);
    await soundAndFits(page);
    await button(page, "Show all 40").click();
    await expect(page.locator("#work\\:a35 .lack")).toHaveText("Missing");
    await expect(page.locator("#work\\:a36")).toContainText("not graded yet");
    await expect(page.locator("#work\\:a36 .lack")).toHaveCount(0);
    await follow(page, "Back to the grades");

    for (const [region, grade] of [[ada, "87.50% B"], [milo, "95.00% A"]]) {
      await region.getByRole("link", { name: "Report card" }).click();
      await expect(page.getByRole("article")).toContainText(grade);
      await soundAndFits(page);
      await follow(page, "Back to the grades");
    }

    await expect(status(page)).toHaveText("Up to date");
    await importRoster(school, `${roster}1002,Milo <b>Reyne</b>,7B,Music 7,tess\n`);
    await expect(milo).toContainText("Music 7");
    await office.goto("/office/students/1001");
    await button(office, "Unlink Art 9").click();
    await expect(ada).not.toContainText("Art 9");
    await expect.poll(() => stored(page)).not.toContain("Art 9");

    await page.context().setOffline(true);
    await page.reload();
    await expect(milo).toContainText("nothing new");
    await expect(card(ada, "Missing")).toContainText("Lab 36");
    await page.context().setOffline(false);
    const revoke = office.getByRole("button", { name: "Revoke · Dana" });
    await expect(revoke).toBeHidden();
    await office.getByText("Replace or revoke…").click();
    await soundAndFits(office);
    await revoke.click();
    await expect(page.getByText("Your sign-in has ended")).toBeVisible();
    expect(await stored(page)).not.toMatch(/Ada|gradebook:seen/);
  });

  test(`a guardian asks for mail, and a teacher resets a password, on a ${width}`, async (
    { school, signedIn, device },
  ) => {
    school.addAccount("head", "admin");
    school.addAccount("tess");
    await importRoster(school, roster);
    const id = school.run(["guardians", "add", "Dana Tamberlin", "--child", "1001"]);
    const code = school.run(["guardians", "codes", "--guardian", id]).split(",").pop();
    await withMail(school, async (nextLink) => {
      const page = await device(screen);
      await useCode(page, code);
      await installed(page);
      await page.getByRole("button", { name: "Account" }).click();
      await follow(page, "News by mail");
      await page.getByLabel("Your e-mail address").fill("dana@example.org");
      await page.getByLabel("On Fridays").check();
      await button(page, "Save").click();
      await expect(page.getByRole("status")).toHaveText("Check your mail for a link.");
      await soundAndFits(page);
      await page.goto(await nextLink());
      await soundAndFits(page);
      await button(page, "Yes, send it").click();
      await expect(page.getByRole("heading")).toHaveText("Your address is confirmed");
      await page.goto("/mail/digest");
      await expect(page.getByText("News is sent to dana@example.org.")).toBeVisible();

      const office = await signedIn("head", "/", screen);
      await office.goto("/office/addresses");
      await office.getByLabel("E-mail address of tess").fill("tess@example.org");
      await button(office, "Save · tess").click();
      await soundAndFits(office);
      const teacher = await device(screen);
      await teacher.goto("/");
      await follow(teacher, "Forgot your password?");
      await teacher.getByLabel("Username").fill("tess");
      await soundAndFits(teacher);
      await button(teacher, "Send the link").click();
      await teacher.goto(await nextLink());
      await teacher.getByLabel("Password").fill("a new password");
      await button(teacher, "Get started").click();
      await expect(teacher.getByRole("link", { name: /Biology 9/ }).first()).toBeVisible();
    });
  });
}
