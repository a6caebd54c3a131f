// On a document's front page, #id redirects to the page that has that id.
"use strict";

(() => {
  const idsPath = /** @type {HTMLScriptElement} */ (document.currentScript).dataset.book;

  async function redirect() {
    const id = decodeURIComponent(location.hash.slice(1));
    if (!id || document.getElementById(id)) return;
    const pages = Object.entries(await Bifolium.load("addresses", idsPath));
    const found = pages.find(([, ids]) => ids.split(" ").includes(id));
    if (found) location.replace(found[0] + location.search + location.hash);
  }

  addEventListener("hashchange", redirect);
  redirect();
})();
