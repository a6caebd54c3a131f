// In a register, #id leads to the page that has the entry. In a file of several entries, it gives the title.
"use strict";

(() => {
  const addresses = /** @type {HTMLScriptElement} */ (document.currentScript).dataset.addresses;
  const title = document.title;
  const citedTitle = document.querySelector(".bf-cite bdi");

  /** @param {Element} entry */
  function showEntry(entry) {
    document.title = `${entry.querySelector("h1")?.textContent} – ${title}`;
    if (citedTitle) citedTitle.textContent = document.title;
    // An entry may move to another file when the edition grows, but its address in the register stays.
    const address = document.querySelector(".bf-address");
    const inRegister = entry.querySelector(".bf-kicker a")?.getAttribute("href") ?? "";
    const lasting = new URL(inRegister, address?.textContent || location.href);
    if (address) address.textContent = lasting.href;
    scrollTo(0, 0);
  }

  async function follow() {
    const id = decodeURIComponent(location.hash.slice(1));
    const target = document.getElementById(id);
    if (target?.matches(".bf-register-entry")) showEntry(target);
    else if (target instanceof HTMLAnchorElement && target.matches(".bf-moved")) location.replace(target.href);
    else if (id && !target && addresses) {
      const pages = Object.entries(await Bifolium.load("addresses", addresses));
      const found = pages.find(([, ids]) => ids.split(" ").includes(id));
      if (found) location.replace(found[0] + location.hash);
    }
  }

  addEventListener("hashchange", follow);
  follow();
})();
