// Which places get a marker and a label in a view, so that none covers another.
// site/layers/maps/markers.py does the same for the first view.
"use strict";

(() => {
  const { svg, text } = Bifolium.maps;
  const MOST_MARKERS = 250;
  const LABEL_HEIGHT = 16;
  const ALWAYS_NAMED = 3;
  const ROOM_IF_UNMENTIONED = 14;
  const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

  /** @param {MapBox} box @param {MapBox[]} others */
  const overlaps = ([left, top, right, bottom], others) =>
    others.some((one) => left < one[2] && one[0] < right && top < one[3] && one[1] < bottom);

  // A place that would touch an earlier marker joins it.
  /** @param {MapPlace[]} places @param {MapView} view @param {number} markerScale */
  function gather(places, view, markerScale) {
    /** @type {MapMarker[]} */
    const markers = [];
    for (const place of places) {
      const eastward = place.x - view.x;
      const x = (eastward - Math.round(eastward)) * view.scale + view.width / 2;
      const y = (place.y - view.y) * view.scale + view.height / 2;
      if (x < 0 || y < 0 || x > view.width || y > view.height) continue;
      const radius = place.radius * markerScale;
      const distance = (/** @type {MapMarker} */ one) => Math.hypot(one.x - x, one.y - y) - one.radius;
      let host = markers.find((one) => distance(one) < radius + (place.mentions ? 1 : ROOM_IF_UNMENTIONED));
      if (!host && markers.length >= MOST_MARKERS) {
        host = markers.reduce((nearest, one) => (distance(one) < distance(nearest) ? one : nearest));
      }
      if (host) host.places.push(place);
      else markers.push({ places: [place], x, y, radius, label: place.label, side: "" });
    }
    return markers;
  }

  // A town's marker is named after the town, even if one of its streets is mentioned more.
  /** @param {MapPlace[]} places @param {MapData} data */
  function labelOf(places, data) {
    const [first] = places;
    const holds = (/** @type {MapPlace} */ town, /** @type {MapPlace} */ place) =>
      place.within.some((larger) => data.places[larger] === town);
    const named = places.find(
      (town) =>
        town.mentions &&
        (town === first || !first.within.length || holds(town, first)) &&
        4 * places.filter((place) => holds(town, place)).length >= places.length,
    );
    return (named ?? first).label;
  }

  /** @param {MapMarker[]} markers @param {MapView} view @param {MapBox[]} taken */
  function placeLabels(markers, view, taken) {
    /** @type {MapBox[]} */
    const dots = markers.map(({ x, y, radius }) => [x - radius, y - radius, x + radius, y + radius]);
    // A crowded map is read more easily with fewer names than would fit.
    let room = (view.width * view.height) / 6500;
    for (const [rank, marker] of markers.entries()) {
      if (room < 0 || !marker.places.length) continue;
      const { x, y } = marker;
      const gap = marker.radius + 3;
      const width = ruler.measureText(marker.label).width + 3;
      const [top, bottom] = [y - LABEL_HEIGHT / 2, y + LABEL_HEIGHT / 2];
      /** @type {[string, MapBox][]} */
      const choices = [
        ["right", [x + gap, top, x + gap + width, bottom]],
        ["left", [x - gap - width, top, x - gap, bottom]],
        ["above", [x - width / 2, y - gap - LABEL_HEIGHT, x + width / 2, y - gap]],
        ["below", [x - width / 2, y + gap, x + width / 2, y + gap + LABEL_HEIGHT]],
      ];
      const free = choices.filter(
        ([, box]) => Math.min(...box) >= 0 && box[2] <= view.width && box[3] <= view.height && !overlaps(box, taken),
      );
      const covered = (/** @type {MapBox} */ box) => markers.filter((_, other) => overlaps(box, [dots[other]]));
      // The first places are named even if lesser markers must join them.
      const spared = rank < ALWAYS_NAMED ? dots.slice(0, ALWAYS_NAMED) : dots;
      const allowed = free.filter(([, box]) => !overlaps(box, spared));
      const [chosen] = allowed.sort((a, b) => covered(a[1]).length - covered(b[1]).length);
      if (!chosen) continue;
      marker.side = chosen[0];
      marker.places.push(...covered(chosen[1]).flatMap((other) => other.places.splice(0)));
      taken.push(chosen[1]);
      room--;
    }
    return markers.filter((marker) => marker.places.length);
  }

  /** @param {MapPlace} place @param {boolean} isCurrent */
  function makeMarker(place, isCurrent) {
    const link = svg(
      "a",
      { href: new URL(place.href, Bifolium.root).href },
      svg("title", {}),
      svg("circle", { r: place.radius }),
      svg("circle", { r: 0 }),
      svg("text", { "aria-hidden": "true" }, place.label),
    );
    const element = svg("svg", { class: "bf-marker", role: "none", style: `--radius:${place.radius}px` }, link);
    element.classList.toggle("is-current", isCurrent);
    element.classList.toggle("is-unmentioned", !place.mentions);
    return element;
  }

  /** @param {SVGElement} element @param {MapMarker} marker @param {MapData} data */
  function update(element, marker, data) {
    const [place, ...others] = marker.places;
    const [title, , dot, label] = element.children[0].children;
    const mentions = place.mentions ? `, ${text(data, "mention_count", { count: place.mentions })}` : "";
    const nearby = others.length ? `; ${text(data, "nearby", { count: others.length })}` : "";
    title.textContent = place.name + mentions + nearby;
    label.textContent = marker.label;
    dot.setAttribute("r", others.length ? "1.3" : "0");
    element.classList.toggle("is-several", others.length > 0);
    element.setAttribute("x", marker.x.toFixed(1));
    element.setAttribute("y", marker.y.toFixed(1));
    element.dataset.side = element.dataset.narrowSide = marker.side;
    marker.element = element;
  }

  /** @type {Maps["markerLayer"]} */
  function markerLayer(frame, data, current) {
    const layer = frame.querySelector(".bf-map-markers");
    const own = data.places.filter((place) => place.href === current);
    const first = own.map((place) => ({ ...place, radius: Math.max(place.radius, 7) }));
    const places = [...first, ...data.places.filter((place) => place.href !== current)];
    // Elements are kept from one view to the next, so that the focus stays on its marker.
    /** @type {Map<MapPlace, SVGElement>} */
    let elements = new Map();
    layer.replaceChildren();

    return (view) => {
      const style = getComputedStyle(layer);
      ruler.font = `14px ${style.fontFamily}`;
      const gathered = gather(places, view, Number(style.getPropertyValue("--marker-scale")));
      for (const marker of gathered) {
        if (marker.places[0].href !== current) marker.label = labelOf(marker.places, data);
      }
      const origin = frame.getBoundingClientRect();
      const fixtures = frame.querySelectorAll(".bf-map-controls, .bf-map-inset, .bf-map-scale, .bf-map-grid text");
      /** @type {MapBox[]} */
      const taken = [...fixtures].map((fixture) => {
        const { left, top, right, bottom } = fixture.getBoundingClientRect();
        const end = Math.max(right, left + fixture.scrollWidth);
        return [left - origin.left, top - origin.top, end - origin.left, bottom - origin.top];
      });
      const markers = placeLabels(gathered, view, taken);

      const earlier = elements;
      elements = new Map();
      let previous = null;
      for (const marker of markers) {
        const [place] = marker.places;
        const element = earlier.get(place) ?? makeMarker(place, place.href === current);
        if (!earlier.delete(place)) layer.insertBefore(element, previous ? previous.nextSibling : layer.firstChild);
        update(element, marker, data);
        elements.set(place, (previous = element));
      }
      for (const element of earlier.values()) {
        if (element.contains(document.activeElement)) frame.focus({ preventScroll: true });
        element.remove();
      }
      return markers;
    };
  }

  Bifolium.maps.markerLayer = markerLayer;
})();
