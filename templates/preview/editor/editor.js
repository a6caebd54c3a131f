// Turns the page of a parallel text into the editor of its alignment: what each click and key asks of the server.
"use strict";

(() => {
  const address = new URL("../edit", /** @type {HTMLScriptElement} */ (document.currentScript).src);
  const bar = document.querySelector(".bf-editor");
  const status = bar.querySelector("[role=status]");
  const published = document.querySelector(".bf-parallel");
  const sheet = bar.querySelector("template").content.querySelector(".bf-editor-sheet");
  const table = sheet.querySelector(".bf-parallel");
  const grid = window.bifoliumGrid(table);
  const { places, numbers } = grid;
  const { say, send, enqueue, ...shown } = window.bifoliumSheet(address, bar, sheet, grid);
  const MODE = "bifolium-is-reading";

  /** @param {string} at */
  const rowOf = (at) => grid.wordAt(at)?.closest("tr");

  const rowInAddress = () => (/^#r[1-9]\d{0,8}$/.test(location.hash) ? Number(location.hash.slice(2)) - 1 : null);

  function letGo() {
    if (places.chosen || places.carried) say("");
    grid.set("chosen", "");
    grid.set("carried", "");
  }

  /** @param {HTMLElement | null | undefined} row */
  function putDown(row) {
    const word = numbers(places.carried);
    letGo();
    return send("move", { word, row: Number(row?.dataset.row) });
  }

  /** @param {string} at @param {boolean} keepsChosen */
  function choose(at, keepsChosen) {
    const [word, chosen] = [grid.wordAt(at), grid.wordAt(places.chosen)];
    if (!word) return null;
    grid.goTo(at);
    if (places.carried) return putDown(rowOf(at));
    if (word === chosen) return letGo();
    if (!chosen || rowOf(at) !== rowOf(places.chosen) || word.closest("td") === chosen.closest("td")) {
      grid.set("chosen", at);
      return say(`Now choose a word of another version, to link it with “${word.textContent}” or to unlink it.`);
    }
    const areLinked = word.dataset.align && word.dataset.align === chosen.dataset.align;
    const first = numbers(places.chosen);
    if (!keepsChosen) letGo();
    return send(areLinked ? "unlink" : "link", { word: first, partner: numbers(at) });
  }

  /** @param {"earlier" | "later"} direction */
  async function turn(direction) {
    const view = shown.view();
    if (!view || (direction === "later" ? view.stop >= view.total : !view.start)) return;
    grid.set("cursor", "");
    await send("show", { start: direction === "later" ? view.stop : view.earlier });
    grid.goTo(grid.wordsIn(table)[0]?.dataset.at ?? "", "center");
  }

  /** @param {string} action */
  function perform(action) {
    if (action === "earlier" || action === "later") return turn(action);
    if (action === "next-doubtful") {
      grid.set("chosen", "");
      return send(action, { after: shown.rank() });
    }
    const row = rowOf(places.cursor);
    if (action === "carry" && places.carried && row) return putDown(row);
    letGo();
    if (action === "undo" || action === "redo") return send(action);
    if (!row) return say("First click in a row.", true);
    if (action === "carry") {
      grid.set("carried", places.cursor);
      grid.goTo(places.cursor);
      return say("Now choose the row for this segment: click in it, or go there and press Enter.");
    }
    if (action === "up" || action === "down") {
      const target = Number(row.dataset.row) + (action === "up" ? -1 : 1);
      return send("move", { row: target < 0 ? null : target });
    }
    return send(action === "confirm" && row.matches(".is-confirmed") ? "unconfirm" : action);
  }

  /** @param {string} key @param {boolean} isByColumn */
  async function step(key, isByColumn) {
    const view = shown.view();
    let word = grid.neighbour(key, isByColumn);
    // At the edge of the rows that are shown, those beyond it are fetched first.
    if (!word && view && view.stop - view.start < view.total) {
      await send("show", { start: Math.max(Number(rowOf(places.cursor)?.dataset.row) - 3, 0) });
      word = grid.neighbour(key, isByColumn);
    }
    grid.goTo(word?.dataset.at ?? places.cursor);
  }

  /** @param {On<KeyboardEvent>} event */
  function actionFor(event) {
    // On a keyboard for another script, the letter is known by its place.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toUpperCase() : /^Key(.)$/.exec(event.code)?.[1];
    const key = letter ?? event.key;
    if (event.altKey || ((event.ctrlKey || event.metaKey) && key !== "Z")) return null;
    const name = (event.shiftKey ? "Shift+" : "") + (key === "Delete" || key === "Backspace" ? "U" : key);
    const button = [...bar.querySelectorAll("button")].find((one) => one.ariaKeyShortcuts === name);
    if (button) return () => perform(button.getAttribute("value") ?? "");
    if (key === "Escape") return letGo;
    if (!table.contains(event.target) && event.target !== document.body) return null;
    if (key.startsWith("Arrow")) return () => step(key, event.shiftKey);
    return key === "Enter" || key === " " ? () => choose(places.cursor, event.shiftKey) : null;
  }

  function edit() {
    const start = Number(published.querySelector("tbody tr[id]")?.id.slice(1) ?? 1) - 1;
    document.documentElement.classList.add("is-editing");
    published.replaceWith(sheet);
    published.addEventListener("bifolium:columns", () => enqueue(() => send("show", {}, false)));
    new ResizeObserver(() => {
      document.documentElement.style.setProperty("--bf-editor-height", `${bar.offsetHeight}px`);
    }).observe(bar);

    table.addEventListener("click", (event) => {
      const [word, row] = [event.target.closest("[data-at]"), event.target.closest("tbody tr")];
      const nearest = event.target.closest(".bf-segment, td:not(.is-gap), tr");
      const at = (word ?? (nearest && grid.wordsIn(nearest)[0]))?.dataset.at ?? "";
      enqueue(() => {
        if (places.carried && row) return putDown(row);
        if (word) return choose(at, event.shiftKey);
        letGo();
        return grid.goTo(at);
      });
    });
    for (const part of [bar, sheet]) {
      part.addEventListener("click", (event) => {
        const action = event.target.closest("button")?.value;
        if (action) enqueue(() => perform(action));
      });
    }
    sheet.addEventListener("submit", (event) => {
      event.preventDefault();
      const row = sheet.querySelector("input").valueAsNumber - 1;
      enqueue(() => send("show", { row }));
    });
    document.addEventListener("keydown", (event) => {
      const action = event.target.closest("input:not([type=checkbox]), select, textarea") ? null : actionFor(event);
      if (!action) return;
      event.preventDefault();
      enqueue(action);
    });
    addEventListener("hashchange", () => enqueue(() => send("show", { row: rowInAddress() })));
    enqueue(async () => {
      await send("show", { start, row: rowInAddress() });
      if (!status.textContent) say("Click a word, then a word of another version, to link or unlink them.");
    });
  }

  // An edition's own template may have no table to correct.
  if (!published) return;
  const isReading = sessionStorage.getItem(MODE) === "yes";
  const modeButton = bar.querySelector(".bf-editor-mode");
  modeButton.addEventListener("click", () =>
    enqueue(() => {
      sessionStorage.setItem(MODE, isReading ? "no" : "yes");
      location.reload();
    }),
  );
  bar.hidden = false;
  if (isReading) {
    bar.classList.add("is-reading");
    modeButton.textContent = "Correct the alignment";
    say("");
    // The editor may have left off at a row that is on another page.
    const row = document.getElementById(location.hash.slice(1)) ? null : rowInAddress();
    enqueue(() => send("build", { row }));
  } else edit();
})();
