// Shows the image of the text in view, and highlights a zone with its line.
"use strict";

(() => {
  const panel = document.querySelector(".bf-facsimiles");
  const openService = Bifolium.loadImages(panel);
  const figures = [...panel.querySelectorAll("figure")];
  const marks = [...document.querySelectorAll(".bf-text [data-leaf], .bf-text [data-zone]")];
  const polygons = new Map([...panel.querySelectorAll("polygon")].map((polygon) => [polygon.dataset.zone, polygon]));
  /** @param {HTMLElement} element */
  const zonesOf = (element) => (element.dataset.zone ?? "").split(" ").flatMap((name) => polygons.get(name) ?? []);
  /** @param {HTMLElement} mark */
  const figureOf = (mark) => document.getElementById(mark.dataset.leaf ?? "") ?? zonesOf(mark)[0]?.closest("figure");
  /** @type {HTMLElement | null} */
  let current = null;
  // An image that the address names stays until the reader moves.
  let isHeld = false;
  let heldAt = 0;

  /** @param {HTMLElement | null} [figure] */
  function show(figure) {
    if (!figure || figure === current || panel.hidden) return;
    current?.classList.remove("is-current");
    (current = figure).classList.add("is-current");
    if (figure.dataset.iiif) openService(figure, figure.dataset.iiif).catch(() => {});
    delete figure.dataset.iiif;
  }

  function showImageInView() {
    if (isHeld || panel.matches(".is-enlarged")) return;
    const passed = marks.filter(
      (mark) => mark.getClientRects().length && mark.getBoundingClientRect().top < innerHeight * 0.4,
    );
    if (marks.length || !current) show(passed.map(figureOf).findLast(Boolean) ?? figures[0]);
  }

  // A line break has no text of its own: its line runs to the next one.
  /** @param {HTMLElement} mark */
  function lineOf(mark) {
    const range = new Range();
    const block = mark.parentElement?.closest("p, div") ?? document.body;
    const next = [...block.querySelectorAll(".tei-lb")].find(
      (other) => mark.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING,
    );
    range.selectNodeContents(block);
    range.setStartAfter(mark);
    if (next) range.setEndBefore(next);
    return range;
  }

  /** @param {HTMLElement | null} [mark] */
  function highlight(mark) {
    for (const element of document.querySelectorAll(".is-lit")) element.classList.remove("is-lit");
    CSS.highlights?.delete("bf-line");
    if (!mark) return;
    for (const element of [mark, ...zonesOf(mark)]) element.classList.add("is-lit");
    if (mark.matches(".tei-lb")) CSS.highlights?.set("bf-line", new Highlight(lineOf(mark)));
    show(figureOf(mark));
    zonesOf(mark)[0]?.dispatchEvent(new Event("bifolium:zone", { bubbles: true }));
  }

  /** @param {On<MouseEvent>} event */
  function markAt({ target, clientX: x, clientY: y }) {
    /** @param {DOMRect} box */
    const isUnderPointer = (box) => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
    const breaks = target.closest("p, div")?.querySelectorAll(".tei-lb[data-zone]") ?? [];
    return (
      [...breaks].find((mark) => [...lineOf(mark).getClientRects()].some(isUnderPointer)) ??
      target.closest("[data-zone]")
    );
  }

  /** @param {Element} polygon */
  const markOf = (polygon) => marks.find((mark) => zonesOf(mark).some((zone) => zone === polygon));
  document
    .querySelector(".bf-text")
    ?.addEventListener("pointermove", (event) => polygons.size && highlight(markAt(event)));
  panel.addEventListener("pointerover", (event) => highlight(markOf(event.target)));
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-leaf]");
    const step = event.target.closest(".bf-leaf-turn button");
    if (link && figureOf(link)?.querySelector("img")) {
      event.preventDefault();
      setShown(true);
      show(figureOf(link));
    } else if (step) {
      show(figures[figures.findIndex((figure) => figure === current) + Number(step.value)]);
    } else if (panel.contains(event.target)) {
      const mark = markOf(event.target);
      (mark?.getClientRects().length ? mark : mark?.parentElement)?.scrollIntoView({ block: "center" });
    }
  });

  const toggle = document.querySelector("input[name=facsimiles]");
  /** @param {boolean} isShown */
  function setShown(isShown) {
    panel.hidden = !isShown;
    if (toggle) toggle.checked = isShown;
    showImageInView();
    document.dispatchEvent(new Event("bifolium:layout"));
  }
  toggle?.addEventListener("change", () => {
    Bifolium.remember("facsimiles", toggle.checked ? "shown" : "hidden");
    setShown(toggle.checked);
  });

  // The address may name an image or a zone, and with `?at=` the verse to scroll to.
  function followAddress() {
    const name = location.hash.slice(1);
    const zone = polygons.get(name.replace(/^bf-/, ""));
    const figure = zone?.closest("figure") ?? figures.find((one) => one.id === name);
    if (!figure) return;
    const mark = zone ? markOf(zone) : marks.find((one) => figureOf(one) === figure);
    const verse = document.getElementById(new URLSearchParams(location.search).get("at") ?? "");
    // A long paragraph may have begun on an earlier leaf.
    const isLater = verse && (!mark || mark.compareDocumentPosition(verse) & Node.DOCUMENT_POSITION_FOLLOWING);
    const place = isLater ? verse : mark;
    isHeld = true;
    setShown(true);
    show(figure);
    if (zone) highlight(mark);
    (place?.getClientRects().length ? place : place?.parentElement)?.scrollIntoView({ block: "start" });
    if (place) scrollBy(0, Math.min(0, place.getBoundingClientRect().top - 0.3 * innerHeight));
    // The panel ends with the text, so near the end it would be pushed out of the window.
    scrollBy(0, Math.min(0, panel.getBoundingClientRect().top));
    heldAt = scrollY;
  }
  for (const type of ["wheel", "touchmove", "keydown", "pointerdown"]) {
    addEventListener(type, () => (isHeld = false), { passive: true });
  }
  addEventListener("hashchange", followAddress);
  // The browser's own jump to the anchor comes after the scripts. WebKit jumps again while the page settles.
  addEventListener("load", async () => {
    for (let frame = 0; isHeld && frame < 30; frame++) {
      if (!frame || Math.abs(scrollY - heldAt) > 2) followAddress();
      await new Promise(requestAnimationFrame);
    }
  });

  panel.classList.add("is-following");
  addEventListener("scroll", showImageInView, { passive: true });
  setShown(!toggle || Bifolium.recall("facsimiles") !== "hidden");
  followAddress();
})();
