// Measures the page images as they load, and opens IIIF images in their viewer. Joined to facsimiles.js.
"use strict";

Bifolium.loadImages = (panel) => {
  const PLAIN_WIDTH = 1000;
  const PATIENCE_MS = 15000;
  /** @type {Set<Element>} */
  const inPixels = new Set(panel.querySelectorAll("svg:not([viewBox])"));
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

  return openService;
};
