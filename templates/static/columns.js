// The reader chooses and orders the versions; the URL keeps the choice.
"use strict";

(() => {
  const table = document.querySelector(".bf-parallel");
  const list = document.querySelector(".bf-version-list");
  const currentItems = () => [...list.querySelectorAll("li")];
  const items = currentItems();
  /** @param {HTMLElement} item */
  const checkboxOf = (item) => item.querySelector("input");
  // Commas separate the names in the URL.
  /** @param {HTMLElement} item */
  const nameOf = (item) => item.dataset.name.replaceAll("%", "%25").replaceAll(",", "%2C");
  const chosen = () => currentItems().filter((item) => checkboxOf(item).checked);

  function arrange() {
    const shown = chosen().map((item) => item.dataset.version);
    for (const row of [table.tHead.rows[0], ...table.tBodies[0].rows].filter((row, index) => !index || row.id)) {
      const cells = new Map([...row.cells].map((cell) => [cell.dataset.version, cell]));
      for (const {
        dataset: { version },
      } of currentItems()) {
        const cell = cells.get(version);
        if (!cell) continue;
        cell.hidden = !shown.includes(version);
        if (row.lastElementChild !== cell) row.append(cell);
      }
      row.hidden = shown.every((version) => cells.get(version)?.matches(".is-gap"));
    }
    table.style.setProperty("--columns", String(shown.length));
    for (const item of items) checkboxOf(item).disabled = shown.length === 1 && checkboxOf(item).checked;
    table.dispatchEvent(new Event("bifolium:columns"));
  }

  function changed() {
    const isDefault = chosen().length === items.length && chosen().every((item, index) => item === items[index]);
    Bifolium.setParameters({ versions: isDefault ? "" : chosen().map(nameOf).join(",") });
    arrange();
  }

  list.addEventListener("change", changed);
  list.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (!button) return;
    const item = button.closest("li");
    // The neighbour is moved, so that the button keeps the focus.
    if (button.value === "1" && item.nextElementSibling) item.before(item.nextElementSibling);
    else if (button.value === "-1" && item.previousElementSibling) item.after(item.previousElementSibling);
    changed();
  });

  // Links to the other pages of the set carry the choice.
  for (const type of /** @type {const} */ (["pointerdown", "focusin", "click"])) {
    document.addEventListener(type, (event) => {
      const link = event.target.closest(".bf-pages a, .bf-overview a");
      link?.setAttribute(
        "href",
        link.getAttribute("href").replace(/(\?[^#]*)?(#|$)/, (_, __, end) => location.search + end),
      );
    });
  }

  const names = new URLSearchParams(location.search).get("versions")?.split(",") ?? [];
  const wanted = [...new Set(names)].flatMap((name) => items.filter((item) => nameOf(item) === name));
  if (wanted.length) {
    for (const item of items) checkboxOf(item).checked = wanted.includes(item);
    list.prepend(...wanted);
    arrange();
  }
})();
