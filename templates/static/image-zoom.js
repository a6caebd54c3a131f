// Zooms the page images by wheel, pinch, double click, buttons and keys, and lets them fill the window.
"use strict";

(() => {
  const STEP = 1.6;
  const KEY_DISTANCE = 80;
  const SCROLL_PAUSE_MS = 400;
  /** @type {Record<string, number>} */
  const FACTORS = { in: STEP, out: 1 / STEP, whole: 0, "+": STEP, "=": STEP, "-": 1 / STEP, 0: 0 };
  /** @type {Record<string, number[]>} */
  const DIRECTIONS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
  const panel = /** @type {HTMLElement | null} */ (document.querySelector(".bf-facsimiles"));
  const controls = /** @type {HTMLTemplateElement} */ (document.getElementById("bf-zoom-controls"));
  if (!panel) return;
  /** @type {Map<Element | null, ImageView>} */
  const views = new Map();
  let lastScrolled = -Infinity;

  /** @param {HTMLElement} leaf @param {ImageView} view */
  function followPointers(leaf, view) {
    /** @type {Map<number, number[]>} */
    const pointers = new Map();
    let travelled = 0;
    /** @param {number[]} a @param {number[]} b */
    const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    leaf.addEventListener("pointerdown", (event) => {
      if (event.isPrimary) pointers.clear();
      travelled = 0;
      if (!event.button && !hasViewer(leaf)) pointers.set(event.pointerId, [event.clientX, event.clientY]);
    });
    leaf.addEventListener("pointermove", (event) => {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      const now = [event.clientX, event.clientY];
      const other = [...pointers.values()].find((point) => point !== before);
      pointers.set(event.pointerId, now);
      // Captured only now, so that a click still reaches its zone.
      if ((travelled += distance(before, now)) > 5) leaf.setPointerCapture(event.pointerId);
      if (other) view.zoom(distance(now, other) / Math.max(1, distance(before, other)), other);
      else view.pan([now[0] - before[0], now[1] - before[1]]);
    });
    addEventListener("pointerup", (event) => pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
    leaf.addEventListener("dragstart", (event) => event.preventDefault());
    leaf.addEventListener("dblclick", (event) => hasViewer(leaf) || view.zoom(2, [event.clientX, event.clientY]));
  }

  /** @param {HTMLElement} leaf @param {ImageView} view */
  function followWheel(leaf, view) {
    /** @param {WheelEvent} event */
    function onWheel(event) {
      // The page goes on scrolling when the image only passes under the pointer.
      const isScrolling = event.deltaY > 0 || event.timeStamp - lastScrolled < SCROLL_PAUSE_MS;
      if (hasViewer(leaf) || (isScrolling && !view.isZoomed() && !event.ctrlKey)) return;
      event.preventDefault();
      // A pinch on a touchpad comes as small steps with Ctrl.
      const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 4 : 1);
      view.zoom(STEP ** Math.max(-1, Math.min(1, -pixels / 160)), [event.clientX, event.clientY]);
    }
    leaf.addEventListener("wheel", onWheel, { passive: false });
  }

  /** @param {HTMLElement} leaf @param {ImageView} view */
  function followZones(leaf, view) {
    leaf.addEventListener("bifolium:zone", ({ target }) => {
      if (leaf.matches(":hover") || hasViewer(leaf)) return;
      const [zone, frame] = [/** @type {Element} */ (target).getBoundingClientRect(), leaf.getBoundingClientRect()];
      const isBeside = zone.right < frame.left || zone.left > frame.right;
      const isCut = zone.top < frame.top || zone.bottom > frame.bottom;
      const across = frame.left + frame.right - zone.left - zone.right;
      const down = frame.top + frame.bottom - zone.top - zone.bottom;
      view.pan([isBeside ? across / 2 : 0, isCut ? down / 2 : 0]);
    });
  }

  // A IIIF image has a viewer of its own.
  /** @param {Element} leaf */
  const hasViewer = (leaf) => leaf.matches(".is-zoomable");
  const currentLeaf = () => panel.querySelector(".is-current > .bf-leaf");

  /** @param {number} factor */
  function zoomCurrent(factor) {
    const leaf = currentLeaf();
    if (leaf && hasViewer(leaf)) leaf.dispatchEvent(new CustomEvent("bifolium:zoom", { detail: factor }));
    else views.get(leaf)?.zoom(factor);
  }

  /** @param {boolean} isEnlarged */
  const enlarge = (isEnlarged) => {
    panel.classList.toggle("is-enlarged", isEnlarged);
    panel.querySelector("[value=enlarge]")?.setAttribute("aria-pressed", String(isEnlarged));
    for (const view of views.values()) view.zoom(0);
  };

  for (const image of panel.querySelectorAll("img")) {
    const leaf = image.closest(".bf-leaf");
    const view = Bifolium.imageView(leaf, image);
    views.set(leaf, view);
    Object.assign(leaf, { tabIndex: 0, role: "group", ariaLabel: `${image.alt}. ${controls.dataset.help}` });
    for (const follow of [followPointers, followWheel, followZones]) follow(leaf, view);
  }
  panel.append(controls.content);
  panel.lastElementChild?.append(...panel.querySelectorAll(".bf-leaf-turn"));
  panel.lastElementChild?.append(...panel.querySelectorAll(".bf-zoom"));
  panel.querySelector("[value=enlarge]")?.setAttribute("aria-pressed", "false");

  addEventListener("scroll", (event) => (lastScrolled = event.timeStamp), { passive: true });
  document.addEventListener("click", (event) => {
    const value = event.target.closest(".bf-zoom button")?.getAttribute("value");
    if (value === "enlarge") enlarge(!panel.matches(".is-enlarged"));
    else if (value) zoomCurrent(FACTORS[value]);
    // The leaf may have been turned.
    else views.get(currentLeaf())?.draw();
  });
  panel.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
    const view = views.get(currentLeaf());
    if (event.key in FACTORS) zoomCurrent(FACTORS[event.key]);
    else if (event.key in DIRECTIONS && view?.isZoomed()) {
      view.pan(DIRECTIONS[event.key].map((sign) => sign * KEY_DISTANCE));
    } else return;
    event.preventDefault();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && panel.matches(".is-enlarged")) enlarge(false);
  });
  // The focus must not wander behind the image.
  document.addEventListener("focusin", (event) => {
    if (panel.matches(".is-enlarged") && !event.composedPath().includes(panel)) enlarge(false);
  });
})();
