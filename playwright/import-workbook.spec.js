import { biology, expect, test } from "./support/fixtures.js";

test("an .ods file's preview says which sheet was taken, and what is hidden or unreadable", async ({ teaching }) => {
  const { page } = await teaching(biology({}));
  await page.getByRole("button", { name: "Files" }).click();
  await page.getByText(/^Import/).first().click();
  await page.locator("input[type=file]").setInputFiles("server/internal/importer/formats/testdata/class.ods");
  await expect(page.getByText(`"7b" was taken because it is the first with students' scores.`)).toBeVisible();
  await expect(page.getByText("hidden or filtered out is read like the others: row 7.")).toBeVisible();
  await expect(page.getByText("its formula gives the error #DIV/0!")).toBeVisible();
});
