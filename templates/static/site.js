// What every page needs before it is drawn: the reader's choices, and a way to load data.
"use strict";

(() => {
  if (window.Bifolium) return;
  const html = document.documentElement;
  const root = new URL("..", /** @type {HTMLScriptElement} */ (document.currentScript).src);
  /** @type {Map<string, Promise<unknown>>} */
  const requests = new Map();
  /** @type {Map<string, (value: unknown) => void>} */
  const resolvers = new Map();

  // Storage is refused in some private windows; the page must work without it.
  /** @param {string} name @param {string} value */
  function remember(name, value) {
    try {
      localStorage.setItem(`bifolium-${name}`, value);
    } catch {
      /* not remembered */
    }
  }
  /** @param {string} name */
  function recall(name) {
    try {
      return localStorage.getItem(`bifolium-${name}`);
    } catch {
      return null;
    }
  }

  // Data comes as a script that calls receive(), since a page opened from a file cannot fetch.
  /** @type {Site["load"]} */
  function load(name, path) {
    if (!requests.has(name)) {
      const promise = new Promise((resolve, reject) => {
        resolvers.set(name, resolve);
        const script = Object.assign(document.createElement("script"), { src: new URL(path, root), onerror: reject });
        document.head.append(script);
      });
      requests.set(name, promise);
    }
    return /** @type {Promise<never>} */ (requests.get(name));
  }
  /** @param {string} name @param {unknown} value */
  const receive = (name, value) => resolvers.get(name)?.(value);

  // Sets or, with an empty value, removes URL parameters without a new history entry.
  /** @param {Record<string, string>} values */
  function setParameters(values) {
    const url = new URL(location.href);
    for (const [name, value] of Object.entries(values)) {
      if (value) url.searchParams.set(name, value);
      else url.searchParams.delete(name);
    }
    history.replaceState(null, "", url);
  }

  html.classList.add("has-script");
  for (const name of ["view", "scheme"]) {
    const value = recall(name);
    if (value) html.dataset[name] = value;
  }

  document.addEventListener("click", (event) => {
    if (event.target.closest(".bf-scheme")) {
      const isDark = html.dataset.scheme
        ? html.dataset.scheme === "dark"
        : matchMedia("(prefers-color-scheme: dark)").matches;
      remember("scheme", (html.dataset.scheme = isDark ? "light" : "dark"));
    }
    for (const menu of document.querySelectorAll(".bf-menu[open]")) {
      if (!event.composedPath().includes(menu) || event.target.closest("a")) menu.open = false;
    }
  });
  document.addEventListener("keydown", (event) => {
    const menu = event.key === "Escape" && event.target.closest(".bf-menu[open]");
    if (menu) {
      menu.open = false;
      menu.querySelector("summary").focus();
    }
  });
  document.addEventListener("DOMContentLoaded", () => {
    for (const element of document.querySelectorAll(".bf-address:empty")) {
      element.textContent = location.href.split(/[?#]/)[0];
    }
  });

  addEventListener("beforeprint", () => document.querySelector(".bf-cite")?.setAttribute("open", ""));

  // Other scripts add the rest.
  /** @type {Site} */
  const site = { root, remember, recall, load, receive, setParameters };
  Object.assign(window, { Bifolium: site });
})();
