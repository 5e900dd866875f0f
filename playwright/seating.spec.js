import {
  accessible, biology, button, expect, follow, installed, largeClass, notice, phone, saved, test,
} from "./support/fixtures.js";
import { dialog, field, finish } from "./support/steps.js";

const course = { name: "Biology", weighting: "points", features: { attendance: true, seating: true } };
const file = (scores) => biology(scores, { version: 2, course });
const desks = (page) => page.locator("#desks .desk");
const sitter = (page, name) => page.locator(".sitter", { hasText: name });
const seated = (page, ...names) => expect(desks(page)).toHaveText(names);
const [ada, milo, zoe] = ["Ada Tamberlin", "Milo Reyne", "Zoë Castellane"];

async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

async function dragByFinger(page, from, to) {
  const [start, end] = await Promise.all([from, to].map(async (element) => {
    const { x, y, width, height } = await element.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }));
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) => screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", start);
  await touch("touchMove", { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 });
  await touch("touchMove", end);
  await touch("touchEnd");
}

test("a room is arranged by mouse and keys, and two who fill one desk while apart both show", async (
  { school, teaching, signedIn },
) => {
  const { page, course } = await teaching(file());
  await follow(page, "Seating");
  await button(page, "By last name").click();
  await seated(page, zoe, milo, ada, "", "", "");
  await sitter(page, ada).dragTo(sitter(page, zoe));
  await seated(page, ada, milo, zoe, "", "", "");
  await press(page, "ArrowRight", "Enter", "ArrowRight", "ArrowRight", "Enter");
  await seated(page, ada, "", zoe, milo, "", "");
  await press(page, "Delete");
  await expect(page.locator("#no-seat")).toContainText(milo);
  await accessible(page);
  await press(page, "Control+z");
  await saved(page);

  school.addAccount("sam");
  await school.share(course, "tess", "sam");
  const sam = await signedIn("sam", `/courses/${course}/seating`);
  await button(sam, "Arrange").click();
  await page.context().setOffline(true);
  await sitter(page, ada).dragTo(desks(page).nth(5));
  await sitter(sam, zoe).dragTo(desks(sam).nth(5));
  await saved(sam);
  await page.context().setOffline(false);
  for (const each of [page, sam]) await seated(each, "", "", "", milo, "", ada + zoe);
  await expect(page.getByText("Some students share a desk")).toBeVisible();
  await sitter(page, zoe).dragTo(desks(page).first());
  await button(page, "Room size…").click();
  await field(dialog(page), "Rows").fill("2");
  await field(dialog(page), "Desks in a row").fill("2");
  await finish(page, "Save");
  await seated(sam, zoe, "", ada, milo);
});

test("a phone with no signal arranges the room, takes the roll and calls on someone", async ({ school, teaching }) => {
  const { page, course } = await teaching(file(), phone);
  await installed(page);
  await page.context().setOffline(true);
  await follow(page, "Seating");
  await button(page, "By first name").tap();
  await dragByFinger(page, sitter(page, ada), desks(page).nth(4));
  await seated(page, "", milo, zoe, "", ada, "");
  await sitter(page, milo).tap();
  await button(page, "Free desk: row 1, column 1").tap();
  await seated(page, milo, "", zoe, "", ada, "");

  await button(page, "Take attendance").tap();
  await button(page, "All present").tap();
  await sitter(page, zoe).tap();
  await button(dialog(page), "Absent").tap();
  await expect(page.locator("#roll-counts")).toHaveText("2 present · 1 absent");
  await button(page, "Pick a student").tap();
  await expect(page.locator("#called")).toHaveText(/Ada|Milo/);
  const first = await page.locator("#called").textContent();
  await accessible(page);
  await page.reload();
  await button(page, "Pick a student").tap();
  await expect(page.locator("#called")).toHaveText(first === ada ? milo : ada);
  await page.context().setOffline(false);
  await saved(page);
  expect(school.stored(course).attendance.map((mark) => mark.status)).toEqual(["present", "present", "absent"]);
});

test("scores are entered from the chart, which shows none of them", async ({ school, teaching }) => {
  const { page, course } = await teaching(file({ "a3:s2": 41 }));
  await follow(page, "Seating");
  await button(page, "By first name").click();
  await button(page, "Enter scores").click();
  await field(page, "Work").selectOption({ label: "Exam" });
  await field(page, `${ada}, Exam`).click();
  await page.keyboard.type("87");
  await expect(field(page, `${ada}, Exam`)).toHaveCSS("-webkit-text-security", "disc");
  await page.keyboard.type("\n\nwhat\n");
  await expect(sitter(page, zoe)).toContainText("not saved");
  await expect(notice(page)).toContainText("••• is not a score");
  await accessible(page);
  await press(page, "Escape");
  await page.keyboard.type("930\n");
  await expect(notice(page)).toHaveText(`Saved, but the score is unusual for ${zoe}, Exam. Is it right?`);
  await page.keyboard.type("93\n");
  await expect(page.getByPlaceholder("entered")).toHaveCount(3);
  for (const name of [ada, milo, zoe]) await expect(field(page, `${name}, Exam`)).toHaveValue("");
  expect(await page.locator("main").innerText()).not.toMatch(/87|41|93/);
  await saved(page);
  expect(school.scores(course)).toEqual({ "a3:s1": 87, "a3:s2": 41, "a3:s3": 93 });
});

test("a lecture hall prints on one page", async ({ teaching }) => {
  const { page } = await teaching({ ...largeClass(300, 1), version: 2, course });
  await follow(page, "Seating");
  await button(page, "At random").click();
  await expect(page.locator("#desks .sitter")).toHaveCount(300);
  const paper = await page.pdf({ preferCSSPageSize: true });
  expect(paper.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  await page.emulateMedia({ media: "print" });
  const [room, last] = await Promise.all([page.locator("#room").boundingBox(), desks(page).last().boundingBox()]);
  expect(last.y + last.height).toBeLessThanOrEqual(room.y + room.height);
});
