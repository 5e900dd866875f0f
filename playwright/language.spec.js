// Every text comes from the catalog, and numbers and dates from the browser.

import { biology, button, cell, desktop, expect, phone, test, total } from "./support/fixtures.js";

/** A class whose own words have no Latin letter, so that any on the screen is the app's. */
function greekClass() {
  const course = biology({ "a1:s1": 8, "a2:s1": "missing", "a1:s2": 6.5 });
  course.course.name = "Βιολογία";
  for (const list of ["students", "assignments", "categories", "periods"]) {
    course[list]?.forEach((object, i) => (object.name = `Όνομα ${"αβγδεζηθ"[i]}`));
  }
  return course;
}

/** The words in plain letters on the page or in its labels. The pseudo-language has none. */
const plainWords = (page) => page.evaluate(() => {
  const texts = [document.title, document.body.innerText];
  for (const name of ["aria-label", "title", "placeholder"]) {
    texts.push(...[...document.querySelectorAll(`body [${name}]`)].map((element) => element.getAttribute(name)));
  }
  return [...new Set(texts.join(" ").match(/[a-z]{2,}/gi))];
});

/** The account's own names, which are data. */
const people = /^(tess|TT|Teacher)$/i;

const coursePages = [
  "", "/assignments", "/assignments/a1", "/students", "/students/s1", "/view-as/s1", "/codes", "/reports", "/sheet",
  "/insight", "/history", "/check-up", "/trash", "/settings",
];

for (const [name, screen] of Object.entries({ desktop, phone })) {
  test(`no page or menu bypasses the catalog, on a ${name}`, async ({ school, teaching }) => {
    const { page, course } = await teaching(greekClass(), screen);
    const check = async (where) => {
      const bypassing = (await plainWords(page)).filter((word) => !people.test(word));
      expect.soft(bypassing, where).toEqual([]);
    };
    const others = ["/", "/needs-you", "/import", "/account", "/admin", "/overview"];
    for (const path of [...others, ...coursePages.map((within) => `/courses/${course}${within}`)]) {
      await page.goto(`${school.url}${path}?lang=en-XA`);
      await expect(page.locator("#status")).toContainText("šåṽéđ");
      await expect(page.locator("main progress:not([value])")).toHaveCount(0);
      await check(path);
    }
    for (const opener of await page.locator(".top [aria-haspopup]").all()) {
      await opener.click();
      await expect(page.getByRole("dialog")).toBeVisible();
      await check("a menu");
      await page.keyboard.press("Escape");
    }
  });
}

test("the pseudo-language is not fooled: English shows plain words", async ({ teaching }) => {
  const { page } = await teaching(greekClass());
  await expect(button(page, "Account")).toBeVisible();
  expect(await plainWords(page)).toContain("Assignments");
});

test("figures follow the browser's region, and either decimal mark can be typed", async ({ school, teaching }) => {
  const { page, course } = await teaching(biology(), { ...desktop, locale: "en-DE" });
  await cell(page, "Ada Tamberlin", 1).click();
  await page.keyboard.type("8,5\n7.5\n");
  await expect(total(page, "Ada Tamberlin")).toContainText("85,00");
  await expect.poll(() => school.scores(course)).toEqual({ "a1:s1": 8.5, "a1:s2": 7.5 });
});
