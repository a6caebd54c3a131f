// A IIIF server need not offer small sizes. The page's own image then serves as its thumbnail.
"use strict";

for (const image of document.querySelectorAll("img")) {
  const { larger } = image.dataset;
  if (!larger) continue;
  image.addEventListener("error", () => (image.src = larger), { once: true });
  if (image.complete && image.currentSrc && !image.naturalWidth) image.src = larger;
}
