// Highlights the words under the chosen values, or shows only them. The choice is in the URL.
"use strict";

document.addEventListener("DOMContentLoaded", () => {
  const menu = document.querySelector(".bf-variables");
  if (!menu || !Bifolium.tokens) return;
  const summary = document.querySelector(".bf-chosen");
  const status = summary.querySelector("[role=status]");
  const only = menu.querySelector("[value=only][type=radio]");
  const boxes = [...menu.querySelectorAll("[type=checkbox]")];
  /** @param {HTMLInputElement} box */
  const keyOf = (box) => `${box.closest("[data-unit]").dataset.unit}=${box.value}`;
  const parameters = new URLSearchParams(location.search);
  // Includes values that occur only on other pages, so that turning the page keeps them.
  const chosen = new Set(parameters.getAll("value"));
  const BLOCKS = ".tei-l, .tei-lg, .tei-p, .tei-ab, .tei-u, .tei-sp, .tei-head, .tei-list, .bf-division";

  /** @param {string} href */
  function withChoice(href) {
    const url = new URL(href, location.href);
    for (const name of ["value", "only"]) url.searchParams.delete(name);
    for (const key of chosen) url.searchParams.append("value", key);
    if (only.checked && chosen.size) url.searchParams.set("only", "1");
    return url;
  }

  /** @param {Tokens} tokens @param {string} key */
  const runsOf = (tokens, key) =>
    Object.entries(tokens.variables).flatMap(([unit, runs]) => runs.filter((run) => `${unit}=${run[2]}` === key));

  // A word stays if, for every variable with a chosen value, it has one of them.
  /** @param {Tokens} tokens */
  function filter(tokens) {
    /** @type {Map<string | undefined, Uint8Array>} */
    const units = new Map();
    for (const key of chosen) {
      const unit = Object.keys(tokens.variables).find((name) => key.startsWith(`${name}=`));
      if (!units.has(unit)) units.set(unit, new Uint8Array(tokens.forms.length));
      for (const [start, stop] of runsOf(tokens, key)) units.get(unit)?.fill(1, start, stop);
    }
    /** @type {Set<HTMLElement>} */
    const kept = new Set();
    /** @type {Set<HTMLElement>} */
    const others = new Set();
    /** @type {Stretch[]} */
    const gaps = [];
    tokens.forms.forEach((_, index) => {
      const stays = [...units.values()].every((hasValue) => hasValue[index]);
      const found = stays ? kept : others;
      for (let block = tokens.elementOf(index); block && !found.has(block); block = block.parentElement) {
        found.add(block);
      }
      if (stays) return;
      const last = gaps.at(-1);
      if (last?.[1] === index) last[1]++;
      else gaps.push([index, index + 1]);
    });
    for (const block of others) if (!kept.has(block) && block.matches(BLOCKS)) block.classList.add("is-left-out");
    for (const call of document.querySelectorAll(".is-left-out :is(.bf-call, .bf-entry-call)")) {
      document.getElementById(call.getAttribute("href")?.slice(1) ?? "")?.classList.add("is-left-out");
    }
    tokens.paint("bf-left-out", gaps);
    return kept.size > 0;
  }

  async function show() {
    const tokens = await Bifolium.tokens();
    for (const block of document.querySelectorAll(".is-left-out")) block.classList.remove("is-left-out");
    for (const box of boxes) box.checked = chosen.has(keyOf(box));
    const keys = [...chosen];
    const labels = keys.map((key) =>
      Object.assign(document.createElement("bdi"), { textContent: key.replace("=", ": ") }),
    );
    status.replaceChildren(...labels);
    tokens.paint("bf-left-out", []);
    for (let colour = 0; colour < 4; colour++) {
      /** @param {unknown} _ @param {number} position */
      const hasColour = (_, position) => !only.checked && position % 4 === colour;
      const highlight = tokens.paint(
        `bf-value-${colour}`,
        keys.filter(hasColour).flatMap((key) => runsOf(tokens, key)),
      );
      for (const label of labels.filter(hasColour)) {
        const range = new Range();
        range.selectNodeContents(label);
        highlight?.add(range);
      }
    }
    const hasMatch = only.checked && keys.length ? filter(tokens) : keys.some((key) => runsOf(tokens, key).length);
    if (!hasMatch) status.append(status.dataset.none);
    summary.hidden = !keys.length;
    history.replaceState(null, "", withChoice(location.href));
    for (const link of document.querySelectorAll(".bf-turn a")) link.href = withChoice(link.href).href;
    document.dispatchEvent(new Event("bifolium:layout"));
  }

  menu.addEventListener("change", ({ target }) => {
    const box = boxes.find((one) => one === target);
    if (box?.checked) chosen.add(keyOf(box));
    else if (box) chosen.delete(keyOf(box));
    show();
  });
  summary.querySelector("button").addEventListener("click", () => {
    chosen.clear();
    menu.querySelector("summary").focus();
    show();
  });
  only.checked = parameters.has("only");
  if (chosen.size) show().then(() => document.querySelector(":target")?.scrollIntoView());
});
