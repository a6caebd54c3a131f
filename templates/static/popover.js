// One popover at a time, next to the element that opened it.
"use strict";

(() => {
  /** @type {HTMLElement | null} */
  let box = null;
  /** @type {HTMLElement | null} */
  let opener = null;
  /** @type {(() => void) | null} */
  let onClose = null;

  function close() {
    if (!box) return;
    const hadFocus = box.contains(document.activeElement);
    box.remove();
    box = null;
    onClose?.();
    if (hadFocus) opener?.focus({ preventScroll: true });
  }

  // Shows copies of `contents`, so that the originals stay where print and screen readers find them.
  /** @type {typeof Bifolium.popover} */
  function open(anchor, contents, whenClosed = null) {
    const anchorBox = anchor.getClientRects()[0] ?? anchor.getBoundingClientRect();
    const isInside = box?.contains(anchor);
    close();
    if (!isInside) opener = anchor;
    onClose = whenClosed;
    box = Object.assign(document.createElement("div"), { className: "bf bf-popover", tabIndex: -1, role: "dialog" });
    for (const content of contents) {
      const copy = document.createElement("div");
      copy.className = content.className;
      copy.append(...content.cloneNode(true).childNodes);
      for (const identified of copy.querySelectorAll("[id]")) identified.removeAttribute("id");
      box.append(copy);
    }
    box.ariaLabel = anchor.ariaLabel || anchor.textContent.trim();
    document.body.append(box);
    const width = document.documentElement.clientWidth;
    const fitsBelow = anchorBox.bottom + box.offsetHeight + 8 < innerHeight || anchorBox.top < box.offsetHeight + 8;
    box.style.left = `${scrollX + Math.max(8, Math.min(anchorBox.left - 16, width - box.offsetWidth - 8))}px`;
    box.style.top = `${scrollY + (fitsBelow ? anchorBox.bottom + 6 : anchorBox.top - box.offsetHeight - 6)}px`;
    box.focus({ preventScroll: true });
    return box;
  }

  document.addEventListener("pointerdown", (event) => box?.contains(event.target) || close());
  document.addEventListener("keydown", (event) => event.key === "Escape" && close());
  addEventListener("hashchange", close);
  Object.assign(Bifolium, { popover: open, closePopover: close });
})();
