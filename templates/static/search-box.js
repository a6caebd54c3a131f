// The key / focuses the search box. A page that is opened from a search result loads the scripts that mark the hit.
"use strict";

(() => {
  document.addEventListener("keydown", (event) => {
    const box = document.querySelector(".bf-ask input") ?? document.querySelector(".bf-search-box input");
    if (
      !box ||
      event.key !== "/" ||
      event.ctrlKey ||
      event.metaKey ||
      event.target.closest("input, select, textarea")
    ) {
      return;
    }
    event.preventDefault();
    box.focus();
    box.select();
  });

  if (!new URLSearchParams(location.search).has("hit")) return;
  for (const name of ["wordbreak", "search-hit"]) {
    const src = new URL(`static/${name}.js`, Bifolium.root);
    document.head.append(Object.assign(document.createElement("script"), { src, async: false }));
  }
})();
