// Makes the quotation before this script interactive. The theme's scripts run with its shadow tree as their document.
"use strict";

(() => {
  const host = /** @type {HTMLElement} */ (document.currentScript?.parentElement);
  // A page that was fetched by a script, as in Material's instant navigation, still has the bare template.
  if (!host.shadowRoot) host.attachShadow({ mode: "open" }).append(host.querySelector("template").content);
  const tree = /** @type {ShadowRoot} */ (host.shadowRoot);
  tree.querySelector(".bf-root").classList.add("has-script");

  // Fonts cannot be declared inside a shadow tree.
  const fonts = host.dataset.fonts;
  if (fonts && ![...document.head.querySelectorAll("style")].some((style) => style.textContent === fonts)) {
    document.head.append(Object.assign(document.createElement("style"), { textContent: fonts }));
  }

  // The browser does not follow a link to an id inside a shadow tree.
  tree.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    const id = link
      ? link.getAttribute("href").match(/^#(.+)/)?.[1]
      : event.target.closest("[data-entry]")?.dataset.entry;
    for (const open of tree.querySelectorAll(".is-open")) open.classList.remove("is-open");
    const target = id && tree.getElementById(id);
    if (!target) return;
    event.preventDefault();
    target.classList.add("is-open");
    if (link) (target.querySelector(".bf-back") ?? target).focus();
  });

  const scoped = new Proxy(document, {
    get(page, name) {
      const owner = name in tree ? tree : page;
      const value = Reflect.get(owner, name);
      return typeof value === "function" ? value.bind(owner) : value;
    },
  });
  // eslint-disable-next-line no-unused-vars -- the inserted scripts use it
  ((document) => {
    /* the theme's scripts */
  })(scoped);
})();
