// Turns each still map into one that can be moved and zoomed.
"use strict";

(() => {
  const { svg, text, drawBackground, markerLayer, listen } = Bifolium.maps;
  // The world's greatest width in pixels: about a metre to the pixel.
  const MOST_SCALE = 2 ** 25;
  const MOST_CHOICES = 40;
  const REACH_OF_A_CLICK = 16;
  const ICONS = {
    zoom_in: "M2 8h12M8 2v12",
    zoom_out: "M2 8h12",
    reset: "M1.5 8 8 2l6.5 6M3.5 6.5V14h9V6.5",
    show_all: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
  };

  /** @type {Make} */
  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  // The places that share a marker, as links.
  /** @param {MapData} data @param {MapPlace[]} places @param {HTMLElement[]} buttons */
  function choicesOf(data, places, buttons) {
    const items = places.slice(0, MOST_CHOICES).map((place) => {
      const link = make("a", { href: new URL(place.href, Bifolium.root).href }, make("bdi", {}, place.name));
      const count = place.mentions ? text(data, "mention_count", { count: place.mentions }) : "";
      return make("li", {}, link, " ", make("small", {}, count));
    });
    const rest = places.length - MOST_CHOICES;
    if (rest > 0) items.push(make("li", {}, make("small", {}, text(data, "nearby", { count: rest }))));
    const properties = { className: "bf-map-choices", role: "group", dir: document.dir };
    const ariaLabel = text(data, "places", { count: places.length });
    return make("div", { ...properties, ariaLabel }, make("ul", {}, ...items), make("div", {}, ...buttons));
  }

  /** @param {MapPlace[]} places @returns {MapExtent} */
  function extentOf(places) {
    const xs = places.map(({ x }) => x - Math.round(x - places[0].x)).sort((a, b) => a - b);
    const ys = places.map(({ y }) => y).sort((a, b) => a - b);
    const [left, right, top, bottom] = [xs[0], xs[xs.length - 1], ys[0], ys[ys.length - 1]];
    return [(left + right) / 2, (top + bottom) / 2, (right - left) * 1.4, (bottom - top) * 1.4];
  }

  /** @param {HTMLElement} figure @param {MapData} data */
  function start(figure, data) {
    const frame = figure.querySelector(".bf-map-frame");
    const inset = frame.querySelector(".bf-map-inset");
    const home = /** @type {MapExtent} */ (figure.dataset.extent?.split(" ").map(Number));
    const drawMarkers = markerLayer(frame, data, figure.dataset.current ?? "");
    const status = make("p", { className: "bf-hidden", role: "status" });
    const view = { x: 0, y: 0, scale: 1, width: 0, height: 0 };
    /** @type {MapMarker[]} */
    let markers = [];
    /** @type {HTMLElement | null} */
    let choices = null;
    let [hasMoved, request, announcement] = [false, 0, 0];

    const leastScale = () => Math.max(view.width, view.height);
    /** @param {number} scale */
    const limited = (scale) => Math.max(leastScale(), Math.min(MOST_SCALE, scale));

    function draw() {
      drawBackground(frame, data, view);
      // The inset shows where the first view is, and no other.
      if (inset) inset.hidden = hasMoved;
      markers = drawMarkers(view);
      controls.zoom_in.ariaDisabled = String(view.scale >= MOST_SCALE);
      controls.zoom_out.ariaDisabled = String(view.scale <= leastScale());
    }
    /** @param {number} x @param {number} y @param {number} scale */
    function setView(x, y, scale) {
      const margin = view.height / 2 / scale;
      Object.assign(view, { x, y: Math.max(margin, Math.min(1 - margin, y)), scale });
    }
    /** @param {number} x @param {number} y @param {number} scale */
    function moveTo(x, y, scale) {
      setView(x, y, scale);
      hasMoved = true;
      closeChoices();
      cancelAnimationFrame(request);
      request = requestAnimationFrame(draw);
      clearTimeout(announcement);
      announcement = setTimeout(() => {
        const count = markers.reduce((sum, marker) => sum + marker.places.length, 0);
        status.textContent = text(data, "in_view", { count });
      }, 600);
    }
    /** @param {MapExtent} extent @returns {[number, number, number]} */
    const fitted = ([x, y, width, height]) => [x, y, limited(Math.min(view.width / width, view.height / height))];
    function reset() {
      moveTo(...fitted(home));
      hasMoved = false;
    }
    /** @type {MapMoves["pan"]} */
    const pan = (right, down) => moveTo(view.x + right / view.scale, view.y + down / view.scale, view.scale);
    /** @type {MapMoves["zoom"]} */
    function zoom(factor, right, down) {
      // By the keyboard, the marker that has the focus stays where it is.
      const focused = markers.find((marker) => marker.element?.contains(document.activeElement));
      right ??= focused ? focused.x - view.width / 2 : 0;
      down ??= focused ? focused.y - view.height / 2 : 0;
      const scale = limited(view.scale * factor);
      const shift = 1 / view.scale - 1 / scale;
      moveTo(view.x + right * shift, view.y + down * shift, scale);
    }

    /** @param {MapMarker} [opener] */
    function closeChoices(opener) {
      const target = opener?.element?.querySelector("a") ?? frame;
      if (choices?.contains(document.activeElement)) target.focus({ preventScroll: true });
      choices?.remove();
      choices = null;
    }
    /** @param {MapMarker} marker */
    function openChoices(marker) {
      const extent = extentOf(marker.places);
      const buttons = [make("button", { type: "button", onclick: () => closeChoices(marker) }, data.texts.close)];
      if (fitted(extent)[2] > view.scale && extent[2] + extent[3] > 0) {
        const onclick = () => moveTo(...fitted(extent));
        buttons.unshift(make("button", { type: "button", onclick }, data.texts.zoom_here));
      }
      choices = frame.appendChild(choicesOf(data, marker.places, buttons));
      choices.addEventListener("keydown", (event) => event.key === "Escape" && closeChoices(marker));
      choices.querySelector("a").focus({ preventScroll: true });
    }
    // Markers are smaller than a fingertip, so a click beside one counts.
    /** @param {On<MouseEvent>} event */
    function clickedMarker(event) {
      const { left, top } = frame.getBoundingClientRect();
      /** @param {MapMarker} one */
      const distance = (one) => Math.hypot(left + one.x - event.clientX, top + one.y - event.clientY);
      const near = markers.filter((one) => distance(one) < REACH_OF_A_CLICK).sort((a, b) => distance(a) - distance(b));
      return markers.find((one) => one.element?.contains(event.target)) ?? near.at(0);
    }
    frame.addEventListener("click", (event) => {
      if (event.target.closest("button, .bf-map-choices") || event.ctrlKey || event.metaKey) return;
      closeChoices();
      const marker = clickedMarker(event);
      if (!marker) return;
      if (marker.places.length > 1) {
        event.preventDefault();
        openChoices(marker);
      } else if (!event.target.closest("a")) location.href = new URL(marker.places[0].href, Bifolium.root).href;
    });

    /** @param {keyof typeof ICONS} name @param {() => void} onclick */
    function control(name, onclick) {
      const icon = svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
      return make("button", { type: "button", title: data.texts[name], ariaLabel: data.texts[name], onclick }, icon);
    }
    const controls = {
      zoom_in: control("zoom_in", () => zoom(2, 0, 0)),
      zoom_out: control("zoom_out", () => zoom(0.5, 0, 0)),
      reset: control("reset", reset),
    };
    const showAll = home.join() === data.whole.join() ? [] : [control("show_all", () => moveTo(...fitted(data.whole)))];
    // Before the markers, so that the Tab key reaches the buttons first.
    frame
      .querySelector(".bf-map-markers")
      .before(make("div", { className: "bf-map-controls" }, ...Object.values(controls), ...showAll));
    frame.after(status);
    frame.tabIndex = 0;
    frame.setAttribute("aria-describedby", `${figure.id}-help`);
    listen(frame, { pan, zoom, reset });

    function resize() {
      if (!frame.clientWidth) return;
      Object.assign(view, { width: frame.clientWidth, height: frame.clientHeight });
      if (hasMoved) setView(view.x, view.y, limited(view.scale));
      else setView(...fitted(home));
      draw();
    }
    resize();
    new ResizeObserver(resize).observe(frame);
    matchMedia("print").addEventListener("change", resize);
    document.fonts.addEventListener("loadingdone", resize);
  }

  // A page may hold the maps of many entries, and show one.
  const observer = new ResizeObserver(async (changes) => {
    const shown = changes.filter((change) => change.contentRect.width).map((change) => change.target);
    for (const figure of shown) observer.unobserve(figure);
    // Without its data, the map stays a still picture.
    const data = shown.length && (await Bifolium.load("map", "map/places.js").catch(() => null));
    for (const figure of shown) if (data) start(/** @type {HTMLElement} */ (figure), data);
  });
  for (const figure of document.querySelectorAll(".bf-map")) observer.observe(figure);
})();
