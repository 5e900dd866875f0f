import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { biology, button, expect, follow, largeClass, test } from "./support/fixtures.js";

test.skip(Boolean(spawnSync("pdftotext", ["-v"]).error), "reading PDFs needs pdftotext, from Poppler");

/** The text of each printed page. */
async function printed(page, format) {
  const pdf = await page.pdf({ format });
  const text = execFileSync("pdftotext", ["-layout", "-", "-"], { input: pdf, encoding: "utf8" });
  return text.replace(/ +/g, " ").split("\f").slice(0, -1);
}

test("progress reports are one page a student, and class sheets hold every score", async ({ teaching }) => {
  const file = largeClass(3, 60);
  file.assignments[0] = { ...file.assignments[0], name: "Secret quiz", hidden: true };
  file.students[0].note = "A private note";
  const comment = "Good reasoning, but show each step of your working next time.";
  file.scores.forEach((score, i) => i % 4 === 1 && (score.comment = comment));
  const { page } = await teaching(file);
  await button(page, "3 by 60").click();
  await follow(page, "Print progress reports");
  for (const format of ["A4", "Letter"]) {
    const pages = await printed(page, format);
    expect(pages.map((text) => text.match(/Student \d/g))).toEqual([["Student 1"], ["Student 2"], ["Student 3"]]);
    expect(pages[0]).toMatch(/Work 60.*Seen by/s);
    expect(pages.join()).not.toMatch(/Secret|private|saved/);
  }
  await page.getByLabel("For", { exact: true }).selectOption("Student 2");
  await page.getByLabel("Include what is hidden").check();
  expect(await printed(page, "A4")).toEqual([expect.stringMatching(/Student 2.*Secret quiz/s)]);

  await button(page, "3 by 60").click();
  await follow(page, "Print class sheet");
  const secondRow = (text) => /Student 2(.*)/.exec(text)[1].trim().split(/\s+/).slice(0, 12);
  const rows = (await printed(page, "A4")).map(secondRow);
  const theirScores = file.scores.filter(({ student }) => student === "s2");
  expect(rows.flat().map(Number)).toEqual(theirScores.map(({ points }) => points));
  await page.getByLabel("Columns").selectOption("Blank");
  expect(await printed(page, "A4")).toEqual([expect.stringMatching(/Student 1\s+Student 2\s+Student 3\s*$/)]);
});

test("slips print whole, and download with names as text", async ({ teaching }) => {
  const students = [{ id: "s0", name: "=1+1" }, ...largeClass(29, 1).students];
  const { page, course } = await teaching(biology({}, { students }));
  await page.goto(`/courses/${course}/codes`);
  await page.getByLabel("Guardians").check();
  await button(page, "Make 30 slips").click();
  await expect(page.getByRole("img", { name: "QR code" })).toHaveCount(30);
  const codes = await page.locator(".slips .access-code").allTextContents();
  const pages = await printed(page, "Letter");
  expect(pages.join().match(/\w{4}-\w{4}-\w{4}/g)).toEqual(codes);
  for (const text of pages) expect(text.match(/Guardian of/g).length).toBe(text.match(/private/g).length);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Download CSV").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain(`\ns0,'=1+1,${codes[0]}`);
});

test("a class sheet of long names keeps every word whole, and every column on the page", async ({ teaching }) => {
  const file = largeClass(2, 12);
  file.assignments.forEach((work) => (work.name = "Photosynthesis"));
  file.students[0].name = "Bartholomew Featherstonehaugh";
  const { page, course } = await teaching(file);
  await page.goto(`/courses/${course}/sheet`);
  await expect(page.getByRole("rowheader")).toHaveCount(2);
  const [text] = await printed(page, "Letter");
  expect(text.match(/Photosynthesis/g)).toHaveLength(12);
  expect(text).toMatch(/Grade.*Featherstonehaugh/s);
});
