// A card leads where its name does, so the page gives the address only once. Joined to cards.js.
"use strict";

for (const name of document.querySelectorAll("a[data-card][href]")) {
  const card = document.getElementById(name.getAttribute("data-card") ?? "");
  card?.querySelector("a.bf-card-title:not([href])")?.setAttribute("href", name.getAttribute("href") ?? "");
}
