// Highlights a word and the words linked to it, by pointer, keyboard or tap. A click pins them.
"use strict";

for (const table of document.querySelectorAll(".bf-parallel:not([data-is-live])")) {
  table.dataset.isLive = "";
  /** @type {Map<string | undefined, HTMLElement[]>} */
  const groups = new Map();
  for (const word of table.querySelectorAll("[data-align]")) {
    if (!groups.has(word.dataset.align)) groups.set(word.dataset.align, []);
    groups.get(word.dataset.align)?.push(word);
  }
  /** @type {PointerState} */
  const state = { hovered: null, focused: null, pinned: null };
  /** @param {On<Event>} event */
  const wordAt = (event) => event.target.closest("[data-align]");
  /** @param {HTMLElement | null} word */
  const groupOf = (word) => groups.get(word?.dataset.align) ?? [];
  /** @param {HTMLElement} cell */
  const wordsIn = (cell) => [...cell.querySelectorAll("[data-align]")].filter((word) => word.getClientRects().length);

  /** @param {keyof PointerState} name @param {HTMLElement | null} word */
  function setState(name, word) {
    for (const old of Object.values(state).flatMap(groupOf)) {
      old.classList.remove("is-linked", "is-pinned", "is-doubtful");
    }
    state[name] = word;
    for (const chosen of Object.values(state)) {
      for (const linked of groupOf(chosen)) {
        linked.classList.add("is-linked");
        // Seen from a doubtful word, all its partners are in doubt.
        if ([chosen, linked].some((end) => end?.hasAttribute("data-doubtful"))) linked.classList.add("is-doubtful");
      }
    }
    for (const linked of groupOf(state.pinned)) linked.classList.add("is-pinned");
  }

  /** @param {HTMLElement | null} word */
  function togglePin(word) {
    setState("pinned", word && groupOf(state.pinned).includes(word) ? null : word);
  }

  /** @param {HTMLElement} word @param {string} key */
  function neighbour(word, key) {
    const cell = word.closest("td[data-version]");
    const cells = [...table.querySelectorAll(`td[data-version="${cell.dataset.version}"]`)];
    const isRightToLeft = getComputedStyle(word).direction === "rtl";
    const step = key === "ArrowDown" || key === (isRightToLeft ? "ArrowLeft" : "ArrowRight") ? 1 : -1;
    const isHorizontal = key === "ArrowLeft" || key === "ArrowRight";
    const cellWords = wordsIn(cell);
    if (isHorizontal && cellWords[cellWords.indexOf(word) + step]) return cellWords[cellWords.indexOf(word) + step];
    for (let index = cells.indexOf(cell) + step; cells[index]; index += step) {
      const words = wordsIn(cells[index]);
      if (words.length) return words.at(isHorizontal && step < 0 ? -1 : 0);
    }
    return null;
  }

  // One tab stop in each cell; the arrow keys reach the other words.
  for (const words of groups.values()) for (const word of words) word.tabIndex = -1;
  for (const cell of table.querySelectorAll("td[data-version]")) {
    cell.querySelector("[data-align]")?.setAttribute("tabindex", "0");
  }

  table.addEventListener("pointerover", (event) => event.pointerType === "touch" || setState("hovered", wordAt(event)));
  table.addEventListener("pointerleave", () => setState("hovered", null));
  table.addEventListener("focusin", (event) => setState("focused", wordAt(event)));
  table.addEventListener("focusout", () => setState("focused", null));
  table.addEventListener("click", (event) => {
    if (event.target.closest("a")) return;
    setState("focused", null);
    togglePin(wordAt(event));
  });
  table.addEventListener("keydown", (event) => {
    const word = wordAt(event);
    if (!word || event.target !== word || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Enter" || event.key === " ") togglePin(word);
    else if (event.key.startsWith("Arrow")) neighbour(word, event.key)?.focus();
    else return;
    event.preventDefault();
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && setState("pinned", null));
}
