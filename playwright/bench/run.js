// Measures bin/gradebook in Chromium. Name benchmarks to run only those: node playwright/bench/run.js typing

import { scrolling, typing, weights } from "./grid.js";
import { marking } from "./marking.js";
import { opening, visits } from "./opening.js";
import { Stage } from "./stage.js";
import { draining, live } from "./syncing.js";

const benchmarks = { typing, marking, weights, scrolling, opening, live, draining, visits };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(benchmarks);
const unknown = names.find((name) => !Object.hasOwn(benchmarks, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(benchmarks).join(", ")}.`);
  process.exit(2);
}

for (const name of names) {
  const stage = new Stage();
  try {
    await stage.start();
    await benchmarks[name](stage);
  } finally {
    await stage.end();
  }
}
