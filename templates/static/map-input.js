// Moves a map by mouse, finger and keyboard. The wheel and one finger moved up or down still scroll the page.
"use strict";

(() => {
  const KEY_STEP = 80;
  const LEAST_DRAG = 4;
  const OVERLAYS = ".bf-map-controls, .bf-map-choices";

  /** @type {Maps["listen"]} */
  function listen(frame, { pan, zoom, reset }) {
    /** @type {Map<number, {x: number, y: number}>} */
    const pointers = new Map();
    let hasDragged = false;

    /** @param {MouseEvent} event */
    function fromCentre(event) {
      const { left, top, width, height } = frame.getBoundingClientRect();
      return { x: event.clientX - left - width / 2, y: event.clientY - top - height / 2 };
    }

    frame.addEventListener("pointerdown", (event) => {
      hasDragged = false;
      if (event.isPrimary) pointers.clear();
      if (!event.button && !event.target.closest(OVERLAYS)) pointers.set(event.pointerId, fromCentre(event));
    });
    addEventListener("pointermove", (event) => {
      const from = pointers.get(event.pointerId);
      if (!from) return;
      const to = fromCentre(event);
      if (!hasDragged && Math.hypot(to.x - from.x, to.y - from.y) < LEAST_DRAG) return;
      hasDragged = true;
      frame.classList.add("is-dragged");
      const other = [...pointers.values()].find((one) => one !== from);
      if (other) {
        const [before, after] = [from, to].map((one) => Math.hypot(one.x - other.x, one.y - other.y) || 1);
        zoom(after / before, (from.x + other.x) / 2, (from.y + other.y) / 2);
      }
      pan((from.x - to.x) / pointers.size, (from.y - to.y) / pointers.size);
      pointers.set(event.pointerId, to);
    });
    /** @param {PointerEvent} event */
    function release(event) {
      pointers.delete(event.pointerId);
      if (pointers.size) return;
      frame.classList.remove("is-dragged");
      // After the click that ends a drag.
      setTimeout(() => (hasDragged = false));
    }
    addEventListener("pointerup", release);
    addEventListener("pointercancel", release);
    frame.addEventListener("touchmove", (event) => event.touches.length > 1 && event.preventDefault(), {
      passive: false,
    });
    frame.addEventListener("dragstart", (event) => event.preventDefault());
    frame.addEventListener(
      "click",
      (event) => {
        if (!hasDragged) return;
        event.preventDefault();
        event.stopImmediatePropagation();
      },
      true,
    );

    frame.addEventListener("dblclick", (event) => {
      const { x, y } = fromCentre(event);
      if (!event.target.closest(OVERLAYS)) zoom(event.shiftKey ? 0.5 : 2, x, y);
    });
    // A pinch on a touchpad also arrives as the wheel with Ctrl.
    frame.addEventListener(
      "wheel",
      (event) => {
        if (!event.ctrlKey && !event.metaKey) return;
        event.preventDefault();
        const { x, y } = fromCentre(event);
        zoom(2 ** (-Math.max(-50, Math.min(50, event.deltaY * (event.deltaMode ? 20 : 1))) / 100), x, y);
      },
      { passive: false },
    );

    /** @type {Record<string, () => void>} */
    const keys = {
      ArrowLeft: () => pan(-KEY_STEP, 0),
      ArrowRight: () => pan(KEY_STEP, 0),
      ArrowUp: () => pan(0, -KEY_STEP),
      ArrowDown: () => pan(0, KEY_STEP),
      "+": () => zoom(2),
      "=": () => zoom(2),
      "-": () => zoom(0.5),
      0: reset,
    };
    frame.addEventListener("keydown", (event) => {
      const isModified = event.ctrlKey || event.metaKey || event.altKey;
      if (isModified || !keys[event.key] || event.target.closest(".bf-map-choices")) return;
      event.preventDefault();
      keys[event.key]();
    });
  }

  Bifolium.maps.listen = listen;
})();
