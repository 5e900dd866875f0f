// Dragging by mouse, pen or finger. The browser's own drag and drop is not there on every phone.

/** How many pixels the pointer moves before a press is a drag and not a tap. */
const slack = 6;

/**
 * @param {HTMLElement} root
 * @param {(mark: string, target: Element) => unknown} dropped is told what was dragged, and where it was let go
 */
export function listenForDrags(root, dropped) {
  root.addEventListener("pointerdown", (press) => {
    const source = press.target instanceof Element && press.target.closest("[data-drag]");
    if (source && press.isPrimary && press.button === 0) follow(source, press, dropped);
  });
}

/**
 * @param {Element} source
 * @param {PointerEvent} press
 * @param {(mark: string, target: Element) => unknown} dropped
 */
function follow(source, press, dropped) {
  const mark = source.getAttribute("data-at") ?? "";
  const { left, top, width, height } = source.getBoundingClientRect();
  const ghost = Object.assign(document.createElement("div"), { className: "dragged", textContent: source.textContent });
  ghost.style.cssText = `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
  const listening = new AbortController();
  const { signal } = listening;
  const stop = () => {
    listening.abort();
    ghost.remove();
  };
  /** @param {PointerEvent} event */
  const under = (event) => document.elementFromPoint(event.clientX, event.clientY);

  addEventListener("pointermove", (event) => {
    const [right, down] = [event.clientX - press.clientX, event.clientY - press.clientY];
    if (!event.isPrimary || !ghost.isConnected && Math.hypot(right, down) < slack) return;
    if (!ghost.isConnected) document.body.append(ghost);
    ghost.style.translate = `${right}px ${down}px`;
    under(event)?.closest("[data-at]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, { signal });
  addEventListener("pointerup", (event) => {
    const target = ghost.isConnected && under(event);
    stop();
    if (target && !source.contains(target)) dropped(mark, target);
  }, { signal });
  addEventListener("pointercancel", stop, { signal });
  addEventListener("keydown", (event) => event.key === "Escape" && stop(), { signal });
}
