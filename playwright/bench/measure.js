// What the browser benchmarks share: a clock that stops at paint, and the table they print.

/** The value below which that share of the figures lie. */
export const percentile = (figures, share) => figures.toSorted((a, b) => a - b)[Math.ceil(share * figures.length) - 1];

export const frame = 1000 / 60;

export const ms = (milliseconds) => `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;

/** Prints a figure beside its baseline or limit; met is left out where there is no target. */
export function report(work, figure, against, met) {
  const verdict = met === undefined ? "" : met ? "met" : "MISSED";
  console.log(`${work.padEnd(54)} ${figure.padStart(10)}  ${verdict.padEnd(6)}  ${against}`);
}

/** Runs in each page before its own scripts. Times are on a clock that all pages share. */
export function installClock() {
  const now = () => performance.timeOrigin + performance.now();
  // A message posted from an animation frame arrives once that frame has been laid out and painted.
  const painted = () => new Promise((done) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => done(now());
    port2.postMessage(0);
  }));
  const shown = (isThere) => new Promise((done, fail) => {
    const neverShown = () =>
      new Error(`never shown: ${isThere}; the page says: ${document.body.innerText.slice(0, 200)}`);
    setTimeout(() => isThere() || fail(neverShown()), 60_000);
    const observer = new MutationObserver(() => {
      if (!isThere()) return;
      observer.disconnect();
      void painted().then(done);
    });
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  });
  const clock = (globalThis.clock = { now, painted, shown });
  for (const type of ["keydown", "click"]) {
    addEventListener(type, (event) => {
      const start = (clock.lastInput = performance.timeOrigin + event.timeStamp);
      clock.response = painted().then((end) => end - start);
    }, true);
  }
  const started = shown(() => document.querySelector("#cell-input, #started"));
  clock.opened = started.then((end) => end - performance.timeOrigin);
}

/** Does something with the keyboard or mouse, and returns the time from that to the next paint. */
export async function timeToPaint(page, act) {
  await page.waitForTimeout(40 + Math.random() * 17); // a fast typist's pace, landing anywhere in a frame
  await act();
  return page.evaluate(() => clock.response);
}
