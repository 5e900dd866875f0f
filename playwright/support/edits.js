// Changes made from elsewhere, and files that the app hands over.

import { readFileSync } from "node:fs";

const value = (points) => ({ value: points === null ? null : { points } });

/** The op that changes a cell's points, having seen was; null is a blank. */
export const setScore = (id, was, now) => ({ op: "save", kind: "score", id, set: value(now), was: value(was) });

/** Returns the text of the file that act makes the page download. */
export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFileSync(await download.path(), "utf8");
}
