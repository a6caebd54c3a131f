// Shows the image of the text in view, highlights a zone with its line, and makes IIIF images zoomable.
"use strict";

(() => {
  const PLAIN_WIDTH = 1000;
  const PATIENCE_MS = 15000;
  const panel = document.querySelector(".bf-facsimiles");
  const figures = [...panel.querySelectorAll("figure")];
  const marks = [...document.querySelectorAll(".bf-text [data-leaf], .bf-text [data-zone]")];
  const polygons = new Map([...panel.querySelectorAll("polygon")].map((polygon) => [polygon.dataset.zone, polygon]));
  /** @type {Set<Element>} */
  const inPixels = new Set(panel.querySelectorAll("svg:not([viewBox])"));
  /** @param {HTMLElement} element */
  const zonesOf = (element) => (element.dataset.zone ?? "").split(" ").flatMap((name) => polygons.get(name) ?? []);
  /** @param {HTMLElement} mark */
  const figureOf = (mark) => document.getElementById(mark.dataset.leaf ?? "") ?? zonesOf(mark)[0]?.closest("figure");
  /** @type {HTMLElement | null} */
  let current = null;
  // An image that the address names stays until the reader moves.
  let isHeld = false;
  let heldAt = 0;
  /** @type {Promise<unknown> | null} */
  let viewerLoaded = null;

  function loadViewer() {
    return (viewerLoaded ??= new Promise((onload, onerror) => {
      const script = Object.assign(document.createElement("script"), { src: panel.dataset.viewer, onload, onerror });
      if (panel.dataset.integrity) {
        Object.assign(script, { integrity: panel.dataset.integrity, crossOrigin: "anonymous" });
      }
      document.head.append(script);
    }));
  }

  /**
   * The parts of an info.json that are used here, in versions 2 and 3 of the IIIF Image API.
   * @typedef {{width: number, height: number}} Size
   * @typedef {Size & {type?: string, profile?: unknown, sizes?: Size[], tiles?: unknown[]}} ImageInfo
   */

  /** @param {ImageInfo} info */
  const scalesFreely = (info) => /level[12]/.test(JSON.stringify(info.profile ?? ""));

  // The class is for the style sheet: Chromium does not restyle when `viewBox` is added.
  /** @param {Element | null} zones @param {number} width @param {number} height */
  function setPixels(zones, width, height) {
    zones?.setAttribute("viewBox", `0 0 ${width} ${height}`);
    zones?.classList.add("is-measured");
  }

  // A size that suits the panel and that the server says it has. None may exceed the image's own.
  /** @param {ImageInfo} info */
  function sizeFor(info) {
    const isVersion3 = info.type === "ImageService3";
    const isLimited = /"max(Width|Height|Area)"/.test(JSON.stringify(info));
    const listed = (info.sizes ?? []).toSorted((a, b) => a.width - b.width).find((size) => size.width >= PLAIN_WIDTH);
    if (scalesFreely(info) && !isLimited && info.width > PLAIN_WIDTH) return `${PLAIN_WIDTH},`;
    if (listed) return `${listed.width},${isVersion3 ? listed.height : ""}`;
    return isVersion3 || isLimited ? "max" : "full";
  }

  // The part of the image that the address names, in pixels: left, top, width and height.
  /** @param {string} region @param {Size} size */
  function regionOf(region, { width, height }) {
    const side = Math.min(width, height);
    if (region === "full") return [0, 0, width, height];
    if (region === "square") return [(width - side) / 2, (height - side) / 2, side, side];
    const scales = region.startsWith("pct:") ? [width / 100, height / 100] : [1, 1];
    const [x, y, w, h] = region
      .replace("pct:", "")
      .split(",")
      .map((value, index) => Number(value) * scales[index % 2]);
    return [x, y, Math.min(w, width - x), Math.min(h, height - y)];
  }

  /** @param {HTMLImageElement} image @param {string} size */
  const atSize = (image, size) =>
    (image.dataset.src ?? "").replace(/\/full\/(max|full)\/0\/default/, `/full/${size}/0/default`);

  // Without the image information, either name of the full size may be the right one.
  /** @param {HTMLImageElement} image */
  function showFullSize(image) {
    const other = atSize(image, image.dataset.src?.includes("/full/max/") ? "full" : "max");
    image.addEventListener("error", () => (image.src = other), { once: true });
    image.src = image.dataset.src ?? "";
  }

  // If anything fails, the plain image stays.
  /** @param {HTMLElement} figure @param {string} url */
  async function openService(figure, url) {
    const { region = "full", rotation = "0", size } = figure.dataset;
    const image = figure.querySelector("img");
    const zones = figure.querySelector("svg");
    /** @type {ImageInfo | null} */
    const info = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) })
      .then((response) => response.json())
      .catch(() => null);
    if (!info?.width) return size === "any" ? showFullSize(image) : undefined;
    if (size && zones && inPixels.has(zones)) setPixels(zones, info.width, info.height);
    if (size === "any") image.src = atSize(image, sizeFor(info));
    if (!info.tiles && !info.sizes && !scalesFreely(info)) return;
    // Zones are measured on the turned image, which the viewer does not have.
    if (rotation.startsWith("!") || (zones && Number(rotation) % 360)) return;
    // Zones in the pixels of a scaled image wait for its size.
    if (zones && !zones.hasAttribute("viewBox")) {
      await image.decode();
      onImageLoaded(image);
    }
    await loadViewer();
    makeZoomable(figure.querySelector(".bf-leaf"), info, regionOf(region, info), Number(rotation));
  }

  /** @param {HTMLElement} leaf @param {ImageInfo} info @param {number[]} region @param {number} degrees */
  function makeZoomable(leaf, info, [x, y, width, height], degrees) {
    const zones = leaf.querySelector("svg");
    const clip = new OpenSeadragon.Rect(x, y, width, height);
    leaf.classList.remove("is-failed");
    leaf.classList.add("is-zoomable");
    const viewer = OpenSeadragon({
      element: leaf,
      tileSources: { tileSource: info, clip },
      degrees,
      showNavigationControl: false,
      drawer: "canvas",
    });
    leaf.addEventListener("bifolium:zoom", (event) => {
      const factor = /** @type {CustomEvent<number>} */ (event).detail;
      if (factor) viewer.viewport.zoomBy(factor).applyConstraints();
      else viewer.viewport.goHome();
    });
    viewer.addOnceHandler("open-failed", () => {
      viewer.destroy();
      leaf.classList.remove("is-zoomable");
    });
    viewer.addOnceHandler("open", () => {
      if (!zones) return;
      const overlay = document.createElement("div");
      overlay.append(zones);
      viewer.addOverlay(overlay, viewer.world.getItemAt(0).imageToViewportRectangle(clip));
    });
  }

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

  /** @param {HTMLImageElement} image */
  function onImageLoaded(image) {
    const leaf = image.closest(".bf-leaf");
    leaf.classList.toggle("is-failed", !image.naturalWidth && !leaf.matches(".is-zoomable"));
    if (image.naturalWidth) {
      setPixels(leaf.querySelector("svg:not([viewBox])"), image.naturalWidth, image.naturalHeight);
    }
  }

  for (const image of panel.querySelectorAll("img")) {
    // The full size is for readers without scripts; `openService` asks for a smaller one.
    if (image.closest("[data-size=any]")) {
      image.dataset.src = image.src;
      image.removeAttribute("src");
    }
    for (const type of ["load", "error"]) image.addEventListener(type, () => onImageLoaded(image));
    if (image.complete && image.hasAttribute("src") && image.currentSrc) onImageLoaded(image);
  }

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
