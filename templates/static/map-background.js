// What lies behind a map's markers: tiles, lines of latitude and longitude, and the scale bar.
// site/layers/maps/tiles.py and grid.py draw the same for the first view.
"use strict";

(() => {
  const EQUATOR = 40075017;
  const MINUTES = 21600;
  const STEPS = [3600, 1800, 1200, 600, 300, 120, 60, 30, 20, 10, 5, 2, 1];

  /** @param {number} y */
  const latitudeAt = (y) => (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI;
  /** @param {number} latitude */
  const yAt = (latitude) => 0.5 - Math.asinh(Math.tan((latitude * Math.PI) / 180)) / (2 * Math.PI);

  /** @type {Maps["svg"]} */
  function svg(tag, attributes, ...children) {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.append(...children);
    return element;
  }

  /** @type {Maps["text"]} */
  function text(data, key, values = {}) {
    const pattern = (values.count === 1 && data.texts[`${key}_one`]) || data.texts[key];
    const format = (/** @type {string | number} */ value) => value.toLocaleString(data.locale);
    return pattern.replace(/\{(\w+)\}/g, (whole, name) => format(values[name] ?? whole));
  }

  // A square for which no tile was written shows its part of a coarser one.
  /** @param {MapTiles} tiles @param {number} level @param {number} x @param {number} y */
  function square(tiles, level, x, y) {
    let up = 0;
    while (tiles.written && !tiles.written.includes(` ${level - up}-${x >> up}-${y >> up} `)) up++;
    const url = tiles.url
      .replaceAll("{z}", String(level - up))
      .replaceAll("{x}", String(x >> up))
      .replaceAll("{y}", String(y >> up));
    const image = Object.assign(new Image(), { alt: "", src: new URL(url, Bifolium.root).href });
    image.style.cssText = `--scale:${2 ** up};--column:${x % 2 ** up};--row:${y % 2 ** up}`;
    const element = document.createElement("span");
    element.append(image);
    return element;
  }

  /** @param {HTMLElement} layer @param {MapTiles} tiles @param {MapView} view */
  function drawTiles(layer, tiles, view) {
    const zoom = Math.log2(view.scale / 512);
    const level = Math.max(0, Math.min(Math.round(zoom) + (tiles.written ? 0 : 1), tiles.finestLevel));
    const count = 2 ** level;
    const size = view.scale / count;
    const left = view.x * view.scale - view.width / 2;
    const top = view.y * view.scale - view.height / 2;
    const earlier = [...layer.querySelectorAll("span")];
    const stale = new Set(earlier);
    const rows = zoom > tiles.lastZoom ? 0 : Math.min(count, (top + view.height) / size);
    for (let row = Math.max(0, Math.floor(top / size)); row < rows; row++) {
      for (let column = Math.floor(left / size); column * size < left + view.width; column++) {
        const key = `${level} ${column} ${row}`;
        const element =
          earlier.find((one) => one.dataset.square === key) ??
          layer.appendChild(square(tiles, level, ((column % count) + count) % count, row));
        element.dataset.square = key;
        const [x, y] = [Math.round(column * size - left), Math.round(row * size - top)];
        const [right, bottom] = [Math.round((column + 1) * size - left), Math.round((row + 1) * size - top)];
        element.style.cssText = `left:${x}px;top:${y}px;width:${right - x}px;height:${bottom - y}px`;
        stale.delete(element);
      }
    }
    for (const element of stale) element.remove();
  }

  /** @param {MapData} data @param {number} minutes @param {string} positive @param {string} negative */
  function angle(data, minutes, positive, negative) {
    const [degrees, rest] = [Math.floor(Math.abs(minutes) / 60), Math.abs(minutes) % 60];
    const side = minutes % (MINUTES / 2) ? ` ${data.texts[minutes > 0 ? positive : negative]}` : "";
    return `${degrees}°${rest ? `${String(rest).padStart(2, "0")}′` : ""}${side}`;
  }

  /** @param {HTMLElement} layer @param {MapData} data @param {MapView} view */
  function drawGrid(layer, data, view) {
    const parts = [];
    const [west, east] = [-1, 1].map((side) => (view.x - 0.5 + (side * view.width) / 2 / view.scale) * MINUTES);
    const [south, north] = [1, -1].map((side) => latitudeAt(view.y + (side * view.height) / 2 / view.scale) * 60);
    let step = STEPS.find((one) => one <= (east - west) / 2.5) ?? 1;
    for (let minutes = Math.ceil(west / step) * step; minutes <= east; minutes += step) {
      const x = ((minutes - west) / (east - west)) * view.width;
      const longitude = minutes - Math.round(minutes / MINUTES) * MINUTES;
      parts.push(svg("line", { x1: x, x2: x, y2: "100%" }));
      if (x < view.width - 95) parts.push(svg("text", { x: x + 3, y: 12 }, angle(data, longitude, "east", "west")));
    }
    step = STEPS.find((one) => one <= (north - south) / 2) ?? 1;
    for (let minutes = Math.ceil(south / step) * step; minutes <= north; minutes += step) {
      const y = (yAt(minutes / 60) - view.y) * view.scale + view.height / 2;
      parts.push(svg("line", { y1: y, y2: y, x2: "100%" }));
      const hasRoom = y > 30 && y < view.height - 40;
      if (hasRoom) parts.push(svg("text", { x: 3, y: y - 3 }, angle(data, minutes, "north", "south")));
    }
    layer.replaceChildren(...parts);
  }

  /** @param {HTMLElement} bar @param {MapData} data @param {MapView} view */
  function drawScale(bar, data, view) {
    const latitude = latitudeAt(view.y);
    const metresPerPixel = (EQUATOR / view.scale) * Math.cos((latitude * Math.PI) / 180);
    const most = Math.max((metresPerPixel * view.width) / 5, 1);
    const power = 10 ** Math.floor(Math.log10(most));
    const metres = ([5, 2].find((digit) => digit * power <= most) ?? 1) * power;
    const length =
      metres < 1000 ? text(data, "metres", { count: metres }) : text(data, "kilometres", { count: metres / 1000 });
    const where = `${Math.round(latitude)}°`.replace("-", "−");
    bar.textContent = view.width / view.scale > 1 / 12 ? text(data, "scale_at", { length, latitude: where }) : length;
    bar.style.width = `${metres / metresPerPixel}px`;
  }

  /** @type {Maps["drawBackground"]} */
  function drawBackground(frame, data, view) {
    if (data.tiles) drawTiles(frame.querySelector(".bf-map-tiles"), data.tiles, view);
    drawGrid(frame.querySelector(".bf-map-grid"), data, view);
    drawScale(frame.querySelector(".bf-map-scale"), data, view);
  }

  Bifolium.maps = { ...Bifolium.maps, svg, text, drawBackground };
})();
