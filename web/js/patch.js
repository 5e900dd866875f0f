// Makes the page match a string of HTML, changing as little as it can, so that
// focus, caret, scroll and selection stay where they are. Elements with an id
// are matched by it. These attributes stand in for what HTML cannot say:
//
//   data-same    the element with this id is as it was
//   data-style   inline style, which the content security policy allows only from script
//   data-value   the value of a field; a field without it is left alone
//   data-focus   take the focus when this appears or changes
//   data-placed  with data-focus: leave scrolling and the selection alone
//   data-whole   a field whose text is selected whenever it is new, so that typing replaces it
//   data-scroll  "left,top,stamp": scroll there when this appears or changes

const parser = document.createElement("template");

/** @type {(() => void)[]} What must wait until every element is in place. */
let afterwards = [];
let complete = true;
/** @type {WeakMap<Element, {left: number, top: number}>} Where data-scroll has just sent an element. */
const askedScrolls = new WeakMap();

/**
 * @param {Element} root
 * @param {string} html
 * @returns {boolean} false if a data-same stood for an element that the page no longer has
 */
export function patch(root, html) {
  parser.innerHTML = html;
  complete = true;
  patchChildren(root, parser.content);
  const steps = afterwards;
  afterwards = [];
  for (const step of steps) step();
  return complete;
}

/** @param {Node} node */
const keyOf = (node) => (node instanceof Element ? node.getAttribute("id") : null);

/**
 * @param {Element} parent
 * @param {Node} wanted
 */
function patchChildren(parent, wanted) {
  const children = [...wanted.childNodes];
  /** @type {Map<string, Node>} */
  const keyed = new Map();
  /** @type {Node[]} */
  const unkeyed = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    const key = keyOf(node);
    if (key) keyed.set(key, node);
    else unkeyed.push(node);
  }
  const matches = children.map((child) => {
    const key = keyOf(child);
    const match = key ? keyed.get(key) : takeLike(unkeyed, child);
    return match?.nodeName === child.nodeName ? match : undefined;
  });

  // Removing first means that what stays seldom has to move, and moving loses focus.
  const staying = new Set(matches);
  for (const node of [...parent.childNodes]) {
    if (staying.has(node)) continue;
    if (node instanceof HTMLDialogElement) node.close(); // gives the focus back
    node.remove();
  }
  /** @type {Node | null} */
  let next = parent.firstChild;
  children.forEach((child, i) => {
    const match = matches[i];
    if (match) update(match, child);
    else if (child instanceof Element) prepare(child);
    if (match === next) next = next.nextSibling;
    else parent.insertBefore(match ?? child, next);
  });
}

/**
 * @param {Node[]} nodes
 * @param {Node} wanted
 */
function takeLike(nodes, wanted) {
  const at = nodes.findIndex((node) => node.nodeName === wanted.nodeName);
  return at < 0 ? undefined : nodes.splice(at, 1)[0];
}

/**
 * @param {Node} node
 * @param {Node} wanted
 */
function update(node, wanted) {
  if (!(node instanceof Element && wanted instanceof Element)) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  if (wanted.hasAttribute("data-same")) return;
  if (node.isEqualNode(wanted)) { // which the browser finds far sooner than a walk would
    for (const field of [node, ...node.querySelectorAll("[data-value]")]) setField(field);
    return;
  }
  const names = wanted.getAttributeNames();
  for (const name of node.getAttributeNames()) {
    if (names.includes(name) || name === "style" || name === "open") continue;
    node.removeAttribute(name);
    if (name === "data-style") act(node, name, "");
  }
  for (const name of names) {
    const value = wanted.getAttribute(name) ?? "";
    if (node.getAttribute(name) === value) continue;
    node.setAttribute(name, value);
    act(node, name, value);
  }
  if (node.firstChild || wanted.firstChild) patchChildren(node, wanted);
  setField(node);
}

/** @param {Element} added */
function prepare(added) {
  const special = "dialog, [data-same], [data-style], [data-value], [data-focus], [data-scroll]";
  for (const element of [added, ...added.querySelectorAll(special)]) {
    if (element.hasAttribute("data-same")) complete = false;
    if (element instanceof HTMLDialogElement) afterwards.push(() => element.showModal());
    for (const name of ["data-style", "data-focus", "data-scroll"]) {
      const value = element.getAttribute(name);
      if (value !== null) act(element, name, value);
    }
    setField(element);
  }
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string} value
 */
function act(element, name, value) {
  if (!(element instanceof HTMLElement)) return;
  if (name === "data-style") {
    element.style.cssText = value;
  } else if (name === "data-scroll") {
    const [left, top] = value.split(",").map(Number);
    askedScrolls.set(element, { left, top });
    afterwards.push(() => element.scrollTo(left, top));
  } else if (name === "data-focus") {
    afterwards.push(() => focus(element));
  }
}

/**
 * Whether an element has scrolled to just where the page asked, which is no news to the page.
 * @param {Element} element
 */
export function scrolledAsAsked(element) {
  const asked = askedScrolls.get(element);
  askedScrolls.delete(element);
  return asked?.left === element.scrollLeft && asked.top === element.scrollTop;
}

/** @param {HTMLElement} element */
function focus(element) {
  const placed = element.hasAttribute("data-placed");
  element.focus({ preventScroll: placed });
  if (!(element instanceof HTMLInputElement)) return;
  // Just after a dialog closes, Chromium moves the focus without the caret, and keys would go nowhere.
  if (placed) element.setSelectionRange(element.selectionStart, element.selectionEnd);
  else element.select();
}

/**
 * Gives a field the value that it was last drawn with.
 * @param {Element} element
 */
export function setField(element) {
  const value = element.getAttribute("data-value");
  if (value === null) return;
  const field = /** @type {HTMLInputElement} */ (element);
  if (field.type === "checkbox" || field.type === "radio") field.checked = value === "true";
  else if (field.value !== value) {
    const replacing = field === document.activeElement && field.hasAttribute("data-whole");
    field.value = value;
    if (replacing) field.select();
  }
}
