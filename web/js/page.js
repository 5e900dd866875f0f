// Joins the page to the client: events go in, and HTML comes out once a frame.
// An element listens by a data-on-TYPE attribute that numbers its handler.

import { patch } from "./patch.js";

/**
 * @typedef {object} Client
 * @property {() => string} render returns the whole page
 * @property {(handler: number, event: string, file?: Uint8Array) => {prevent: boolean, clipboard: string}} handle
 * @property {(what: string) => boolean} notify says that something happened to the window; true asks to stay
 */

const root = /** @type {HTMLElement} */ (document.getElementById("app"));
/** More than any file that the server takes, so that it can give the reason. */
const mostFileBytes = 65 << 20;

/** @type {Client} */
let client;
let drawing = false;
let due = false;
/** @type {WeakSet<Element>} */
const measured = new WeakSet();
const sizes = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.isConnected) send("viewport", target);
    else sizes.unobserve(target);
  }
});

function draw() {
  due = false;
  drawing = true;
  try {
    if (!patch(root, client.render())) {
      client.notify("incomplete");
      patch(root, client.render());
    }
  } finally {
    drawing = false;
  }
  const title = root.querySelector("[data-title]")?.getAttribute("data-title");
  if (title && title !== document.title) document.title = title;
  for (const element of root.querySelectorAll("[data-on-viewport]")) {
    if (!measured.has(element)) sizes.observe(element);
    measured.add(element);
  }
}

/** Asks for a frame. A hidden tab gets none from the browser, but still has work to finish. */
export function invalidate() {
  if (due) return;
  due = true;
  const drawIfDue = () => due && draw();
  if (document.hidden) setTimeout(drawIfDue);
  else requestAnimationFrame(drawIfDue);
}

/**
 * Calls the nearest handler and draws at once, so that the next key finds the page that this one left.
 * @param {string} type
 * @param {Element} target
 * @param {object} [details]
 * @param {Uint8Array} [file]
 */
function send(type, target, details, file) {
  const listener = target.closest(`[data-on-${type}]`);
  if (!listener || drawing) return undefined;
  const field = /** @type {HTMLInputElement} */ (target);
  const marked = target.closest("[data-at]");
  const event = { Type: type, Value: field.value, Checked: field.checked, At: marked?.getAttribute("data-at"), ...details };
  if (type === "viewport") {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = listener;
    Object.assign(event, { Box: box(scrollLeft, scrollTop, clientWidth, clientHeight) });
  } else if (type === "click" || type === "contextmenu") {
    const { left, top, width, height } = (marked ?? listener).getBoundingClientRect();
    Object.assign(event, { Box: box(left, top, width, height) });
  }
  const reply = client.handle(Number(listener.getAttribute(`data-on-${type}`)), JSON.stringify(event), file);
  // A key that is left to the browser is about to be input, which draws.
  if (type === "keydown" && !reply.prevent) invalidate();
  else draw();
  return reply;
}

/** @param {number[]} sides */
function box(...sides) {
  const [Left, Top, Width, Height] = sides.map(Math.round);
  return { Left, Top, Width, Height };
}

/** @param {Event} event */
function forward(event) {
  if (!(event.target instanceof Element)) return;
  const { key, shiftKey, ctrlKey, metaKey, altKey } = /** @type {KeyboardEvent} */ (event);
  const clipboard = event instanceof ClipboardEvent ? event.clipboardData : null;
  const reply = send(event.type, event.target, {
    Key: key, Shift: shiftKey, Ctrl: ctrlKey || metaKey, Alt: altKey, Text: clipboard?.getData("text/plain"),
  });
  if (!reply?.prevent) return;
  event.preventDefault();
  if (event.type !== "paste") clipboard?.setData("text/plain", reply.clipboard);
}

/** @param {MouseEvent} event */
function click(event) {
  const target = /** @type {Element} */ (event.target);
  const link = target.closest("a");
  if (target instanceof HTMLDialogElement) {
    if (target.classList.contains("menu")) send("cancel", target); // its backdrop
  } else if (!link) {
    forward(event);
  } else if (link.origin === location.origin && !link.hasAttribute("download") && !link.target &&
      !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    if (link.href !== location.href) history.pushState(null, "", link.href);
    notify("address");
  }
}

/** @param {KeyboardEvent} event */
function keydown(event) {
  if (event.isComposing) return;
  const target = /** @type {HTMLElement} */ (event.target);
  const items = [...(target.closest("dialog.menu")?.querySelectorAll("button:enabled, a") ?? [])];
  if (items.length && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
    event.preventDefault();
    const next = items.indexOf(target) + (event.key === "ArrowDown" ? 1 : -1);
    /** @type {HTMLElement} */ (items.at(next % items.length)).focus();
  } else if (target.closest("[data-on-keydown]")) {
    forward(event);
  } else if (!target.closest("dialog, textarea, select, input:not([type=checkbox], [type=radio])")) {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    if (key !== "?" && !ctrlKey && !metaKey) return;
    const page = root.querySelector("[data-on-shortcut]");
    if (page && send("shortcut", page, { Key: key, Shift: shiftKey, Ctrl: ctrlKey || metaKey })?.prevent) event.preventDefault();
  }
}

/**
 * @param {Element} target
 * @param {File | undefined} file
 */
async function sendFile(target, file) {
  if (!file) return;
  const bytes = new Uint8Array(await file.slice(0, mostFileBytes).arrayBuffer());
  send("file", target, { Text: file.name }, bytes);
}

/** @param {string} what */
export function notify(what) {
  const stay = client.notify(what);
  draw();
  return stay;
}

function listenToElements() {
  for (const type of ["input", "submit", "mousedown", "dblclick", "contextmenu", "copy", "cut", "paste"]) {
    root.addEventListener(type, forward);
  }
  root.addEventListener("click", click);
  document.addEventListener("keydown", keydown);
  root.addEventListener("cancel", (event) => event.target instanceof HTMLDialogElement && forward(event), true);
  root.addEventListener("mouseover", (event) => event.buttons === 1 && forward(event));
  root.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLInputElement && target.hasAttribute("data-whole")) target.select();
  });
  // Going to another window is not leaving the field.
  root.addEventListener("focusout", (event) => document.activeElement !== event.target && forward(event));
  root.addEventListener("scroll", ({ target }) => {
    if (target instanceof Element && target.hasAttribute("data-on-viewport")) send("viewport", target);
  }, true);
  root.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.files)) return;
    void sendFile(target, target.files[0]);
    target.value = ""; // so that the same file can be chosen again
  });
  root.addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  root.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault(); // the browser would leave the app to show the file
    void sendFile(/** @type {Element} */ (event.target), event.dataTransfer.files[0]);
  });
}

function listenToWindow() {
  addEventListener("popstate", () => notify("address"));
  addEventListener("storage", () => notify("remembered"));
  addEventListener("resize", () => notify("resize"));
  addEventListener("online", () => notify("network"));
  addEventListener("offline", () => notify("network"));
  document.addEventListener("visibilitychange", () => notify(document.hidden ? "hidden" : "visible"));
  addEventListener("beforeunload", (event) => notify("leaving") && event.preventDefault());
}

/** @param {Client} started */
export function mount(started) {
  client = started;
  listenToElements();
  listenToWindow();
  invalidate();
}
