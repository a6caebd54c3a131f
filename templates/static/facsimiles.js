// Shows the image of the text in view, highlights a zone with its line, and makes IIIF images zoomable.
"use strict";

(() => {
  const panel = document.querySelector(".bf-facsimiles");
  const figures = [...panel.querySelectorAll("figure")];
  const marks = [...document.querySelectorAll(".bf-text [data-leaf], .bf-text [data-zone]")];
  const polygons = new Map([...panel.querySelectorAll("polygon")].map((polygon) => [polygon.dataset.zone, polygon]));
  /** @param {HTMLElement} element */
  const zonesOf = (element) => (element.dataset.zone ?? "").split(" ").flatMap((name) => polygons.get(name) ?? []);
  /** @param {HTMLElement} mark */
  const figureOf = (mark) => document.getElementById(mark.dataset.leaf ?? "") ?? zonesOf(mark)[0]?.closest("figure");
  /** @type {HTMLElement | null} */
  let current = null;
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

  // If anything fails, the plain image stays.
  /** @param {HTMLElement} figure @param {string} url */
  async function makeZoomable(figure, url) {
    delete figure.dataset.iiif;
    const [imageInfo] = await Promise.all([fetch(url).then((response) => response.json()), loadViewer()]);
    const leaf = figure.querySelector(".bf-leaf");
    const zones = leaf.querySelector("svg");
    leaf.classList.remove("is-failed");
    leaf.classList.add("is-zoomable");
    const viewer = OpenSeadragon({
      element: leaf,
      tileSources: imageInfo,
      showNavigationControl: false,
      drawer: "canvas",
    });
    viewer.addOnceHandler("open-failed", () => {
      viewer.destroy();
      leaf.classList.remove("is-zoomable");
    });
    viewer.addOnceHandler("open", () => {
      if (!zones) return;
      if (!zones.hasAttribute("viewBox")) zones.setAttribute("viewBox", `0 0 ${imageInfo.width} ${imageInfo.height}`);
      const overlay = document.createElement("div");
      overlay.append(zones);
      viewer.addOverlay(overlay, viewer.world.getItemAt(0).getBounds());
    });
  }

  /** @param {HTMLElement | null} [figure] */
  function show(figure) {
    if (!figure || figure === current || panel.hidden) return;
    current?.classList.remove("is-current");
    (current = figure).classList.add("is-current");
    if (figure.dataset.iiif) makeZoomable(figure, figure.dataset.iiif).catch(() => {});
  }

  function showImageInView() {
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
    if (link) {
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

  for (const image of panel.querySelectorAll("img")) {
    const onImageLoaded = () => {
      const leaf = image.closest(".bf-leaf");
      leaf.classList.toggle("is-failed", !image.naturalWidth && !leaf.matches(".is-zoomable"));
      if (image.naturalWidth) {
        leaf
          .querySelector("svg:not([viewBox])")
          ?.setAttribute("viewBox", `0 0 ${image.naturalWidth} ${image.naturalHeight}`);
      }
    };
    for (const type of ["load", "error"]) image.addEventListener(type, onImageLoaded);
    if (image.complete && image.currentSrc) onImageLoaded();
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
  panel.classList.add("is-following");
  addEventListener("scroll", showImageInView, { passive: true });
  setShown(!toggle || Bifolium.recall("facsimiles") !== "hidden");
})();
