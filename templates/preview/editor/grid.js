// The editor's table: its columns, its cursor, and the words that light up. Only `bifolium serve --edit` sends this.
"use strict";

/** @type {Window["bifoliumGrid"]} */
window.bifoliumGrid = (table) => {
  /** @type {Record<"cursor" | "hovered" | "chosen" | "carried", string>} */
  const places = { cursor: "", hovered: "", chosen: "", carried: "" };
  let detour = { at: "", version: "" };
  /** @param {string} at */
  const wordAt = (at) => table.querySelector(`[data-at="${at}"]`);
  /** @param {string} at */
  const numbers = (at) => (at ? at.split(".").map(Number) : null);
  /** @param {HTMLElement} part */
  const wordsIn = (part) => [...part.querySelectorAll("[data-at]")].filter((word) => !word.closest("[hidden]"));

  /** @param {string} name @param {(HTMLElement | null | undefined)[]} elements */
  function markOnly(name, elements) {
    for (const old of table.querySelectorAll(`.${name}`)) old.classList.remove(name);
    for (const element of elements) element?.classList.add(name);
  }

  function paint() {
    const [cursor, chosen] = [wordAt(places.cursor), wordAt(places.chosen)];
    const lit = chosen ?? wordAt(places.hovered) ?? cursor;
    markOnly("is-linked", [...table.querySelectorAll(`[data-align="${lit?.dataset.align}"]`)]);
    markOnly("is-chosen", [chosen]);
    markOnly("is-choosing", [chosen?.closest("tr")]);
    markOnly("is-current", [cursor, cursor?.closest(".bf-segment"), cursor?.closest("tr")]);
    markOnly("is-carried", [wordAt(places.carried)?.closest(".bf-segment")]);
    // The table is one tab stop.
    const stop = cursor ?? wordsIn(table)[0];
    for (const old of table.querySelectorAll('[tabindex="0"]')) old.tabIndex = -1;
    if (stop) stop.tabIndex = 0;
  }

  /** @type {Grid["set"]} */
  function set(name, at) {
    places[name] = at;
    paint();
  }

  /** @type {Grid["goTo"]} */
  function goTo(at, block = "nearest") {
    const row = wordAt(at)?.closest("tr");
    if (!row) return;
    // The word's own column may be hidden.
    const word = wordsIn(row).find((one) => one.dataset.at === at) ?? wordsIn(row)[0] ?? wordAt(at);
    places.hovered = "";
    set("cursor", word.dataset.at ?? "");
    word.focus({ preventScroll: true });
    word.scrollIntoView({ block, inline: "nearest" });
    history.replaceState(null, "", `#${row.id}`);
  }

  // Follows the page's own menu of versions.
  function arrange() {
    const items = [...document.querySelectorAll(".bf-version-list li")];
    for (const row of table.rows) {
      for (const item of items) {
        const cell = row.querySelector(`[data-version="${item.dataset.version}"]`);
        if (!cell) continue;
        cell.hidden = !item.querySelector("input").checked;
        row.append(cell);
      }
    }
    table.style.setProperty("--columns", String(table.querySelectorAll("th[data-version]:not([hidden])").length));
    paint();
  }

  // The first word of the segment above or below. In a gap the cursor steps aside, and then returns to its column.
  /** @param {HTMLElement} segment @param {number} step */
  function aboveOrBelow(segment, step) {
    const cell = segment.closest("td[data-version]");
    const segments = [...cell.querySelectorAll(".bf-segment")];
    const inCell = segments[segments.indexOf(segment) + step];
    if (inCell) return wordsIn(inCell)[0];
    const version = detour.at === places.cursor ? detour.version : cell.dataset.version;
    const rows = [...table.tBodies[0].rows].filter((row) => wordsIn(row).length);
    const row = rows[rows.indexOf(cell.closest("tr")) + step];
    if (!row) return undefined;
    const own = [...row.querySelectorAll(`[data-version="${version}"] .bf-segment`)].at(step < 0 ? -1 : 0);
    const word = (own && wordsIn(own)[0]) ?? wordsIn(row)[0];
    detour = { at: word.dataset.at ?? "", version };
    return word;
  }

  /** @type {Grid["neighbour"]} */
  function neighbour(key, isByColumn) {
    const word = wordAt(places.cursor);
    const segment = word?.closest(".bf-segment");
    if (!word || !segment) return wordsIn(table)[0];
    const cell = word.closest("td[data-version]");
    /** @param {HTMLElement[]} all @param {HTMLElement} own @param {number} step */
    const next = (all, own, step) => all[all.indexOf(own) + step];
    if (key === "ArrowUp" || key === "ArrowDown") return aboveOrBelow(segment, key === "ArrowUp" ? -1 : 1);
    const isRightToLeft = getComputedStyle(isByColumn ? table : word).direction === "rtl";
    const step = (key === "ArrowRight") === isRightToLeft ? -1 : 1;
    if (!isByColumn) return next(wordsIn(table), word, step);
    const cells = [...word.closest("tr").cells].filter((one) => wordsIn(one).length);
    const others = wordsIn(next(cells, cell, step) ?? cell);
    const partner = others.find((one) => one.dataset.align && one.dataset.align === word.dataset.align);
    return partner ?? others[Math.min(wordsIn(cell).indexOf(word), others.length - 1)];
  }

  table.addEventListener("pointermove", (event) => {
    const at = event.pointerType === "touch" ? "" : (event.target.closest("[data-at]")?.dataset.at ?? "");
    if (at !== places.hovered) set("hovered", at);
  });
  table.addEventListener("pointerleave", () => set("hovered", ""));
  table.addEventListener("focusin", (event) => set("cursor", event.target.dataset.at ?? places.cursor));

  return { places, numbers, wordAt, wordsIn, set, goTo, arrange, neighbour };
};
