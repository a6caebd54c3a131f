// A card leads where its name does, so the page gives the entry's address and id only once. Joined to cards.js.
"use strict";

(() => {
  const template = document.querySelector("template.bf-card");

  /** The id of the card of the entry at this address. @param {string} address */
  function cardOf(address) {
    const [, kind, shared, own] = /registers\/([^/]+)\/(?:.*#(.+)|.*\/(.+)\.html)$/.exec(address) ?? [];
    return kind ? `bf-card-${kind}-${decodeURIComponent(shared ?? own ?? "")}` : "";
  }

  for (const name of document.querySelectorAll("a[data-card][href]")) {
    const address = name.getAttribute("href") ?? "";
    const card = document.getElementById(name.getAttribute("data-card") || cardOf(address));
    if (!card) continue;
    name.setAttribute("data-card", card.id);
    // A card that has only a title is written as its bare text.
    if (!card.children.length && template instanceof HTMLTemplateElement) {
      const content = document.importNode(template.content, true);
      content.querySelector("a")?.append(...card.childNodes);
      card.append(content);
    }
    card.querySelector("a.bf-card-title:not([href])")?.setAttribute("href", address);
  }
})();
