import {
  accessible, biology, button, cell, columnMenu, desktop, enter, expect, follow, installed, phone, saved, test,
} from "./support/fixtures.js";
import { day } from "./support/steps.js";

function busyClass() {
  const file = biology({ "a1:s1": 9, "a1:s2": "missing" }, { version: 2, categories: [{ id: "labs", name: "Labs" }] });
  file.course.features = { attendance: true };
  Object.assign(file.assignments[0], { name: "Photosynthesis", due: day(-2), category: "labs" });
  Object.assign(file.assignments[1], { name: "Cell walls and what they let through", due: day(0) });
  file.students[2].name = "Zoë Nguyễn";
  return file;
}

const search = (page) => page.getByRole("combobox", { name: "A course, a student or a piece of work" });
const heading = (page) => page.getByRole("heading", { level: 1 });

for (const [width, options] of Object.entries({ desktop, phone })) {
  test(`home leads to what needs doing, offline, on a ${width}`, async ({ teaching }) => {
    const { page } = await teaching(busyClass(), options);
    await saved(page);
    await installed(page);
    await page.context().setOffline(true);
    await page.goto("/");
    await expect(page.getByRole("link", { name: /^Cell walls.* Today$/ })).toBeVisible();
    await accessible(page);
    expect(await page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
    const lines = {
      "Photosynthesis 1 left": "Photosynthesis", "Milo Reyne Failing · 1 missing": "Milo Reyne",
      "Not taken today": "Attendance",
    };
    for (const [line, title] of Object.entries(lines)) {
      await follow(page, line);
      await expect(heading(page)).toHaveText(title);
      await follow(page, "All courses");
    }

    await button(page, "Jump to… (Ctrl+K)").click();
    await page.keyboard.type("zoe nguyen");
    await expect(page.getByRole("option")).toHaveText(["Zoë Nguyễn Biology"]);
    await accessible(page);
    await page.getByRole("option").click();
    await expect(heading(page)).toHaveText("Zoë Nguyễn");
    await follow(page, "Assignments");
    await expect(page.getByRole("heading", { level: 2 })).toHaveText(["To mark 1", "Coming up 2"]);
    await accessible(page);
  });
}

test("Ctrl+K keeps what was being typed, and gives the grid its keys back", async ({ teaching }) => {
  const { page } = await teaching(biology());
  await enter(page, "Ada Tamberlin", 1, "7");
  await page.keyboard.press("Control+k");
  await expect(search(page)).toBeFocused();
  await page.keyboard.press("Escape");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.type("8x");
  await page.keyboard.press("Meta+k");
  await page.keyboard.type("os");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await expect(heading(page)).toHaveText("Osmosis");
  await page.goBack();
  await expect(cell(page, "Ada Tamberlin", 1)).toHaveText("7");
  await expect(cell(page, "Milo Reyne", 1)).toHaveText("8x not saved");

  await button(page, "Add assignment").click();
  await page.keyboard.type("Mitosis");
  await page.keyboard.press("Control+k");
  await page.keyboard.press("Escape");
  await button(page, "Reopen").click();
  await expect(page.getByLabel("Name", { exact: true })).toHaveValue("Mitosis");
});

test("headings keep their words whole, and the tint is remembered", async ({ teaching }) => {
  const { page } = await teaching(busyClass());
  const first = page.getByRole("columnheader", { name: /^Photosynthesis out of 10 Labs due/ });
  await expect(first).toHaveAttribute("title", /^Photosynthesis · Labs · due /);
  const fits = (word) => word.scrollWidth <= word.clientWidth && word.clientHeight < 20;
  expect(await first.getByText("Photosynthesis").evaluate(fits)).toBe(true);

  const dots = (student) => expect(cell(page, student, 1));
  await dots("Ada Tamberlin").toHaveCSS("background-image", "none");
  await columnMenu(page, "Course grade", "Tint by grade");
  await dots("Ada Tamberlin").toHaveCSS("background-size", "25px 3px");
  await page.reload();
  await dots("Milo Reyne").toHaveCSS("background-size", "5px 3px");
  await accessible(page);
});

test("a progress report names the school with no network", async ({ teaching }) => {
  const { page, course } = await teaching(biology());
  await page.request.post("/api/v1/school/settings", { data: { name: "Riverside High" } });
  await page.goto(`/courses/${course}/reports?student=s1`);
  await expect(page.getByText("Riverside High · Teacher: tess")).toBeVisible();
  await saved(page);
  await installed(page);
  await page.context().setOffline(true);
  await page.reload();
  await expect(page.getByText("Riverside High · Teacher: tess")).toBeVisible();
});
