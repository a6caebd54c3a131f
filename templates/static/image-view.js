// One page image that can be zoomed and panned. Its zones are laid out with it, so that they always fit.
"use strict";

Bifolium.imageView = (leaf, image) => {
  const MOST_PIXEL_SIZE = 2;
  const LEAST_MAXIMUM = 4;
  const { src: reduced, dataset } = image;
  /** @type {HTMLImageElement | null} */
  let full = null;
  /** 1 shows the whole image. */
  let scale = 1;
  /** The point of the image in the middle of the frame, as fractions of its width and height. */
  let middle = [0.5, 0.5];

  function fittedSize() {
    const fit = Math.min(leaf.clientWidth / image.naturalWidth, leaf.clientHeight / image.naturalHeight);
    return [image.naturalWidth * fit, image.naturalHeight * fit];
  }

  function draw() {
    const isFramed = scale > 1 || Boolean(leaf.closest(".is-enlarged"));
    leaf.classList.toggle("is-zoomed", isFramed);
    if (!isFramed) middle = [0.5, 0.5];
    if (!isFramed || !image.naturalWidth || !leaf.clientWidth) return;
    const frame = [leaf.clientWidth, leaf.clientHeight];
    fittedSize().forEach((fitted, axis) => {
      const size = fitted * scale;
      const margin = Math.min(0.5, frame[axis] / 2 / size);
      middle[axis] = Math.min(1 - margin, Math.max(margin, middle[axis]));
      leaf.style.setProperty(axis ? "--high" : "--wide", `${size}px`);
      leaf.style.setProperty(axis ? "--top" : "--left", `${frame[axis] / 2 - middle[axis] * size}px`);
    });
  }

  // The reduced copy stays until the full resolution has come.
  function chooseResolution() {
    if (!dataset.full) return;
    if (scale > 1) full ??= Object.assign(new Image(), { onload: chooseResolution, src: dataset.full });
    const wanted = scale > 1 && full?.complete && full.naturalWidth ? full.src : reduced;
    if (image.src !== wanted) image.src = wanted;
  }

  /** @type {ImageView["zoom"]} */
  function zoom(factor, point) {
    if (!image.naturalWidth) return;
    if (!leaf.matches(".is-zoomed")) leaf.style.setProperty("--height", `${leaf.offsetHeight}px`);
    leaf.classList.add("is-zoomed");
    const fitted = fittedSize();
    const fullWidth = Number(image.dataset.width ?? image.naturalWidth);
    const most = Math.max(LEAST_MAXIMUM, (MOST_PIXEL_SIZE * fullWidth) / fitted[0]);
    const next = scale * factor < 1.001 ? 1 : Math.min(most, scale * factor);
    if (point) {
      const { x, y, width, height } = leaf.getBoundingClientRect();
      const offset = [point[0] - x - width / 2, point[1] - y - height / 2];
      middle = middle.map((old, axis) => old + (offset[axis] / fitted[axis]) * (1 / scale - 1 / next));
    }
    scale = next;
    chooseResolution();
    draw();
  }

  /** @type {ImageView["pan"]} */
  function pan(distance) {
    if (scale === 1) return;
    const fitted = fittedSize();
    middle = middle.map((old, axis) => old - distance[axis] / fitted[axis] / scale);
    draw();
  }

  image.addEventListener("load", draw);
  addEventListener("resize", draw);
  return { zoom, pan, draw, isZoomed: () => scale > 1 };
};
