// Joins the page to the client: events go in, and HTML comes out once a frame.
// An element listens by a data-on-TYPE attribute that numbers its handler.

import { listenForDrags } from "./drag.js";
import { refill, stepOf } from "./forms.js";
import { patch, scrolledAsAsked, setField } from "./patch.js";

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
let refilling = false;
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

/** Does again the steps that the page has just asked to have put back into a form. */
function refillIfAsked() {
  const asker = root.querySelector("[data-refill]");
  if (!asker || refilling) return;
  refilling = true;
  try {
    const whole = refill(asker.closest("dialog") ?? root, JSON.parse(asker.getAttribute("data-refill") ?? "[]"));
    send("refilled", asker, { Checked: whole });
  } finally {
    refilling = false;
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
  const at = marked?.getAttribute("data-at");
  const event = { Type: type, Value: field.value, Checked: field.checked, At: at, ...details };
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
function keysOf(event) {
  const pressed = /** @type {KeyboardEvent} */ (event);
  const { key, code, shiftKey, ctrlKey, metaKey, altKey, repeat } = pressed;
  // Windows reports AltGr as Ctrl and Alt, but it only types a character.
  const typing = key?.length === 1 && pressed.getModifierState("AltGraph");
  const held = { Shift: shiftKey, Ctrl: !typing && (ctrlKey || metaKey), Alt: !typing && altKey };
  return { Key: key, Code: code, Repeat: repeat, ...held };
}

/** @param {Event} event an input, or the end of a composition that left nothing */
function input(event) {
  const field = /** @type {Element} */ (event.target);
  const { inputType, isComposing, data } = /** @type {InputEvent} */ (event);
  send("input", field, { Input: inputType, Composing: isComposing, Text: data, Step: stepOf(field, "input") });
  // The client may have ignored it, and so not drawn the field again.
  if (field.hasAttribute("data-score") && !isComposing) setField(field);
}

/**
 * The browser's own Undo, as in its Edit menu, knows nothing of scores: one field types them all.
 * @param {InputEvent} event
 */
function beforeInput(event) {
  const field = /** @type {Element} */ (event.target);
  const key = { historyUndo: "z", historyRedo: "y" }[event.inputType];
  if (!key || !field.hasAttribute("data-score")) return;
  event.preventDefault();
  if (field === document.activeElement) send("keydown", field, { Key: key, Ctrl: true });
}

/**
 * With no text selected, Safari sends a copy or a cut only if this is cancelled.
 * @param {Event} event
 */
function beforeCopy(event) {
  const field = document.activeElement;
  if (field instanceof HTMLInputElement && field.hasAttribute("data-on-copy") && !field.value) event.preventDefault();
}

/** @param {FocusEvent} event */
function focusOut(event) {
  // Going to another window or app is not leaving the field.
  if (document.activeElement !== event.target && !document.hidden) forward(event);
}

/** @param {Event} event */
function forward(event) {
  if (!(event.target instanceof Element)) return;
  const clipboard = event instanceof ClipboardEvent ? event.clipboardData : null;
  const reply = send(event.type, event.target, {
    ...keysOf(event),
    Text: clipboard?.getData("text/plain"),
    Step: event.type === "click" ? stepOf(event.target, "click") : undefined,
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
    refillIfAsked();
  } else if (link.origin === location.origin && !link.hasAttribute("download") && !link.target &&
      !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    if (link.href !== location.href) history.pushState(null, "", link.href);
    notify("address");
  }
}

/**
 * Whether a key is Ctrl+K. As in ui.Event.Shortcut, its place decides on a layout that is not Latin.
 * @param {KeyboardEvent} event
 */
function isJump(event) {
  const { Key, Code, Ctrl, Shift, Alt } = keysOf(event);
  return Ctrl && !Shift && !Alt && (Key > "ɏ" ? Code === "KeyK" : Key.toLowerCase() === "k");
}

/** @param {KeyboardEvent} event */
function keydown(event) {
  // Safari ends a composition before the Enter that ends it, which only its keyCode gives away.
  if (event.isComposing || event.keyCode === 229) return;
  const target = /** @type {HTMLElement} */ (event.target);
  const items = [...(target.closest("dialog.menu")?.querySelectorAll("button:enabled, a") ?? [])];
  const jump = isJump(event) && root.querySelector("#jump");
  if (jump) {
    event.preventDefault();
    send("focusout", target); // saves what is being typed; the browser's own comes while drawing, and is not heard
    send("click", jump);
  } else if (items.length && (event.key === "ArrowDown" || event.key === "ArrowUp")) {
    event.preventDefault();
    const next = items.indexOf(target) + (event.key === "ArrowDown" ? 1 : -1);
    /** @type {HTMLElement} */ (items.at(next % items.length)).focus();
  } else if (target.closest("[data-on-keydown]")) {
    forward(event);
  } else if (!target.closest("dialog, textarea, select, input:not([type=checkbox], [type=radio])")) {
    const keys = keysOf(event);
    if (keys.Key !== "?" && !keys.Ctrl) return;
    const page = root.querySelector("[data-on-shortcut]");
    if (page && send("shortcut", page, keys)?.prevent) event.preventDefault();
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
  for (const type of ["submit", "mousedown", "dblclick", "contextmenu", "copy", "cut", "paste"]) {
    root.addEventListener(type, forward);
  }
  root.addEventListener("input", input);
  root.addEventListener("beforeinput", beforeInput);
  root.addEventListener("compositionend", (event) => {
    if (event.target instanceof HTMLInputElement && !event.target.value) input(event);
  });
  document.addEventListener("beforecopy", beforeCopy);
  document.addEventListener("beforecut", beforeCopy);
  root.addEventListener("click", click);
  document.addEventListener("keydown", keydown);
  root.addEventListener("cancel", (event) => event.target instanceof HTMLDialogElement && forward(event), true);
  root.addEventListener("mouseover", (event) => event.buttons === 1 && forward(event));
  root.addEventListener("focusin", ({ target }) => {
    if (target instanceof HTMLInputElement && target.hasAttribute("data-whole")) target.select();
  });
  root.addEventListener("focusout", focusOut);
  root.addEventListener("scroll", ({ target }) => {
    if (!(target instanceof Element && target.hasAttribute("data-on-viewport"))) return;
    if (!scrolledAsAsked(target)) send("viewport", target);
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
  addEventListener("popstate", () => {
    client.notify("back");
    notify("address");
  });
  addEventListener("storage", () => {
    client.notify("remembered");
    invalidate(); // there is an event for each key, and a paste can keep thousands
  });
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
  listenForDrags(root, (mark, target) => send("dragged", target, { Text: mark }));
  invalidate();
}
